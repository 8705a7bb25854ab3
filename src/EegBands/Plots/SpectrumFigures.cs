using OxyPlot;

namespace EegBands;

/// <summary>Power spectra.</summary>
internal static class SpectrumFigures
{
    private const string Density = "Power (dB re 1 µV²/Hz)";

    // Neighbours in this order stay apart when they are pale.
    private static readonly int[] Shades = [4, 5, 3, 2, 6];

    /// <summary>A panel a channel, with the mean of each label's spectra.</summary>
    public static IEnumerable<Figure> Of(IEnumerable<Spectrum> spectra, WorkContext work) =>
        Panels
            .Few(spectra.GroupBy(spectrum => spectrum.Channel), "channels", work)
            .Select(channel =>
                Draw(
                    $"Spectrum at {Chart.Label(channel.Key)}",
                    Panels
                        .Curves(
                            channel
                                .GroupBy(spectrum => (spectrum.Label, spectrum.Grid))
                                .OrderBy(group => group.Key.Label, StringComparer.Ordinal),
                            work
                        )
                        .Select(group =>
                            (group.Key.Label, group.Key.Grid, Mean(group.Select(spectrum => spectrum.Density)))
                        ),
                    "The mean power spectral density of each label."
                )
            );

    /// <summary>The channels' places, first those whose class-mean spectra lie furthest apart within the bands.</summary>
    public static int[] MostTelling(TrialSet trials, IReadOnlyList<Band> bands, WorkContext work)
    {
        var spectra = new TrialSpectra(trials, SettingsFor(bands), trials.Whole, work);
        ILookup<int, Band> own = OnChannels(bands, trials);
        double Telling(int channel) =>
            own[channel]
                .SelectMany(band => spectra.Grid.Within(band.Low, band.High))
                .Distinct()
                .Select(bin =>
                    trials.Classes.Length < 2 || trials.Count <= trials.Classes.Length
                        ? 0
                        : Significance
                            .Anova(
                                [.. trials.Positions.Select(i => Statistics.LogPower(spectra[i, channel][bin]))],
                                trials.Labels
                            )
                            .Statistic
                )
                .DefaultIfEmpty()
                .Max();
        return [.. own.Select(channel => channel.Key).OrderByDescending(Telling)];
    }

    public static Figure WithBands(TrialSet trials, int channel, IReadOnlyList<Band> bands, WorkContext work)
    {
        var spectra = new TrialSpectra(trials, SettingsFor(bands), trials.Whole, work);
        Band[] own =
        [
            .. OnChannels(bands, trials)[channel]
                .Where(band => !LowLevelExtractor.Includes(band.Feature))
                .DistinctBy(band => band.Ranges),
        ];
        Figure figure = Draw(
            $"{bands[0].Method}: spectrum at {Chart.Label(trials.Channels[channel])}",
            Panels
                .Curves(trials.Classes.Index(), work)
                .Select(label =>
                    (label.Item, spectra.Grid, Mean(trials.PositionsOf(label.Index).Select(i => spectra[i, channel])))
                ),
            $"Each class's mean spectrum. Shaded: {Prose.List(own.Select(band => $"{band.Ranges} Hz"), 8)}."
        );

        // A band of bins reaches half a bin beyond their centres, so that one of a single bin shows.
        foreach ((int index, Band band) in own.Index())
        {
            double margin = band.Feature == Feature.BandPower ? spectra.Grid.Step / 2 : 0;
            byte opacity = (byte)(band is WeightedBand weighted ? 20 + (110 * weighted.Weight) : 60);
            Array.ForEach(band.Spec.Ranges, range =>
                figure.Model.AddBox(
                    (range.Low - margin, range.High + margin),
                    null,
                    Chart.Colour(band is WeightedBand ? Shades[0] : Shades[index % Shades.Length], opacity)
                )
            );
        }

        return figure;
    }

    private static WelchSettings SettingsFor(IReadOnlyList<Band> bands) =>
        new WelchSettings().Covering([
            .. bands.Where(band => !LowLevelExtractor.Includes(band.Feature)).Select(band => band.Spec),
        ]);

    private static ILookup<int, Band> OnChannels(IEnumerable<Band> bands, TrialSet trials) =>
        bands
            .SelectMany(band =>
                band.Spec.ChannelsAmong(trials.Channels, trials[0].Source).Select(channel => (channel, band))
            )
            .ToLookup(pair => pair.channel, pair => pair.band);

    private static double[] Mean(IEnumerable<double[]> densities) => Matrix.FromRows([.. densities]).ColumnMeans();

    private static Figure Draw(
        string title,
        IEnumerable<(string Name, FrequencyGrid Grid, double[] Density)> curves,
        string caption
    )
    {
        PlotModel model = Chart.Create(title, Chart.Axis(Chart.Frequency), Chart.Axis(Density));
        foreach ((int index, (string name, FrequencyGrid grid, double[] density)) in curves.Index())
        {
            model.AddCurve(
                name,
                index,
                density.Select((value, bin) => (grid[bin], value > 0 ? 10 * Math.Log10(value) : double.NaN))
            );
        }

        return new Figure(PlotKind.Spectrum, model, caption);
    }
}
