using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Reads the numbers of one file, which has one decimal symbol. The other of point and comma may only group thousands.</summary>
internal sealed partial class NumberReader(char decimalSymbol)
{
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
        cell.Length <= 4 && Missing.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    public static bool LooksNumeric(string cell) => cell.Length < 64 && Numeric().IsMatch(Normalize(cell));

    /// <summary>Tells the decimal symbol from a sample of cells. Where 1,234 could be either, it refuses to guess.</summary>
    public static NumberReader For(IEnumerable<string> cells)
    {
        string[] numbers = [.. cells.Where(LooksNumeric).Select(Normalize)],
            commas = [.. numbers.Where(cell => cell.Contains(','))];
        if (commas.Length == 0)
        {
            return new NumberReader('.');
        }

        if (commas.Any(cell => !GroupedByCommas().IsMatch(cell)))
        {
            return new NumberReader(',');
        }

        // If every number has its three digits after a comma, they are decimals.
        return numbers.Any(cell => cell.Contains('.') || cell.Count(c => c == ',') > 1) ? new NumberReader('.')
            : commas.Length == numbers.Length ? new NumberReader(',')
            : throw new EegException(
                Problem.AmbiguousFile,
                $"The comma in '{commas[0]}' could mark decimals or thousands. Save the file without thousands separators, or with decimal points."
            );
    }

    /// <summary>NaN for an empty cell, or one that says that its value is missing.</summary>
    public double Read(ReadOnlySpan<char> cell, long line)
    {
        if (double.TryParse(cell, NumberStyles.Float, _format, out double value))
        {
            return double.IsFinite(value) ? value : double.NaN;
        }

        if (IsMissing(cell))
        {
            return double.NaN;
        }

        string text = Normalize(cell.ToString());
        bool isGrouped = GroupedByCommas()
            .IsMatch(
                decimalSymbol == '.'
                    ? text
                    : string.Concat(
                        text.Select(c =>
                            c == '.' ? ','
                            : c == ',' ? '.'
                            : c
                        )
                    )
            );
        return
            double.TryParse(
                text,
                NumberStyles.Float | (isGrouped ? NumberStyles.AllowThousands : 0),
                _format,
                out value
            ) && double.IsFinite(value)
            ? value
            : throw EegException.Damaged(
                $"Line {line} has '{Prose.Excerpt(cell)}' where a number{(LooksNumeric(text) ? $" with the file's decimal '{decimalSymbol}'" : "")} "
                    + $"should be."
            );
    }

    /// <summary>Without what spreadsheets add: a typographic minus, and spaces or apostrophes between thousands.</summary>
    private static string Normalize(string cell) =>
        SpacedThousands().Replace(cell.Trim().TrimStart('\'').Replace('−', '-'), "");

    [GeneratedRegex(@"^[+-]?([0-9][0-9.,]*|[.,][0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedByCommas();

    [GeneratedRegex(@"(?<=^[+-]?[0-9]{1,3}([ \u00A0\u202F'’][0-9]{3})*)[ \u00A0\u202F'’](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpacedThousands();
}
