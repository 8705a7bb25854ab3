namespace EegBands;

/// <summary>Bands in words, for labels and sentences.</summary>
internal static class BandText
{
    public static string Short(Band band) => string.Join(' ', new[]
    {
        band.Channel == BandSpec.AllChannels ? null : band.Channel,
        LowLevelExtractor.Includes(band.Feature) ? null : $"{band.Ranges} Hz",
        band is WeightedBand || LowLevelExtractor.Includes(band.Feature) ? $"{band.Feature}" : null,
        band is { Start: { } start, End: { } end } ? Invariant($"{start:0.##}-{end:0.##} s") : null,
    }.OfType<string>());

    /// <summary>The leading bands of a selection.</summary>
    public static string Leading(IEnumerable<Band> bands) => Prose.List(
        bands.OrderByDescending(band => band.Score).Select(band => band is WeightedBand { Weight: var weight, PeakChannel: var peak }
            ? Invariant($"{Short(band)} (weight {100 * weight:0} %, strongest at {peak})")
            : Short(band)),
        5);
}
