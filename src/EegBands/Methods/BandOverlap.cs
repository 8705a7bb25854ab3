namespace EegBands;

/// <summary>How much of their frequencies two sets of bands have in common.</summary>
internal static class BandOverlap
{
    /// <summary>
    /// Each band counts by its best overlap with one of the others that has its channel and feature. A fallback counts
    /// for nothing.
    /// </summary>
    public static double Mean(Band[] bands, Band[] others)
    {
        ILookup<(string, Feature), Band> comparable = others
            .Where(other => !other.IsFallback)
            .ToLookup(other => (other.Channel, other.Feature));

        double BestOverlap(Band band) =>
            comparable[(band.Channel, band.Feature)].Select(other => Of(band, other)).DefaultIfEmpty().Max();

        return bands.Average(band => band.IsFallback ? 0 : BestOverlap(band));
    }

    /// <summary>Shared hertz over joint hertz.</summary>
    private static double Of(Band first, Band second)
    {
        double shared = SharedHertz(first, second);
        double joint = SharedHertz(first, first) + SharedHertz(second, second) - shared;
        return Math.Min(1, shared / joint);
    }

    private static double SharedHertz(Band first, Band second) =>
        first.Spec.Ranges.Sum(range => second.Spec.Ranges.Sum(other => SharedHertz(range, other)));

    /// <summary>Ranges reach half a hertz beyond their ends, so that a single bin has a width.</summary>
    private static double SharedHertz(FrequencyRange first, FrequencyRange second) =>
        Math.Max(0, Math.Min(first.High, second.High) - Math.Max(first.Low, second.Low) + 1);
}
