namespace EegBands;

/// <summary>The power of one band on one channel.</summary>
public sealed class BandPower : ChannelRow
{
    internal BandPower(SignalSource source, string channel, BandSpec band, double power)
        : base(source, channel)
    {
        Source = source;
        Spec = band;
        Band = band.Name ?? band.RangesText;
        Low = band.Low;
        High = band.High;
        Power = power;
    }

    /// <summary>The band's name, or its ranges in Hz.</summary>
    public string Band { get; }

    /// <summary>The lowest frequency, in Hz.</summary>
    public double Low { get; }

    /// <summary>The highest frequency, in Hz.</summary>
    public double High { get; }

    /// <summary>In µV², or as a fraction of the total when relative power was asked for.</summary>
    public double Power { get; }

    private SignalSource Source { get; }

    private BandSpec Spec { get; }

    /// <summary>For each source, region and band, the geometric mean of the channels' rows.</summary>
    internal static List<BandPower> InRegions(List<BandPower> rows, (string Name, string[] Channels)[] regions) =>
        [
            .. from source in rows.GroupBy(row => row.Source)
            from region in regions
            from band in source.Where(row => region.Channels.Contains(row.Channel)).GroupBy(row => row.Spec)
            select new BandPower(source.Key, region.Name, band.Key, Math.Exp(band.Average(row => Math.Log(row.Power)))),
        ];

    /// <summary>
    /// Rows for each source, channel and band, in that order. The sources are equally long parts of one recording.
    /// </summary>
    internal static List<BandPower> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        IEnumerable<BandSpec> bands,
        WelchSettings welch,
        bool relative,
        WorkContext work
    )
    {
        Recording recording = sources[0].Recording;
        BandSpec[] fitting = BandSpec.BelowNyquist(bands, recording.SampleRate, work);
        List<BandPower> rows = [];
        foreach (var sameTime in fitting.GroupBy(band => (band.Start, band.End)))
        {
            (double? start, double? end) = sameTime.Key;
            SignalSource[] parts = [.. sources.Select(source => source.Between(start, end))];
            List<Spectrum> spectra = Spectrum.Estimate(parts, channels, welch.Covering(fitting), work);
            rows.AddRange(Integrate(spectra, [.. sameTime], relative, work));
        }

        return rows;
    }

    private static IEnumerable<BandPower> Integrate(
        List<Spectrum> spectra,
        BandSpec[] bands,
        bool relative,
        WorkContext work
    )
    {
        if (spectra.Count == 0)
        {
            yield break;
        }

        Recording recording = spectra[0].Source.Recording;
        BandIntegral[] integrals = [.. bands.Select(band => BandIntegral.Of(band, bands, recording, spectra[0].Grid))];
        foreach (Spectrum spectrum in spectra)
        {
            double total = relative ? spectrum.TotalPower : 1;
            if (total == 0)
            {
                work.Warn($"{recording.Name}: channel {spectrum.Channel} has no relative power where it is silent.");
                continue;
            }

            foreach (BandIntegral integral in integrals)
            {
                if (integral.Channels.Contains(spectrum.ChannelIndex))
                {
                    yield return new BandPower(
                        spectrum.Source,
                        spectrum.Channel,
                        integral.Band,
                        integral.Sum.Of(spectrum.Density) / total
                    );
                }
            }
        }
    }

    /// <summary>A band as the channels and the bins that it covers.</summary>
    private sealed record BandIntegral(BandSpec Band, HashSet<int> Channels, BinSum Sum)
    {
        public static BandIntegral Of(BandSpec band, BandSpec[] all, Recording recording, FrequencyGrid grid)
        {
            string[] names = [.. recording.Channels.Select(channel => channel.Name)];
            int[] channels = band.ChannelsAmong(names, recording);
            return new BandIntegral(band, [.. channels], band.PowerAmong(all, grid));
        }
    }
}
