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
            new PictureAxis("Width (Hz)"),
            [Heat(Bands, inBestWindow), new Marks("Chosen", [(winner.Low, winner.High - winner.Low)])],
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
            new PictureAxis("Duration (s)"),
            [
                Heat(Windows, inBestBand),
                new Marks("Chosen", [(winner.Start!.Value, winner.End!.Value - winner.Start.Value)]),
            ],
            "How far apart the classes are in each time window of the chosen band."
        );
    }

    /// <summary>
    /// Each span's score at its start and length, which are what the grid steps through: by its two ends, the gaps
    /// would make a chessboard. The scale is the distance's whole range, so that noise does not fill it.
    /// </summary>
    private static HeatMap Heat((double From, double To)[] spans, double[] scores)
    {
        static double Length((double From, double To) span) => Math.Round(span.To - span.From, 6);

        Dictionary<(double, double), double> scoreOf = [];
        for (int i = 0; i < spans.Length; i++)
        {
            scoreOf.TryAdd((spans[i].From, Length(spans[i])), scores[i]);
        }

        double[] starts = [.. spans.Select(span => span.From).Distinct().Order()];
        double[] lengths = [.. spans.Select(Length).Distinct().Order()];
        double Score(int start, int length) => scoreOf.GetValueOrDefault((starts[start], lengths[length]), double.NaN);
        return new HeatMap("Jeffries-Matusita distance", starts, lengths, Score) { Range = (0, Math.Sqrt(2)) };
    }
}
