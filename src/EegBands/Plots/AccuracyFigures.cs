using OxyPlot;

namespace EegBands;

/// <summary>How well evaluations scored. Results of several subjects are averaged.</summary>
internal static class AccuracyFigures
{
    private const int MostBars = 16;

    public static Figure ByMethod(IReadOnlyList<Evaluation> results, WorkContext work)
    {
        bool isCohort = EvaluationNames.IsCohort(results);
        (string Name, double Mean, double Lower, double Upper, double[] Dots)[] bars =
        [
            .. EvaluationNames
                .Group(results)
                .Select(method =>
                {
                    double[] scores = [.. method.Select(result => result.Accuracy)];
                    (double mean, double deviation) = (scores.Average(), Statistics.StandardDeviation(scores));
                    (double lower, double upper) = isCohort
                        ? (mean - deviation, mean + deviation)
                        : method.First().Interval;
                    return (
                        method.Any(result => result.Optimistic) ? $"{method.Key} (optimistic)" : method.Key,
                        mean,
                        lower,
                        upper,
                        isCohort ? scores : []
                    );
                }),
        ];
        return Bars(bars, results.Average(result => result.Chance), isCohort, work);
    }

    public static Figure ByMethod(IEnumerable<StudySummary> rows, WorkContext work) =>
        Bars(
            [
                .. rows.Select(row =>
                    (
                        row.Method,
                        row.Accuracy,
                        row.Accuracy - row.StandardDeviation,
                        row.Accuracy + row.StandardDeviation,
                        Array.Empty<double>()
                    )
                ),
            ],
            null,
            isCohort: true,
            work
        );

    /// <summary>Null unless correlated bands were tested with several counts.</summary>
    public static Figure? ByBandCount(IReadOnlyList<Evaluation> results)
    {
        IGrouping<int, Evaluation>[] counts =
        [
            .. results
                .Where(result => EvaluationNames.BandCount(result) is not null)
                .GroupBy(result => EvaluationNames.BandCount(result)!.Value)
                .OrderBy(count => count.Key),
        ];
        if (counts.Length < 2)
        {
            return null;
        }

        bool isCohort = EvaluationNames.IsCohort(results);
        (double from, double to) = (counts[0].Key - 0.5, counts[^1].Key + 0.5);
        PlotModel model = Chart.Create(
            "Accuracy by the number of bands",
            Chart.Axis("Bands a channel (K)", from, to),
            Chart.Axis(Chart.Accuracy, 0, 105)
        );
        (model.Axes[0].MinimumMajorStep, model.Axes[1].MajorStep) = (1, 20);
        (double K, double Mean, double Deviation)[] points =
        [
            .. counts.Select(count =>
                (
                    (double)count.Key,
                    100 * count.Average(result => result.Accuracy),
                    100
                        * (
                            isCohort
                                ? Statistics.StandardDeviation([.. count.Select(result => result.Accuracy)])
                                : count.Average(result => result.StandardDeviation)
                        )
                )
            ),
        ];
        model.AddCurve(nameof(BandMethod.Correlated), 0, points.Select(point => (point.K, point.Mean))).Mark();
        model.AddSegments(
            points.Select(point => (point.K, point.Mean - point.Deviation, point.K, point.Mean + point.Deviation)),
            Chart.Colour(0)
        );
        if (
            results
                .Where(result => result.Method == nameof(BandMethod.Classic))
                .Average(result => (double?)result.Accuracy) is
            { } classic
        )
        {
            model.AddCurve(nameof(BandMethod.Classic), 1, [(from, 100 * classic), (to, 100 * classic)]);
        }

        AddChance(model, results, from, to);
        return new Figure(
            PlotKind.BandCount,
            model,
            $"The mean and standard deviation over {(isCohort ? "subjects" : "folds")}."
        );
    }

    /// <summary>Null unless a time course was asked for.</summary>
    public static Figure? OverTime(IReadOnlyList<Evaluation> results, WorkContext work)
    {
        Evaluation[] timed = [.. results.Where(result => result.Details.TimeCourse.Length > 0)];
        if (timed.Length == 0)
        {
            return null;
        }

        PlotModel model = Chart.Create(
            "Accuracy over the trial",
            Chart.Axis("End of the window, from the marker (s)"),
            Chart.Axis(Chart.Accuracy, 0, 105)
        );
        model.Axes[1].MajorStep = 20;
        foreach (
            (int index, IGrouping<string, Evaluation> method) in Panels
                .Curves(EvaluationNames.Group(timed), work)
                .Index()
        )
        {
            model
                .AddCurve(
                    method.Key,
                    index,
                    method
                        .SelectMany(result => result.Details.TimeCourse)
                        .GroupBy(point => point.Time)
                        .OrderBy(time => time.Key)
                        .Select(time => (time.Key, 100 * time.Average(point => point.Accuracy)))
                )
                .Mark();
        }

        double[] times = [.. timed.SelectMany(result => result.Details.TimeCourse).Select(point => point.Time)];
        AddChance(model, timed, times.Min() - 0.1, times.Max() + 0.1);
        return new Figure(
            PlotKind.TimeCourse,
            model,
            "The accuracy of a window of one second that slides over the test trials."
        );
    }

