namespace EegBands;

/// <summary>One filtering step, with every channel name resolved, so that a model can replay it.</summary>
internal sealed record FilterSettings
{
    /// <summary>The channels whose mean is subtracted from each EEG channel.</summary>
    public string[] Reference { get; init; } = [];

    public BipolarPair[] Bipolar { get; init; } = [];

    public double? HighPass { get; init; }

    public double? LowPass { get; init; }

    public double[] Notch { get; init; } = [];

    public string[] OcularChannels { get; init; } = [];

    public double? Resample { get; init; }

    /// <summary>Whether two lists of steps do the same, but for channels that one reference had to leave out.</summary>
    public static bool AreAlike(IReadOnlyList<FilterSettings> first, IReadOnlyList<FilterSettings> second) =>
        first.Count == second.Count && first.Zip(second).All(pair => pair.First.IsLike(pair.Second));

    private bool IsLike(FilterSettings other) =>
        HighPass == other.HighPass
        && LowPass == other.LowPass
        && Resample == other.Resample
        && Notch.SequenceEqual(other.Notch)
        && Bipolar.SequenceEqual(other.Bipolar)
        && OcularChannels.SequenceEqual(other.OcularChannels)
        && SharesMostOfReference(other);

    private bool SharesMostOfReference(FilterSettings other)
    {
        int larger = Math.Max(Reference.Length, other.Reference.Length);
        int shared = Reference.Intersect(other.Reference, StringComparer.OrdinalIgnoreCase).Count();
        return larger == 0 || 2 * shared > larger;
    }
}

internal sealed record BipolarPair(string Active, string Reference);
