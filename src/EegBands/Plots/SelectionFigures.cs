using OxyPlot;

namespace EegBands;

/// <summary>Chosen bands, and what they were chosen from.</summary>
internal static class SelectionFigures
{
    private const int MostBars = 12;

    /// <param name="bands">Rows of one selection; some may have been dropped.</param>
    /// <param name="evidence">What the method looked at, if it kept that.</param>
    /// <param name="trials">The trials that it was fitted to.</param>
    /// <param name="mostChannels">How many channels get panels.</param>
    /// <param name="work">For the spectra and frames.</param>
    public static IEnumerable<Figure> Of(
        Band[] bands,
        Evidence? evidence,
        TrialSet trials,
        int mostChannels,
        WorkContext work
    )
    {
        if (bands[0] is SelectedFeature)
        {
            return bands.Select(band => FeatureFigures.Curves(band, trials, work));
        }

        int[] channels = Panels.Few(
            SpectrumFigures.MostTelling(trials, bands, work),
            "channels, those on which the classes differ most,",
            work,
            mostChannels
        );
        Band[] On(int channel) =>
            [.. bands.Where(band => band.Channel == BandSpec.AllChannels || band.Channel == trials.Channels[channel])];
        Band best = bands.MaxBy(band => band.Score)!;
        IEnumerable<Figure> own = evidence switch
        {
            BinSimilarities similarities => channels.Select(channel =>
                Similarity(similarities, channel, trials.Channels[channel], On(channel))
            ),
            JmSurface surface => Surface(surface, best),
            ErdsRegions regions => channels
                .SelectMany(channel =>
                    On(channel)
                        .DistinctBy(band => band.Classes)
                        .Select(band => ErdsFigures.Behind(band, bands, channel, regions, trials))
                )
                .Take(Panels.Most),
            _ => bands[0] is WeightedBand ? [Scores(bands)] : [],
        };
        return
        [
            .. own,
            .. channels.Select(channel =>
                SpectrumFigures.WithBands(trials, channel, evidence is JmSurface ? [best] : bands, work)
            ),
        ];
    }

    /// <summary>All that can be drawn of rows that no longer know their trials.</summary>
    public static Figure Scores(IEnumerable<Band> bands)
    {
        Band[] top = [.. bands.OrderByDescending(band => band.Score).Take(MostBars)];
        bool areWeights = top[0].Method == nameof(BandMethod.Best);
        double scale = areWeights ? 100 : 1;
        PlotModel model = Chart.Create(
            $"{top[0].Method}: {(areWeights ? "weights" : "scores")} of the bands",
            Chart.Axis(areWeights ? "Weight (%)" : "Score (no unit)", 0, 1.05 * scale * Math.Max(top[0].Score, 0.01)),
            Chart.Names("", [.. top.Select(BandText.Short)], 34, downwards: true)
        );
        foreach ((int row, Band band) in top.Index())
        {
            model.AddBox((0, scale * band.Score), (row - 0.35, row + 0.35), Chart.Colour(0));
        }

        return new Figure(
            PlotKind.Weight,
            model,
            areWeights ? "Each band and feature's share in the combination." : "The method's own score of each band."
        );
    }

    private static Figure Similarity(BinSimilarities evidence, int channel, string name, Band[] groups)
    {
        double[] bins = [.. Enumerable.Range(0, evidence.Grid.Count).Select(bin => evidence.Grid[bin])];
        bool isCorrelation = evidence.Kind == EegBands.Similarity.Correlation;
        PlotModel model = new HeatMap(bins, bins, (i, j) => evidence.Channels[channel][i, j])
        {
            IsSigned = isCorrelation,
        }.Draw(
            $"Correlated: groups at {Chart.Label(name)}",
            Chart.Frequency,
            Chart.Frequency,
            isCorrelation ? "Correlation (r)" : "Mutual information (normalized)"
        );
        double half = evidence.Grid.Step / 2;
        model.AddSegments(
            from band in groups
            from x in band.Spec.Ranges
            from y in band.Spec.Ranges
            from side in new[]
            {
                (x.Low - half, y.Low - half, x.High + half, y.Low - half),
                (x.Low - half, y.High + half, x.High + half, y.High + half),
                (x.Low - half, y.Low - half, x.Low - half, y.High + half),
                (x.High + half, y.Low - half, x.High + half, y.High + half),
            }
            select side,
            isCorrelation ? Chart.Ink : OxyColors.White
        );
        return new Figure(
            PlotKind.Similarity,
            model,
            "How alike the power at two frequencies is over time. Boxes enclose the frequencies of one band."
        );
    }

    /// <summary>Two cuts through four dimensions: each band with its best window, and each window of the best band.</summary>
    private static Figure[] Surface(JmSurface surface, Band best)
    {
        static PlotModel Draw(
            string title,
            string x,
            string y,
            (double, double)[] places,
            double[] scores,
            (double, double) chosen
        )
        {
            Dictionary<(double X, double Y), double> at = places
                .Zip(scores)
                .DistinctBy(pair => pair.First)
                .ToDictionary(pair => pair.First, pair => pair.Second);
            double[] xs = [.. at.Keys.Select(place => place.X).Distinct().Order()],
                ys = [.. at.Keys.Select(place => place.Y).Distinct().Order()];
            PlotModel model = new HeatMap(xs, ys, (i, j) => at.GetValueOrDefault((xs[i], ys[j]), double.NaN)).Draw(
                title,
                x,
                y,
                "Jeffries-Matusita distance"
            );
            model.AddDots([chosen], Chart.Colour(1), 5, "Chosen");
            return model;
        }

        double[] windows = surface.Scores[Array.IndexOf(surface.Bands, (best.Low, best.High))];
        Figure[] cuts =
        [
            new(
                PlotKind.JmSurface,
                Draw(
                    "Jm: distance by band",
                    "Low edge (Hz)",
                    "High edge (Hz)",
                    surface.Bands,
                    [.. surface.Scores.Select(row => row.Max())],
                    (best.Low, best.High)
                ),
                "How far apart the classes are in each band, in its best time window."
            ),
            new(
                PlotKind.JmSurface,
                Draw(
                    $"Jm: distance by window, {best.Ranges} Hz",
                    "Start (s)",
                    "End (s)",
                    surface.Windows,
                    windows,
                    (best.Start!.Value, best.End!.Value)
                ),
                "How far apart the classes are in each time window of the chosen band."
            ),
        ];
        return windows.Length > 1 ? cuts : cuts[..1];
    }
}
