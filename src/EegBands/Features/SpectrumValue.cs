namespace EegBands;

/// <summary>One bin of a spectrum.</summary>
public sealed class SpectrumValue : ChannelRow
{
    private SpectrumValue(Spectrum spectrum, int bin)
        : base(spectrum.Source, spectrum.ChannelIndex)
    {
        Frequency = spectrum.Frequencies[bin];
        Power = spectrum.Power[bin];
    }

    /// <summary>In Hz.</summary>
    public double Frequency { get; }

    /// <summary>The density, in µV²/Hz.</summary>
    public double Power { get; }

    internal static IEnumerable<SpectrumValue> Of(Spectrum spectrum) =>
        Enumerable.Range(0, spectrum.Power.Count).Select(bin => new SpectrumValue(spectrum, bin));
}
