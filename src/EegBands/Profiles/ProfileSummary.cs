namespace EegBands;

/// <summary>What pictures, sentences and a group's profile need of a profile. Study results store it.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Classes">The classes that were compared.</param>
/// <param name="Levels">Each of those classes' level in every cell, in dB around zero.</param>
/// <param name="Scores">At each frequency, the largest score over channels and widths.</param>
/// <param name="Threshold">The score above which that is significant; null if nothing can be.</param>
/// <param name="Bands">The bands, strongest first.</param>
/// <param name="IsConfounded">Whether the design cannot tell the classes from drift.</param>
/// <param name="Support">What the test rests on, as in "45 trials".</param>
internal sealed record ProfileSummary(
    ProfileGrid Grid,
    string[] Classes,
    float[][] Levels,
    float[] Scores,
    double? Threshold,
    FoundBand[] Bands,
    bool IsConfounded,
    string Support
)
{
    /// <summary>
    /// The peak frequency in each of two independent halves of a person's units; empty without a band.
    /// </summary>
    public double[] HalfPeaks { get; init; } = [];

    /// <summary>The levels behind the guard, for a group's check. Null before version 3 of a study result.</summary>
    public float[][]? GuardedLevels { get; init; }

    /// <summary>The levels of the channels' own power. Null as above, and where no group will need them.</summary>
    public float[][]? PlainLevels { get; init; }

    public float[][]? GuardedPlainLevels { get; init; }

    /// <summary>What a confounded design cannot tell the classes from.</summary>
    public string Confounder { get; init; } = Confounders.Drift;

    /// <summary>Null where the classes are compared.</summary>
    internal ProfileClaim? Claim { get; init; }

    /// <summary>Whether <see cref="Levels"/> are of plain power, as stored spectra give it.</summary>
    internal bool IsPlain { get; init; }

    /// <summary>What the units are.</summary>
    public UnitKind Kind { get; init; }

    /// <summary>In dB. Null where nothing can be significant, and before version 3.</summary>
    public Sensitivity? Sensitivity { get; init; }

    /// <summary>
    /// With each band measured in its own channel and checked against the guard, which costs about as much as the
    /// profile did.
    /// </summary>
    /// <param name="profile">The profile.</param>
    /// <param name="work">The context.</param>
    /// <param name="keepsLevels">Whether a group's profile is to be made from it.</param>
    public static ProfileSummary Checked(FrequencyProfile profile, WorkContext work, bool keepsLevels = false)
    {
        ProfileSummary summary = Of(profile);
        if (profile.Source is not { } source)
        {
            return summary;
        }

        Dictionary<ProfileMeasure, ClassContrast?> measured = [];
        ClassContrast? Contrast(ProfileMeasure measure)
        {
            if (!measured.TryGetValue(measure, out ClassContrast? contrast))
            {
                contrast = source.Observe(measure, work) is { } strata
                    ? new ClassContrast(strata, profile.Test.Classes.Length)
                    : null;
                measured[measure] = contrast;
            }

            return contrast;
        }

        FoundBand Check(FoundBand band) =>
            band with
            {
                InChannel = ChannelChange.Of(
                    source.InChannel(band, work),
                    band.Change.Decibels,
                    profile.Layer.CriticalT ?? 0
                ),
                SurvivesGuard = Contrast(new(band.IsPlain, IsGuarded: true)) is { } guarded
                    ? GuardCheck.Survives(band, profile.Test, guarded, work)
                    : null,
            };
        float[][]? Kept(ProfileMeasure measure) =>
            keepsLevels && Contrast(measure) is { } contrast ? LevelsOf(contrast) : null;
        return summary with
        {
            Bands = Array.ConvertAll(summary.Bands, Check),
            GuardedLevels = Kept(new(IsGuarded: true)),
            PlainLevels = summary.PlainLevels ?? Kept(new(IsPlain: true)),
            GuardedPlainLevels = Kept(new(IsPlain: true, IsGuarded: true)),
        };
    }

    public static ProfileSummary Of(FrequencyProfile profile)
    {
        float Score(int frequency)
        {
            ProfileLayer shown = profile.LayerAt(frequency);
            return (float)Math.Round(shown.Contrast.Scores[shown.CellAt(frequency)], 4);
        }

        ProfileLayer layer = profile.Layer;
        return new ProfileSummary(
            profile.Grid,
            [.. layer.Compared.Select(label => layer.Classes[label])],
            LevelsOf(layer.Contrast),
            [.. Enumerable.Range(0, profile.Grid.Frequencies.Length).Select(Score)],
            layer.Threshold,
            profile.Bands,
            profile.Confounder is not null,
            profile.Kind.Count(profile.Units)
        )
        {
            PlainLevels = profile.Flat is { IsPlain: true, Unflattened: { } plain } ? LevelsOf(plain) : null,
            Confounder = profile.Confounder ?? Confounders.Drift,
            Kind = profile.Kind,
            Claim = profile.Test.Claim,
            IsPlain = layer.IsPlain,
            Sensitivity = profile.Sensitivity,
        };
    }

    public float[][]? LevelsOf(ProfileMeasure measure) =>
        measure switch
        {
            (IsPlain: false, IsGuarded: false) => Levels,
            (IsPlain: false, IsGuarded: true) => GuardedLevels,
            (IsPlain: true, IsGuarded: false) => PlainLevels,
            _ => GuardedPlainLevels,
        };

    /// <summary>A band's change on each channel: its mean over the band's frequencies, in dB.</summary>
    public double[] ChangeByChannel(FoundBand band)
    {
        float[][] levels = LevelsOf(new ProfileMeasure(band.IsPlain)) ?? Levels;
        float[] label = levels[Array.IndexOf(Classes, band.Change.Label)];
        float[] baseline = levels[Array.IndexOf(Classes, band.Change.Baseline)];

        int[] inside = [.. Enumerable.Range(0, Grid.Frequencies.Length).Where(f => band.Holds(Grid.Frequencies[f]))];
        double Change(int cell) => label[cell] - baseline[cell];
        return [.. Grid.Channels.Select((_, channel) => inside.Average(f => Change(Grid.Cell(0, f, channel))))];
    }

    /// <summary>For one that was read from a file, whose arrays may have holes.</summary>
    public bool IsWhole()
    {
        bool HasPlace(FoundBand? band) =>
            band is not null
            && Classes.Contains(band.Change.Label)
            && Classes.Contains(band.Change.Baseline)
            && Grid.Frequencies.Contains(band.Peak);

        bool hasNames = Grid.Channels.Concat(Classes).All(name => name is not null);
        bool Fit(float[][] levels) =>
            levels.Length == Classes.Length && levels.All(level => level?.Length == Grid.CellCount);
        bool hasLevels = new[] { Levels, GuardedLevels, PlainLevels, GuardedPlainLevels }.OfType<float[][]>().All(Fit);
        bool hasScores = Grid.CellCount > 0 && Scores.Length == Grid.Frequencies.Length;
        return hasNames && hasLevels && hasScores && Bands.All(HasPlace) && HalfPeaks.Length is 0 or 2;
    }

    private static float[][] LevelsOf(CellContrast contrast) =>
        Array.ConvertAll(contrast.Compared, label =>
            Array.ConvertAll(contrast.Effects.Row(label).ToArray(), level => (float)Math.Round(level, 2))
        );
}
