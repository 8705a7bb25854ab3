using OxyPlot;

namespace EegBands;

/// <summary>The classes' mean spectra, with chosen bands shaded.</summary>
internal static class BandSpectrumFigures
{
    private const int MostBandsInCaption = 8;

    // Neighbours in this order stay apart when they are pale.
    private static readonly int[] Shades = [4, 5, 3, 2, 6];

    /// <summary>The channels that have bands, first those whose classes lie furthest apart within them.</summary>
    public static int[] MostTelling(TrialSet trials, Band[] bands, WorkContext work)
    {
        TrialSpectra spectra = SpectraCovering(bands, trials, work);
        bool canCompare = trials.Classes.Length >= 2 && trials.Count > trials.Classes.Length;

        double Difference(int channel, int bin)
        {
            double[] logPower = [.. trials.Positions.Select(i => Statistics.LogPower(spectra[i, channel][bin]))];
            return canCompare ? Significance.Anova(logPower, trials.Labels).Statistic : 0;
        }

        double LargestDifference(IGrouping<int, Band> channel)
        {
            IEnumerable<int> bins = channel.SelectMany(band => spectra.Grid.Within(band.Low, band.High)).Distinct();
            return bins.Select(bin => Difference(channel.Key, bin)).DefaultIfEmpty().Max();
        }

        return [.. ByChannel(bands, trials).OrderByDescending(LargestDifference).Select(channel => channel.Key)];
    }

    public static Figure Of(TrialSet trials, int channel, Band[] bands, WorkContext work)
    {
        TrialSpectra spectra = SpectraCovering(bands, trials, work);
        SignalSource[] sources = [.. trials.Epochs.Select(epoch => new SignalSource(epoch))];
        ClassSpectra OfClass(string name, int label) =>
            new(name, spectra.Grid, [.. trials.PositionsOf(label).Select(i => (sources[i], spectra[i, channel]))]);

        IEnumerable<Band> onChannel = ByChannel(LeadingBands.Of(bands), trials)[channel];
        Band[] shaded = [.. onChannel.Where(band => band.HasFrequencies).DistinctBy(band => band.Ranges)];
        string ranges = Prose.List(shaded.Select(band => $"{band.Ranges} Hz"), MostBandsInCaption);
        Picture picture = SpectrumFigures.Draw(
            $"{bands[0].Method}: spectrum at {PictureText.Fit(trials.Channels[channel])}",
            Panels.Curves(trials.Classes, work).Select(OfClass),
            new SpectrumUnits(sources),
            $"Each class's mean spectrum. Shaded: {ranges}."
        );
        Figure figure = PictureFigures.Of(picture);
        for (int i = 0; i < shaded.Length; i++)
        {
            Shade(figure.Model, shaded[i], Chart.Colour(Shades[i % Shades.Length], opacity: 45), spectra.Grid);
        }

        return figure;
    }

    private static void Shade(PlotModel model, Band band, OxyColor shade, FrequencyGrid grid)
    {
        // A band of bins reaches half a bin beyond their centres, so that one of a single bin shows.
        double margin = band.Feature == Feature.BandPower ? grid.Step / 2 : 0;
        foreach (FrequencyRange range in band.Spec.Ranges)
        {
            model.AddBox((range.Low - margin, range.High + margin), null, shade);
        }
    }

    private static TrialSpectra SpectraCovering(Band[] bands, TrialSet trials, WorkContext work)
    {
        BandSpec[] specs = [.. bands.Where(band => band.HasFrequencies).Select(band => band.Spec)];
        return new TrialSpectra(trials, new WelchSettings().Covering(specs), trials.Whole, work);
    }

    private static ILookup<int, Band> ByChannel(Band[] bands, TrialSet trials)
    {
        List<(int Channel, Band Band)> pairs = [];
        foreach (Band band in bands)
        {
            int[] channels = band.Spec.ChannelsAmong(trials.Channels, trials[0].Source);
            pairs.AddRange(channels.Select(channel => (channel, band)));
        }

        return pairs.ToLookup(pair => pair.Channel, pair => pair.Band);
    }
}
