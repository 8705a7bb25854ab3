namespace EegBands;

/// <summary>The distance of every candidate, by band and then by window.</summary>
internal sealed record JmSurface(
    (double Low, double High)[] Bands,
    (double Start, double End)[] Windows,
    double[][] Scores
) : Evidence
{
    /// <summary>Two cuts through four dimensions: each band in its best window, and the best band in each.</summary>
    public override IEnumerable<Picture> Illustrate(SelectionView view)
    {
        Band winner = Winner(view.Bands);
        yield return ByBand(winner);
        if (Windows.Length > 1)
        {
            yield return ByWindow(winner);
        }
    }

    /// <summary>The rows may list every candidate, which would shade everything.</summary>
    public override Band[] Shaded(Band[] bands) => [Winner(bands)];

    private static Band Winner(Band[] bands) => bands.MaxBy(band => band.Score)!;

    private Picture ByBand(Band winner)
    {
        double[] inBestWindow = [.. Scores.Select(windows => windows.Max())];
        return new Picture(
            PlotKind.JmSurface,
            "Jm: distance by band",
            new PictureAxis("Low edge (Hz)"),
            new PictureAxis("High edge (Hz)"),
            [Heat(Bands, inBestWindow), new Marks("Chosen", [(winner.Low, winner.High)])],
            "How far apart the classes are in each band, in its best time window."
        );
    }

    private Picture ByWindow(Band winner)
    {
        double[] inBestBand = Scores[Array.IndexOf(Bands, (winner.Low, winner.High))];
        return new Picture(
            PlotKind.JmSurface,
            $"Jm: distance by window, {winner.Ranges} Hz",
            new PictureAxis("Start (s)"),
            new PictureAxis("End (s)"),
            [Heat(Windows, inBestBand), new Marks("Chosen", [(winner.Start!.Value, winner.End!.Value)])],
            "How far apart the classes are in each time window of the chosen band."
        );
    }

    /// <summary>Each span's score at its two ends. Pairs of ends that were not tried stay blank.</summary>
    private static HeatMap Heat((double From, double To)[] spans, double[] scores)
    {
        Dictionary<(double, double), double> scoreOf = [];
        for (int i = 0; i < spans.Length; i++)
        {
            scoreOf.TryAdd(spans[i], scores[i]);
        }

        double[] starts = [.. spans.Select(span => span.From).Distinct().Order()];
        double[] ends = [.. spans.Select(span => span.To).Distinct().Order()];
        double Score(int start, int end) => scoreOf.GetValueOrDefault((starts[start], ends[end]), double.NaN);
        return new HeatMap("Jeffries-Matusita distance", starts, ends, Score);
    }
}
