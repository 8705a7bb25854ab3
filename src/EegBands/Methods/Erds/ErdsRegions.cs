namespace EegBands;

/// <summary>The regions of one two-class problem. Merged channels have one list. Cells count from the marker.</summary>
internal sealed record ContrastRegions(Contrast Contrast, Region[][] ByChannel);

/// <summary>The maps that bands were fitted to, and their regions.</summary>
internal sealed record ErdsRegions(ErdsPower Power, ErdsMeasure Measure, ContrastRegions[] Problems) : Evidence
{
    /// <summary>A difference map for each channel and each problem that has a band on it.</summary>
    public override IEnumerable<Picture> Illustrate(SelectionView view)
    {
        IEnumerable<Picture> OfChannel(int channel) =>
            view.BandsOn(channel).DistinctBy(band => band.Classes).Select(band => MapBehind(band, channel, view));

        return view.Channels.SelectMany(OfChannel).Take(Panels.Most);
    }

    private Picture MapBehind(Band band, int channel, SelectionView view)
    {
        TrialSet trials = view.Trials;
        ContrastRegions problem = Problems.First(problem => problem.Contrast.Describe(trials.Classes) == band.Classes);
        Region[] regions = problem.ByChannel[band.Channel == BandSpec.AllChannels ? 0 : channel];
        HeatMap heat = Difference(problem.Contrast, channel, trials);
        return new Picture(
            PlotKind.ErdsMap,
            $"Erds: {PictureText.Fit(band.Classes, 26)} at {PictureText.Fit(trials.Channels[channel], 14)}",
            PictureAxis.TrialTime,
            PictureAxis.Frequency,
            [heat, ErdsPictures.Outline(heat, CellsOf(regions)), BandEdges(band, view.Bands)],
            "How the classes differ over frequency and time. The regions that passed the test are outlined."
        );
    }

    private HeatMap Difference(Contrast contrast, int channel, TrialSet trials)
    {
        bool isErds = Measure == ErdsMeasure.Erds;
        int[] first = Power.Usable(trials.PositionsOf(contrast.First));
        int[] others = Power.Usable(contrast.Others(trials.Labels));

        // Each trial's own logarithm is taken, since that of a mean would be lower in the class with fewer trials.
        double[] MeanMap(int[] members)
        {
            Matrix values = Power.Values(members, channel);
            if (!isErds)
            {
                Statistics.ToLogPowers(values.Values);
            }

            return values.ColumnMeans();
        }

        double scale = isErds ? 100 : 10 / Math.Log(10);
        double[] bias = Power.BiasOfDifference(first, others, channel);
        double[] cells =
        [
            .. MeanMap(first)
                .Zip(MeanMap(others), bias)
                .Select(cell => scale * (cell.First - cell.Second - cell.Third)),
        ];
        string title = isErds ? "ERDS difference (%)" : "Power ratio (dB)";
        return ErdsPictures.Heat(title, Power.Times, Power.Centres, cells) with { IsSigned = true };
    }

    private (int Time, int Row)[] CellsOf(Region[] regions)
    {
        int activeTimes = Power.Times.Length - Power.FirstActiveCell;
        IEnumerable<int> cells = regions.SelectMany(region => region.Cells);
        return [.. cells.Select(cell => (Power.FirstActiveCell + (cell % activeTimes), cell / activeTimes))];
    }

    /// <summary>The edges of all the bands that have this one's channel and classes.</summary>
    private Strokes BandEdges(Band band, Band[] all)
    {
        double start = Power.Times[0];
        double end = Power.Times[^1] + ErdsPower.CellSeconds;
        List<LineSegment> edges = [];
        foreach (Band other in all.Where(other => other.Channel == band.Channel && other.Classes == band.Classes))
        {
            edges.Add(LineSegment.Horizontal(other.Low, start, end));
            edges.Add(LineSegment.Horizontal(other.High, start, end));
        }

        return new Strokes([.. edges], band.IsFallback ? "Fallback band" : "Band edges") { IsDashed = true };
    }
}
