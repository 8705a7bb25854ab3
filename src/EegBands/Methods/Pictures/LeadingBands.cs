namespace EegBands;

/// <summary>
/// The rows of a selection that say where the classes differ. Candidates that overlap would, drawn together, trace the
/// method's own grid and look the same on noise.
/// </summary>
internal static class LeadingBands
{
    private const double NotableShare = 0.2;

    /// <summary>No fallback, and of rows with shares only the largest and notable ones apart from it.</summary>
    public static Band[] Of(IEnumerable<Band> bands)
    {
        Band[] found = [.. bands.Where(band => !band.IsFallback)];
        if (found.All(band => band.Share is null))
        {
            return found;
        }

        Band[] ranked = [.. found.OrderByDescending(band => band.Share)];
        return Apart([ranked[0], .. ranked.Where(band => band.Share >= NotableShare)]);
    }

    /// <summary>Each band that overlaps none that was kept before it.</summary>
    public static Band[] Apart(IEnumerable<Band> ranked)
    {
        List<Band> kept = [];
        foreach (Band band in ranked)
        {
            if (!kept.Any(earlier => Overlap(earlier, band)))
            {
                kept.Add(band);
            }
        }

        return [.. kept];
    }

    private static bool Overlap(Band a, Band b)
    {
        if (!a.HasFrequencies || !b.HasFrequencies)
        {
            return a.Feature == b.Feature;
        }

        return a.Spec.Ranges.Any(x => b.Spec.Ranges.Any(y => x == y || (x.Low < y.High && y.Low < x.High)));
    }
}
