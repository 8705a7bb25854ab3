namespace EegBands;

/// <summary>Units and filters in the words of EDF+'s standard texts, which are ASCII.</summary>
internal static class EdfWords
{
    private static readonly (string Sign, string Spelling)[] Spellings =
    [
        ("µ", "u"),
        ("μ", "u"),
        ("°", "deg"),
        ("\u03A9", "Ohm"),
        ("\u2126", "Ohm"),
        ("²", "^2"),
    ];

    public static string Unit(string unit) =>
        Spellings.Aggregate(unit, (text, pair) => text.Replace(pair.Sign, pair.Spelling, StringComparison.Ordinal));

    /// <summary>Such as "HP:1Hz LP:40Hz N:50Hz", and then what the source file said of its own.</summary>
    public static string Filters(Recording recording)
    {
        IReadOnlyList<FilterSettings> steps = recording.Lineage.Steps;
        List<string> words = [];
        if (steps.Max(step => step.HighPass) is { } highPass)
        {
            words.Add(Invariant($"HP:{highPass}Hz"));
        }

        if (steps.Min(step => step.LowPass) is { } lowPass)
        {
            words.Add(Invariant($"LP:{lowPass}Hz"));
        }

        words.AddRange(steps.SelectMany(step => step.Notch).Distinct().Select(notch => Invariant($"N:{notch}Hz")));
        if (FilterSettings.CleaningsOf(steps).Sum(cleaning => cleaning.Removed.Length) is > 0 and var removed)
        {
            words.Add(Invariant($"ICA:{removed}removed"));
        }

        string earlier = recording.Parts.EarlierFilters;
        if (earlier.Length > 0)
        {
            words.Add(words.Count > 0 ? $"after {earlier}" : earlier);
        }

        return string.Join(' ', words);
    }
}
