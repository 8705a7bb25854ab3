namespace EegBands;

/// <summary>The power of one band on one channel.</summary>
public sealed class BandPower : ChannelRow
{
    private BandPower(Spectrum spectrum, BandSpec band, double power)
        : base(spectrum.Source, spectrum.ChannelIndex) =>
        (Band, Low, High, Power) = (band.Name ?? band.RangesText, band.Low, band.High, power);

    /// <summary>The band's name, or its ranges in Hz.</summary>
    public string Band { get; }

    /// <summary>The lowest frequency, in Hz.</summary>
    public double Low { get; }

    /// <summary>The highest frequency, in Hz.</summary>
    public double High { get; }

    /// <summary>In µV², or as a fraction of the total when relative power was asked for.</summary>
    public double Power { get; }

    /// <summary>Rows for each source, channel and band, in that order. The sources are equally long parts of one recording.</summary>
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
        return
        [
            .. fitting
                .GroupBy(band => (band.Start, band.End))
                .SelectMany(group =>
                    Integrate(
                        Spectrum.Estimate(
                            [.. sources.Select(source => source.Between(group.Key.Start, group.Key.End))],
                            channels,
                            welch.Covering(fitting),
                            work
                        ),
                        [.. group],
                        relative,
                        work
                    )
                ),
        ];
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

        (Recording recording, FrequencyGrid grid) = (spectra[0].Source.Recording, spectra[0].Grid);
        string[] names = [.. recording.Channels.Select(channel => channel.Name)];
        (BandSpec Band, HashSet<int> Channels, BinSum Sum)[] placed =
        [
            .. bands.Select(band =>
                (band, band.ChannelsAmong(names, recording).ToHashSet(), BinSum.Power(0, band.BinsIn(grid), grid))
            ),
        ];
        foreach (Spectrum spectrum in spectra)
        {
            double total = relative ? spectrum.TotalPower : 1;
            if (total == 0)
            {
                work.Warn($"{recording.Name}: channel {spectrum.Channel} has no relative power where it is silent.");
                continue;
            }

            foreach (
                (BandSpec band, _, BinSum sum) in placed.Where(item => item.Channels.Contains(spectrum.ChannelIndex))
            )
            {
                yield return new BandPower(spectrum, band, sum.Of(spectrum.Density) / total);
            }
        }
    }
}
