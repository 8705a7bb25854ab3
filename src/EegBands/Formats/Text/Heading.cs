namespace EegBands;

/// <summary>A column's name and the unit after it, as in <c>C3 (µV)</c> or <c>Time [ms]</c>.</summary>
internal readonly record struct Heading(string Name, string? Unit)
{
    public static Heading Blank { get; } = new("", null);

    public static Heading Parse(string text)
    {
        text = DelimitedText.Unguard(text.Trim());
        int open = text.LastIndexOfAny(['(', '[']);
        return open > 0 && text[^1] is ')' or ']'
            ? new Heading(text[..open].Trim(), text[(open + 1)..^1].Trim())
            : new Heading(text, null);
    }

    /// <summary>Whether a row gives the columns' units: all in brackets, or with one that is known.</summary>
    public static bool AreUnits(string[] row)
    {
        if (row.Length == 0 || row.Any(NumberReader.LooksNumeric))
        {
            return false;
        }

        return row.All(cell => cell is "" or "-" or "%" || IsBracketed(cell)) || row.Any(IsKnownUnit);
    }

    public static string WithoutBrackets(string unit) => unit.Trim('(', ')', '[', ']');

    /// <summary>Seconds in a unit of time; null for any other.</summary>
    public static double? Seconds(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            "s" or "sec" or "seconds" => 1,
            "ms" or "msec" or "milliseconds" => 1e-3,
            "us" or "µs" or "μs" => 1e-6,
            "min" or "minutes" => 60,
            _ => null,
        };

    private static bool IsBracketed(string cell) => cell is ['(' or '[', .., ')' or ']'];

    private static bool IsKnownUnit(string cell) => cell is "Hz" or "s" or "ms" || Units.Microvolts(cell) is not null;
}
