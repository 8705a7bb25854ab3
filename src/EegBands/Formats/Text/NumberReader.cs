using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// Reads the numbers of one file, which has one decimal symbol. The other of point and comma may only group thousands.
/// </summary>
internal sealed partial class NumberReader(char decimalSymbol)
{
    private const int LongestNumber = 63;
    private const int LongestMissing = 4;

    private static readonly HashSet<string> Missing = new(
        ["", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "-", "inf", "-inf"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly NumberFormatInfo _format = new()
    {
        NumberDecimalSeparator = $"{decimalSymbol}",
        NumberGroupSeparator = decimalSymbol == '.' ? "," : ".",
    };

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length <= LongestMissing && Missing.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    /// <summary>
    /// What a spreadsheet writes for a formula that failed, in any language: #DIV/0!, #WERT!, #NAME?.
    /// </summary>
    public static bool StartsWithError(ReadOnlySpan<char> text) => SpreadsheetError().IsMatch(text);

    public static bool LooksNumeric(string cell) => cell.Length <= LongestNumber && Numeric().IsMatch(Normalize(cell));

    /// <summary>
    /// Tells the decimal symbol from a sample of cells. Where 1,234 could be either, it refuses to guess.
    /// </summary>
    public static NumberReader For(IEnumerable<string> cells)
    {
        string[] numbers = [.. cells.Where(LooksNumeric).Select(Normalize)];
        string[] withCommas = [.. numbers.Where(cell => cell.Contains(','))];
        if (withCommas.Length == 0)
        {
            return new NumberReader('.');
        }

        bool commasCouldGroup = withCommas.All(cell => GroupedByCommas().IsMatch(cell));
        if (!commasCouldGroup)
        {
            return new NumberReader(',');
        }

        bool commasMustGroup = numbers.Any(cell => cell.Contains('.') || cell.Count(c => c == ',') > 1);
        if (commasMustGroup)
        {
            return new NumberReader('.');
        }

        // If every number has its three digits after a comma, they are decimals.
        if (withCommas.Length == numbers.Length)
        {
            return new NumberReader(',');
        }

        throw new EegException(
            Problem.AmbiguousFile,
            $"The comma in '{withCommas[0]}' could mark decimals or thousands. "
                + "Save the file without thousands separators, or with decimal points."
        );
    }

    /// <summary>NaN for an empty cell, or one that says that its value is missing.</summary>
    public double Read(ReadOnlySpan<char> cell, long line)
    {
        if (double.TryParse(cell, NumberStyles.Float, _format, out double value))
        {
            return double.IsFinite(value) ? value : double.NaN;
        }

        return IsMissing(cell) ? double.NaN : ReadFormatted(cell, line);
    }

    /// <summary>The slow way, for a number as a spreadsheet displays it. Null if it is none.</summary>
    public double? TryRead(ReadOnlySpan<char> cell)
    {
        string text = Normalize(cell.ToString());
        string withDecimalPoint = decimalSymbol == '.' ? text : string.Concat(text.Select(SwapPointAndComma));
        bool isGrouped = GroupedByCommas().IsMatch(withDecimalPoint);
        NumberStyles styles = isGrouped ? NumberStyles.Float | NumberStyles.AllowThousands : NumberStyles.Float;
        return double.TryParse(text, styles, _format, out double value) && double.IsFinite(value) ? value : null;
    }

    private double ReadFormatted(ReadOnlySpan<char> cell, long line)
    {
        if (TryRead(cell) is { } value)
        {
            return value;
        }

        string expected = LooksNumeric(cell.ToString())
            ? $"a number with the file's decimal '{decimalSymbol}'"
            : "a number";
        throw EegException.Damaged($"Line {line} has '{Prose.Excerpt(cell)}' where {expected} should be.");
    }

    private static char SwapPointAndComma(char symbol) =>
        symbol switch
        {
            '.' => ',',
            ',' => '.',
            _ => symbol,
        };

    /// <summary>
    /// Without what spreadsheets add: a typographic minus, and spaces or apostrophes between thousands.
    /// </summary>
    private static string Normalize(string cell) =>
        SpacedThousands().Replace(cell.Trim().TrimStart('\'').Replace('−', '-'), "");

    [GeneratedRegex(@"^""?#[¡¿]?[\p{Lu}/0]{2,12}[!?]""?([,;|\t]|$)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^[+-]?([0-9][0-9.,]*|[.,][0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedByCommas();

    [GeneratedRegex(@"(?<=^[+-]?[0-9]{1,3}([ \u00A0\u202F'’][0-9]{3})*)[ \u00A0\u202F'’](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpacedThousands();
}