    public static Figure Confusion(IGrouping<string, Evaluation> method)
    {
        const int MostNumbered = 8,
            MostLettersAcross = 28;
        string[] classes = [.. method.SelectMany(result => result.Details.Classes).Distinct()];
        ILookup<string, string> predicted = method
            .SelectMany(result => result.Details.Predictions)
            .ToLookup(row => row.Actual, row => row.Predicted);
        int Count(int x, int y) => predicted[classes[y]].Count(label => label == classes[x]);
        double Share(int x, int y) => 100.0 * Count(x, y) / Math.Max(1, predicted[classes[y]].Count());
        double[] places = [.. classes.Select((_, i) => (double)i)];
        PlotModel model = new HeatMap(places, places, Share) { Range = (0, 100) }.Draw(
            $"{Chart.Label(method.Key, 30)}: confusion matrix",
            Chart.Names("Predicted class", classes, 12),
            Chart.Names("True class", classes, 16, downwards: true),
            "Share of the true class (%)"
        );
        model.Axes[0].Angle = classes.Length * classes.Max(name => name.Length) > MostLettersAcross ? -90 : 0;
        for (int cell = 0; classes.Length <= MostNumbered && cell < classes.Length * classes.Length; cell++)
        {
            (int y, int x) = Math.DivRem(cell, classes.Length);
            model.AddText(
                $"{Count(x, y)}",
                x,
                y,
                Share(x, y) > 50 ? OxyColors.Black : OxyColors.White,
                HorizontalAlignment.Center
            );
        }

        return new Figure(PlotKind.Confusion, model, "How many test epochs of each class were taken for each class.");
    }

    private static void AddChance(PlotModel model, IEnumerable<Evaluation> results, double from, double to)
    {
        double chance = 100 * results.Average(result => result.Chance);
        model.AddSegments([(from, chance, to, chance)], Chart.Ink, "Chance", dashed: true);
    }

    private static Figure Bars(
        (string Name, double Mean, double Lower, double Upper, double[] Dots)[] bars,
        double? chance,
        bool isCohort,
        WorkContext work
    )
    {
        bars = Panels.Few(bars.OrderByDescending(bar => bar.Mean), "methods", work, MostBars);
        PlotModel model = Chart.Create(
            "Accuracy by method",
            Chart.Axis(Chart.Accuracy, 0, 115),
            Chart.Names("", [.. bars.Select(bar => bar.Name)], 28, downwards: true)
        );
        model.Axes[0].MajorStep = 20;
        foreach ((int row, var bar) in bars.Index())
        {
            model.AddBox(
                (0, 100 * bar.Mean),
                (row - 0.35, row + 0.35),
                Chart.Colour(bar.Name == nameof(BandMethod.Classic) ? 4 : 5)
            );
            model.AddText(Invariant($"{100 * bar.Mean:0.0}"), 113, row, Chart.Ink, HorizontalAlignment.Right);
        }

        model.AddSegments(
            bars.Select(
                (bar, row) => (100 * Math.Max(0, bar.Lower), (double)row, 100 * Math.Min(1, bar.Upper), (double)row)
            ),
            Chart.Ink,
            isCohort ? "Standard deviation" : "95 % interval"
        );
        model.AddDots(
            bars.SelectMany(
                (bar, row) => bar.Dots.Select((dot, i) => (100 * dot, row - 0.25 + (0.5 * (i + 0.5) / bar.Dots.Length)))
            ),
            Chart.Colour(0),
            3,
            bars[0].Dots.Length > 0 ? "A subject" : null
        );
        if (chance is { } level)
        {
            model.AddSegments([(100 * level, -0.5, 100 * level, bars.Length - 0.5)], Chart.Ink, "Chance", dashed: true);
        }

        return new Figure(
            PlotKind.Accuracy,
            model,
            $"{(isCohort ? "Mean accuracy over subjects" : "Accuracy")}, on trials that the method was not fitted to."
        );
    }
}
