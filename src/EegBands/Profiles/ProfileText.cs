namespace EegBands;

/// <summary>What a profile shows, in sentences that can go into a paper.</summary>
internal static class ProfileText
{
    private const int MostBandsNamed = 3;

    /// <summary>Which bands to use, or that none was found.</summary>
    public static string Answer(ProfileSummary profile)
    {
        string classes = Prose.List(profile.Classes);
        if (profile.IsConfounded)
        {
            return $"No band can be named: this design cannot tell the classes ({classes}) from drift.";
        }

        if (profile.Bands.Length == 0)
        {
            return NoBand(profile);
        }

        string first = profile.Bands[0].IsBroad
            ? $"Over {profile.Support}, the classes ({classes}) differ by {profile.Bands[0]}, and not in one band."
            : $"Over {profile.Support}, the classes ({classes}) differ in {profile.Bands[0]}.";
        if (profile.Bands.Length == 1)
        {
            return first;
        }

        int unnamed = profile.Bands.Length - MostBandsNamed;
        string more = unnamed > 0 ? $"; and {unnamed} more" : "";
        return $"{first} They also differ in {string.Join("; ", profile.Bands.Take(MostBandsNamed).Skip(1))}{more}.";
    }

    /// <summary>
    /// Which of the bands that <see cref="Answer"/> names survive the guard; empty if none was checked.
    /// </summary>
    public static string Survivors(ProfileSummary profile)
    {
        FoundBand[] named = [.. profile.Bands.Take(MostBandsNamed).Where(band => band.SurvivesGuard is not null)];
        string Edges(bool survives) =>
            string.Join(" and ", named.Where(band => band.SurvivesGuard == survives).Select(band => band.Edges));
        const string Guard = "Behind the guard against eyes and muscle, which begins at 7 Hz,";
        return (Edges(true), Edges(false)) switch
        {
            ("", "") => "",
            (_, "") => $"{Guard} the difference remains{(named.Length > 1 ? " in each" : "")}.",
            ("", _) => $"{Guard} no difference is shown there.",
            (string kept, string lost) => $"{Guard} the difference remains in {kept}, but not in {lost}.",
        };
    }

    public static string NoBand(ProfileSummary profile)
    {
        double[] all = profile.Grid.Frequencies;
        return $"No band was found: over {profile.Support}, the classes ({Prose.List(profile.Classes)}) "
            + Invariant($"are not shown to differ at any frequency from {all[0]} to {all[^1]} Hz.");
    }

    /// <summary>Why a band may not come from the brain.</summary>
    public static IEnumerable<string> Caveats(IEnumerable<FoundBand> bands, Recording recording)
    {
        foreach (FoundBand band in bands)
        {
            if (band.IsBroad)
            {
                yield return $"The change over {band.Edges} is broad. "
                    + "A change of gain, of an electrode's contact or of "
                    + "muscle tone does that, so it is no evidence of a rhythm.";
            }
            else if (band.SurvivesGuard == false && band.Low >= Exposures.TopOfEyes)
            {
                yield return $"The difference in {band.Edges} is no longer shown behind the guard against muscle, "
                    + "so muscle may be its source.";
            }

            if (!ScalpSites.IsOnScalp(recording, band.Channel))
            {
                yield return ArtefactSites.OffScalp(band.Edges, band.Channel);
            }
        }
    }
}
