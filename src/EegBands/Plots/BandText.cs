namespace EegBands;

/// <summary>Bands in words, for labels and sentences.</summary>
internal static class BandText
{
    public static string Short(Band band) =>
        string.Join(
            ' ',
            new[]
            {
                band.Channel == BandSpec.AllChannels ? null : band.Channel,
                LowLevelExtractor.Includes(band.Feature) ? null : $"{band.Ranges} Hz",
                band is WeightedBand || LowLevelExtractor.Includes(band.Feature) ? $"{band.Feature}" : null,
                band is { Start: { } start, End: { } end } ? Invariant($"{start:0.##}-{end:0.##} s") : null,
            }.OfType<string>()
        );

    /// <summary>The bands of a selection that matter most. Weights are summed over the features of a band.</summary>
    public static string Leading(Band[] bands, int most) =>
        bands[0] switch
        {
            _ when bands.All(band => band.IsFallback) =>
                $"none found, so {Short(bands[0] with { Spec = bands[0].Spec with { Channel = BandSpec.AllChannels } })}",
            WeightedBand => Prose.List(
                bands
                    .GroupBy(band =>
                        LowLevelExtractor.Includes(band.Feature) ? "the slow potential" : $"{band.Ranges} Hz"
                    )
                    .Select(same =>
                        (
                            Name: same.Key,
                            Weight: same.Sum(band => band.Score),
                            Peak: (same.MaxBy(band => band.Score) as WeightedBand)?.PeakChannel
                        )
                    )
                    .OrderByDescending(item => item.Weight)
                    .Select(item =>
                        Invariant($"{item.Name} ({100 * item.Weight:0} % of the weight, strongest at {item.Peak})")
                    ),
                most
            ),

            // Every channel has its own groups, and none ranks above another.
            { Method: nameof(BandMethod.Correlated), Channel: var first } =>
                $"each channel's own; at {first}, {string.Join("; ", bands.Where(band => band.Channel == first).Select(band => band.Ranges))} Hz",
            _ => Prose.List(bands.OrderByDescending(band => band.Score).Select(Short), bands.Length <= 5 ? 5 : most),
        };
}
