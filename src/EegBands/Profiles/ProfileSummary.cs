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

    /// <summary>With each band checked against the guard, which costs about as much as the profile did.</summary>
    public static ProfileSummary Checked(FrequencyProfile profile, WorkContext work, bool keepsLevels = false)
    {
        ProfileSummary summary = Of(profile);
        if (profile.Guarded is null || (summary.Bands.Length == 0 && !keepsLevels))
        {
            return summary;
        }

        Observation[][] guarded = profile.Guarded(work);
        FoundBand Check(FoundBand band) =>
            band with
            {
                SurvivesGuard = GuardCheck.Survives(band, profile, guarded, work),
            };
        return summary with
        {
            Bands = Array.ConvertAll(summary.Bands, Check),
            GuardedLevels = keepsLevels
                ? LevelsOf(new ClassContrast(guarded, profile.Classes.Length), profile.Compared)
                : null,
        };
    }

    public static ProfileSummary Of(FrequencyProfile profile)
    {
        float Score(int frequency) => (float)Math.Round(profile.Contrast.Scores[profile.CellAt(frequency)], 4);
        return new ProfileSummary(
            profile.Grid,
            [.. profile.Compared.Select(label => profile.Classes[label])],
            LevelsOf(profile.Contrast, profile.Compared),
            [.. Enumerable.Range(0, profile.Grid.Frequencies.Length).Select(Score)],
            profile.Threshold,
            BandFinder.In(profile),
            profile.IsConfounded,
            profile.Support
        );
    }

    /// <summary>A band's change on each channel: its mean over the band's frequencies, in dB.</summary>
    public double[] ChangeByChannel(FoundBand band)
    {
        float[] label = Levels[Array.IndexOf(Classes, band.Change.Label)];
        float[] baseline = Levels[Array.IndexOf(Classes, band.Change.Baseline)];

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
        bool hasLevels = Fit(Levels) && Fit(GuardedLevels ?? Levels);
        bool hasScores = Grid.CellCount > 0 && Scores.Length == Grid.Frequencies.Length;
        return hasNames && hasLevels && hasScores && Bands.All(HasPlace) && HalfPeaks.Length is 0 or 2;
    }

    private static float[][] LevelsOf(ClassContrast contrast, int[] labels) =>
        Array.ConvertAll(labels, label =>
            Array.ConvertAll(contrast.Effects.Row(label).ToArray(), level => (float)Math.Round(level, 2))
        );
}
