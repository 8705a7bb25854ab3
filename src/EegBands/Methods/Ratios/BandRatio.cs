namespace EegBands;

/// <summary>
/// One channel's five band powers and their contrasts. Each contrast is (A − B) / (A + B), from −1 to 1.
/// </summary>
public sealed class BandRatio : ChannelRow, IHasQuantities
{
    private readonly double[] _powers;

    private BandRatio(Spectrum spectrum, double[] powers)
        : base(spectrum.Source, spectrum.ChannelIndex) => _powers = powers;

    /// <summary>Delta, theta and alpha together against beta and gamma.</summary>
    public double CombinedIndex => Ratios.Of(Feature.CombinedIndex, _powers);

    /// <summary>Alpha against beta.</summary>
    public double AlphaBeta => Ratios.Of(Feature.AlphaBeta, _powers);

    /// <summary>Alpha against gamma.</summary>
    public double AlphaGamma => Ratios.Of(Feature.AlphaGamma, _powers);

    /// <summary>Delta against beta.</summary>
    public double DeltaBeta => Ratios.Of(Feature.DeltaBeta, _powers);

    /// <summary>Delta against gamma.</summary>
    public double DeltaGamma => Ratios.Of(Feature.DeltaGamma, _powers);

    /// <summary>Theta against beta.</summary>
    public double ThetaBeta => Ratios.Of(Feature.ThetaBeta, _powers);

    /// <summary>Theta against gamma.</summary>
    public double ThetaGamma => Ratios.Of(Feature.ThetaGamma, _powers);

    /// <summary>The power from 0 to 3.5 Hz, in µV².</summary>
    public double Delta => _powers[0];

    /// <summary>The power from 4 to 7 Hz, in µV².</summary>
    public double Theta => _powers[1];

    /// <summary>The power from 8 to 13 Hz, in µV².</summary>
    public double Alpha => _powers[2];

    /// <summary>The power from 14 to 34 Hz, in µV².</summary>
    public double Beta => _powers[3];

    /// <summary>The power from 35 Hz to Nyquist, in µV².</summary>
    public double Gamma => _powers[4];

    IEnumerable<PlottedValue> IHasQuantities.Quantities() =>
        [new PlottedValue(nameof(CombinedIndex), "Combined index (no unit)", CombinedIndex)];

    internal static List<BandRatio> Measure(IReadOnlyList<SignalSource> sources, int[] channels, WorkContext work)
    {
        // A window shorter than 2 s is taken whole, as the user asked for it.
        double longestSeconds = sources[0].LongestStretch / sources[0].Recording.SampleRate;
        WelchSettings welch = Ratios.Welch with { SegmentLength = Math.Min(2, longestSeconds) };
        List<BandRatio> rows = [];
        BinSum[]? bands = null;
        foreach (Spectrum spectrum in Spectrum.Estimate(sources, channels, welch, work))
        {
            bands ??= Ratios.Bands(spectrum.Grid);
            if (spectrum.TotalPower > 0)
            {
                rows.Add(new BandRatio(spectrum, [.. bands.Select(band => band.Of(spectrum.Density))]));
            }
            else
            {
                work.Warn($"{spectrum.Recording}: channel {spectrum.Channel} has no ratios where it is silent.");
            }
        }

        return rows;
    }
}
