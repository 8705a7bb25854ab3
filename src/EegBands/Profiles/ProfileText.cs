namespace EegBands;

/// <summary>What a profile shows, in sentences that can go into a paper.</summary>
internal static class ProfileText
{
    private const int MostBandsNamed = 3;

    /// <summary>Which bands to use, or that none was found.</summary>
    public static string Answer(ProfileSummary profile)
    {
        if (profile.IsConfounded)
        {
            string what = profile.Claim is null ? $"the classes ({Prose.List(profile.Classes)})" : "an effect";
            return $"No band can be named: this design cannot tell {what} from {profile.Confounder}.";
        }

        if (profile.Bands.Length == 0)
        {
            return NoBand(profile);
        }

        string first = $"Over {profile.Support}, {ClaimOf(profile).Found} {Leading(profile.Bands[0])}";
        if (profile.Bands.Length == 1)
        {
            return first;
        }

        int unnamed = profile.Bands.Length - MostBandsNamed;
        string more = unnamed > 0 ? $"; and {unnamed} more" : "";
        return $"{first} {(profile.Claim is null ? "They also differ in" : "That also holds in")} "
            + $"{string.Join("; ", profile.Bands.Take(MostBandsNamed).Skip(1))}{more}.";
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
        string finding =
            $"No band was found: over {profile.Support}, {ClaimOf(profile).NotFound} "
            + Invariant($"at any frequency from {all[0]} to {all[^1]} Hz.");
        return profile.Sensitivity is not { } missed
            ? finding
            : $"{finding} A change of {Prose.Amount(missed.Effect)} "
                + $"dB{(profile.Classes[0].Length == 0 ? " a unit" : "")} "
                + $"in one channel's {(profile.IsPlain ? "" : "decorrelated ")}power, "
                + Invariant($"over {ProfileGrid.Widths[^1]} Hz, would have been found four times in five, ")
                + $"and about {profile.Kind.Count(missed.UnitsToHalve)} would halve that.";
    }

    /// <summary>For a methods paragraph.</summary>
    public static string Method(ProfileSummary profile, int permutationCount, string permuted)
    {
        string method =
            $"Bands were found from the log power of {(profile.IsPlain ? "the" : "decorrelated")} channels "
            + "in bands 2 and 4 Hz wide around every whole frequency, tested by the largest share of "
            + "variance explained "
            + $"under {permutationCount} permutations of {permuted}.";
        if (profile.Kind == UnitKind.Person && profile.PlainLevels is not null)
        {
            string moderation = profile.Claim is null
                ? $" Each variance borrowed {GroupProfile.BorrowedFreedom} degrees of freedom from the median one."
                : "";
            return $"{method} The same test covered each channel's plain log power, less its median change "
                + $"over frequency.{moderation}";
        }

        return profile.Bands.Any(band => band.IsBroad)
            ? $"{method} Since a broad change was found, the search was repeated without each channel's median change "
                + "over frequency, and its p-values were doubled."
            : method;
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

    private static ProfileClaim ClaimOf(ProfileSummary profile) =>
        profile.Claim ?? ProfileClaim.OfLevels($"the classes ({Prose.List(profile.Classes)})");

    /// <summary>The figure that a reader can repeat comes first, and then the one that was tested.</summary>
    private static string Leading(FoundBand band)
    {
        if (band.InChannel is not { } own)
        {
            return band.IsBroad ? $"by {band}, and not in one band." : $"in {band}.";
        }

        string where = band.IsBroad ? $"by {band.Extent} and not in one band" : $"in {band.Edges}";
        PowerChange change = band.Change with { Decibels = own.Decibels, Broad = null };
        return $"{where}, most clearly at {band.Channel} ({Prose.PValue(band.PValue)}), "
            + $"where the channel's own power in that range is {change} "
            + $"(95 % interval {Prose.Signed(own.Lower)} to {Prose.Signed(own.Upper)} dB, allowing for the search). "
            + $"The test is of {band.Measure} power, which at its peak is {band.Change}.";
    }
}
