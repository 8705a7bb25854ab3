namespace EegBands;

/// <summary>Lists and counts for messages.</summary>
internal static class Prose
{
    private const int LongestExcerpt = 40;

    public static string List(IEnumerable<string> items, int most = 24)
    {
        string[] all = [.. items];
        if (all.Length == 0)
        {
            return "none";
        }

        string shown = string.Join(", ", all.Take(most));
        return all.Length <= most ? shown : $"{shown} and {all.Length - most} more";
    }

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Capital(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..]}";

    public static string Excerpt(ReadOnlySpan<char> text) =>
        text.Length <= LongestExcerpt ? text.ToString() : $"{text[..LongestExcerpt]}...";

    /// <summary>With one decimal, or two digits if it is small.</summary>
    public static string Amount(double value) =>
        Math.Abs(value) is >= 0.1 or < 1e-6
            ? Invariant($"{value:0.0}")
            : value.ToString(
                "F" + (1 - (int)Math.Floor(Math.Log10(Math.Abs(value)))),
                System.Globalization.CultureInfo.InvariantCulture
            );

    public static string Signed(double value) => (value > 0 ? "+" : "") + Amount(value);

    public static string Percent(double fraction) => Invariant($"{100 * fraction:0.0} %");

    public static string PValue(double p) => p < 0.001 ? "p < 0.001" : Invariant($"p = {p:0.000}");

    /// <summary>Each distinct label with its count: <c>Left (23), Right (22)</c>.</summary>
    public static string Tally(IEnumerable<string> labels) =>
        List(
            labels
                .CountBy(label => label)
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => $"{pair.Key} ({pair.Value})")
        );
}
