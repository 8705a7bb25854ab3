namespace EegBands;

/// <summary>The fixed bands that found ones are measured against.</summary>
internal static class TextbookBands
{
    /// <summary>As in Lan et al.</summary>
    public static IReadOnlyList<BandSpec> Classic { get; } = Named((1, 3), (4, 7), (8, 12), (13, 30), (31, 40));

    /// <summary>As in Abdollahi and Motie-Nasrabadi. Gamma runs to Nyquist.</summary>
    public static IReadOnlyList<BandSpec> Niedermeyer { get; } =
        Named((0, 3.5), (4, 7), (8, 13), (14, 34), (35, double.PositiveInfinity));

    /// <summary>A set's name, the name of one classic band, or ranges in Hz, perhaps named: mu=8-13.</summary>
    public static IReadOnlyList<BandSpec> Parse(string text)
    {
        if (ChannelSelector.Same(text, nameof(Classic)))
        {
            return Classic;
        }

        if (ChannelSelector.Same(text, nameof(Niedermeyer)))
        {
            return Niedermeyer;
        }

        if (ChannelSelector.Same(text, IndividualBands.Name))
        {
            return IndividualBands.StandIns;
        }

        if (text.Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var ranges])
        {
            return [new BandSpec(FrequencyRange.Parse(ranges)) { Name = name }];
        }

        BandSpec? named = Classic.FirstOrDefault(band => ChannelSelector.Same(band.Name!, text));
        return [named ?? new BandSpec(FrequencyRange.Parse(text))];
    }

    /// <summary>Bands in rising order, each of which reaches half the way to its neighbours.</summary>
    public static BandSpec[] AsSet(BandSpec[] bands)
    {
        double HalfGapBelow(int i) => i > 0 && i < bands.Length ? (bands[i].Low - bands[i - 1].High) / 2 : 0;
        return [.. bands.Select((band, i) => band with { Reach = (HalfGapBelow(i), HalfGapBelow(i + 1)) })];
    }

    private static BandSpec[] Named(params (double Low, double High)[] edges)
    {
        string[] names = ["Delta", "Theta", "Alpha", "Beta", "Gamma"];
        return AsSet([
            .. edges.Zip(names, (edge, name) => new BandSpec(edge.Low, edge.High) { Name = name, IsTextbook = true }),
        ]);
    }
}
