using OxyPlot;

namespace EegBands;

/// <summary>A bar for each method's accuracy. Results of several subjects are averaged.</summary>
internal static class AccuracyBars
{
    private const int MostBars = 16;

    public static Figure Of(IReadOnlyList<Evaluation> results, WorkContext work)
    {
        bool isCohort = EvaluationNames.IsCohort(results);
        IEnumerable<Bar> bars = EvaluationNames.Group(results).Select(method => BarOf(method, isCohort));
        return Draw(bars, results.Average(result => result.Chance), isCohort, work);
    }

    public static Figure Of(IEnumerable<StudySummary> rows, WorkContext work)
    {
        IEnumerable<Bar> bars = rows.Select(row =>
            Bar.Around(EvaluationNames.Marked(row.Method, [row.Verdict]), row.Accuracy, row.StandardDeviation)
        );
        return Draw(bars, chance: null, isCohort: true, work);
    }

    private static Bar BarOf(IGrouping<string, Evaluation> method, bool isCohort)
    {
        string name = EvaluationNames.Marked(method.Key, method.Select(result => result.Verdict));
        double[] scores = [.. method.Select(result => result.Accuracy)];
        if (isCohort)
        {
            return Bar.Around(name, scores.Average(), Statistics.StandardDeviation(scores)) with { Subjects = scores };
        }

        (double lower, double upper) = method.First().Interval;
        return new Bar(name, scores.Average(), lower, upper);
    }

    private static Figure Draw(IEnumerable<Bar> all, double? chance, bool isCohort, WorkContext work)
    {
        // The axis goes on past 100, to make room for the numbers.
        Bar[] bars = Panels.Few(all.OrderByDescending(bar => bar.Mean), "methods", work, MostBars);
        PlotModel model = Chart.Create(
            "Accuracy by method",
            AccuracyFigures.AccuracyAxis(115),
            Chart.Names("", [.. bars.Select(bar => bar.Name)], 28, downwards: true)
        );
        foreach ((int row, Bar bar) in bars.Index())
        {
            bool isBaseline = bar.Name == nameof(BandMethod.Classic);
            model.AddBar(row, 100 * bar.Mean, Chart.Colour(isBaseline ? 4 : 5));
            model.AddText(Invariant($"{100 * bar.Mean:0.0}"), 113, row, Chart.Ink, HorizontalAlignment.Right);
        }

        model.AddSegments(bars.Select(Whisker), Chart.Ink, isCohort ? "Standard deviation" : "95 % interval");
        string? dotName = bars[0].Subjects.Length > 0 ? "A subject" : null;
        model.AddDots(bars.SelectMany(SubjectDots), Chart.Colour(0), size: 3, dotName);
        if (chance is { } level)
        {
            model.AddSegments(
                [LineSegment.Vertical(100 * level, -0.5, bars.Length - 0.5)],
                Chart.Ink,
                "Chance",
                dashed: true
            );
        }

        string measure = isCohort ? "Mean accuracy over subjects" : "Accuracy";
        return new Figure(PlotKind.Accuracy, model, $"{measure}, on trials that the method was not fitted to.");
    }

    private static LineSegment Whisker(Bar bar, int row) =>
        LineSegment.Horizontal(row, 100 * Math.Max(0, bar.Lower), 100 * Math.Min(1, bar.Upper));

    /// <summary>Spread over the middle of the bar, so that equal scores do not hide each other.</summary>
    private static IEnumerable<(double X, double Y)> SubjectDots(Bar bar, int row) =>
        bar.Subjects.Select((score, i) => (100 * score, row - 0.25 + (0.5 * (i + 0.5) / bar.Subjects.Length)));

    private sealed record Bar(string Name, double Mean, double Lower, double Upper)
    {
        public double[] Subjects { get; init; } = [];

        public static Bar Around(string name, double mean, double deviation) =>
            new(name, mean, mean - deviation, mean + deviation);
    }
}
