namespace EegBands;

/// <summary>Lists and counts for messages.</summary>
internal static class Prose
{
    public static string List(IEnumerable<string> items, int most = 24)
    {
        string[] all = [.. items];
        return all.Length == 0 ? "none"
            : all.Length <= most ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(most))} and {all.Length - most} more";
    }

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Excerpt(ReadOnlySpan<char> text) => text.Length <= 40 ? text.ToString() : $"{text[..40]}...";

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
