namespace EegBands;

/// <summary>For each channel, the similarity of every two bins.</summary>
internal sealed record BinSimilarities(Similarity Kind, FrequencyGrid Grid, Matrix[] Channels) : Evidence
{
    public override IEnumerable<Picture> Illustrate(SelectionView view) =>
        view.Channels.Select(channel => Illustrate(channel, view));

    private Picture Illustrate(int channel, SelectionView view)
    {
        bool isCorrelation = Kind == Similarity.Correlation;
        string measure = isCorrelation ? "Correlation (r)" : "Mutual information (normalized)";
        double[] bins = [.. Enumerable.Range(0, Grid.Count).Select(bin => Grid[bin])];
        var heat = new HeatMap(measure, bins, bins, Channels[channel]) { IsSigned = isCorrelation };
        var boxes = new Strokes([.. view.BandsOn(channel).SelectMany(Boxes)]) { IsLight = !isCorrelation };
        return new Picture(
            PlotKind.Similarity,
            $"Correlated: groups at {PictureText.Fit(view.Trials.Channels[channel])}",
            PictureAxis.Frequency,
            PictureAxis.Frequency,
            [heat, boxes],
            "How alike the power at two frequencies is over time. Boxes enclose the frequencies of one band. "
                + "Next-door frequencies are alike even in noise, since each bin leaks into its neighbours."
        );
    }

    /// <summary>A group need not be adjacent, so it has a box wherever two of its ranges meet.</summary>
    private List<LineSegment> Boxes(Band group)
    {
        double halfBin = Grid.Step / 2;
        List<LineSegment> sides = [];
        foreach (FrequencyRange x in group.Spec.Ranges)
        {
            foreach (FrequencyRange y in group.Spec.Ranges)
            {
                sides.AddRange(LineSegment.Box(x.Low - halfBin, x.High + halfBin, y.Low - halfBin, y.High + halfBin));
            }
        }

        return sides;
    }
}
