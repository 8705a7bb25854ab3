namespace EegBands;

/// <summary>One filtering step, with every channel name resolved, so that a model can replay it.</summary>
internal sealed record FilterSettings
{
    /// <summary>Applied first. Null for none, and in models before version 4.</summary>
    public Interpolation? Interpolation { get; init; }

    /// <summary>The channels that are replaced by their Laplacian; null as above.</summary>
    public ChannelSite[]? Laplacian { get; init; }

    /// <summary>The channels whose mean is subtracted from each EEG channel.</summary>
    public string[] Reference { get; init; } = [];

    public BipolarPair[] Bipolar { get; init; } = [];

    public double? HighPass { get; init; }

    public double? LowPass { get; init; }

    public double[] Notch { get; init; } = [];

    /// <summary>Follows the frequency filters. Null for none, and in models before version 5.</summary>
    public Cleaning? Cleaning { get; init; }

    public string[] OcularChannels { get; init; } = [];

    /// <summary>False in models before version 5, whose ocular filter has one weight for all frequencies.</summary>
    public bool IsOcularBanded { get; init; }

    public double? Resample { get; init; }

    private bool OnlyRepairs => IsLike(new FilterSettings());

    /// <summary>
    /// Whether two lists of steps do the same, but for the channels that each had to leave out or to repair, and
    /// for the components that each found to remove.
    /// </summary>
    public static bool AreAlike(IReadOnlyList<FilterSettings> first, IReadOnlyList<FilterSettings> second)
    {
        FilterSettings[] one = WithoutRepairs(first);
        FilterSettings[] other = WithoutRepairs(second);
        return one.Length == other.Length && one.Zip(other).All(pair => pair.First.IsLike(pair.Second));
    }

    public static FilterSettings[] WithoutRepairs(IEnumerable<FilterSettings> steps) =>
        [.. steps.Where(step => !step.OnlyRepairs).Select(step => step with { Interpolation = null })];

    /// <summary>A step of its own for each interpolation.</summary>
    public static FilterSettings[] RepairsOf(IEnumerable<FilterSettings> steps) =>
        [
            .. steps
                .Where(step => step.Interpolation is not null)
                .Select(step => new FilterSettings { Interpolation = step.Interpolation }),
        ];

    /// <summary>Whether some steps interpolate every channel that the wanted ones do.</summary>
    public static bool HaveRepairsOf(IEnumerable<FilterSettings> steps, IEnumerable<FilterSettings> wanted)
    {
        static IEnumerable<ChannelSite> Repaired(IEnumerable<FilterSettings> some) =>
            some.SelectMany(step => step.Interpolation?.Targets ?? []);
        return Repaired(wanted).All(site => Interpolation.Lists(Repaired(steps), site));
    }

    public static Cleaning[] CleaningsOf(IEnumerable<FilterSettings> steps) =>
        [.. steps.Select(step => step.Cleaning).OfType<Cleaning>()];

    /// <summary>Whether two lists of steps remove components by the very same weights, or remove none.</summary>
    public static bool HaveOneCleaning(IEnumerable<FilterSettings> first, IEnumerable<FilterSettings> second)
    {
        Cleaning[] one = CleaningsOf(first);
        Cleaning[] other = CleaningsOf(second);
        return one.Length == other.Length && one.Zip(other).All(pair => pair.First.HasWeightsOf(pair.Second));
    }

    /// <summary>Whether two lists of steps give the channels the same references.</summary>
    public static bool HaveOneMontage(IEnumerable<FilterSettings> first, IEnumerable<FilterSettings> second)
    {
        static FilterSettings MontageOf(FilterSettings step) =>
            new()
            {
                Reference = step.Reference,
                Bipolar = step.Bipolar,
                Laplacian = step.Laplacian,
            };
        return AreAlike([.. first.Select(MontageOf)], [.. second.Select(MontageOf)]);
    }

    private static bool ShareMost(string[] first, string[] second)
    {
        int larger = Math.Max(first.Length, second.Length);
        int shared = first.Intersect(second, StringComparer.OrdinalIgnoreCase).Count();
        return larger == 0 || 2 * shared > larger;
    }

    private static string[] NamesOf(ChannelSite[]? sites) => [.. (sites ?? []).Select(site => site.Name)];

    private bool IsLike(FilterSettings other) =>
        HighPass == other.HighPass
        && LowPass == other.LowPass
        && Resample == other.Resample
        && Notch.SequenceEqual(other.Notch)
        && Bipolar.SequenceEqual(other.Bipolar)
        && OcularChannels.SequenceEqual(other.OcularChannels)
        && IsOcularBanded == other.IsOcularBanded
        && IsCleanedLike(other)
        && ShareMost(Reference, other.Reference)
        && ShareMost(NamesOf(Laplacian), NamesOf(other.Laplacian));

    private bool IsCleanedLike(FilterSettings other) =>
        Cleaning is null || other.Cleaning is null
            ? Cleaning == other.Cleaning
            : Cleaning.Asked.SequenceEqual(other.Cleaning.Asked);
}

internal sealed record BipolarPair(string Active, string Reference);
