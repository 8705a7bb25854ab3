using OxyPlot;
using OxyPlot.Axes;

namespace EegBands;

/// <summary>Curves of accuracy. Results of several subjects are averaged.</summary>
internal static class AccuracyFigures
{
    public static LinearAxis AccuracyAxis(double maximum = 105)
    {
        LinearAxis axis = Chart.Axis("Accuracy (%)", 0, maximum);
        axis.MajorStep = 20;
        return axis;
    }

    /// <summary>Null unless a method was tested with several numbers of bands.</summary>
    public static Figure? ByBandCount(IReadOnlyList<Evaluation> results)
    {
        bool isCohort = EvaluationNames.IsCohort(results);
        foreach (IGrouping<string, Evaluation> method in results.GroupBy(result => result.Method))
        {
            CountScore[] scores = ScoresByCount(method, isCohort);
            if (scores.Length >= 2)
            {
                string caption = $"The mean and standard deviation over {(isCohort ? "subjects" : "folds")}.";
                return new Figure(PlotKind.BandCount, DrawCounts(method.Key, scores, results), caption);
            }
        }

        return null;
    }

    /// <summary>Null unless a time course was asked for.</summary>
    public static Figure? OverTime(IReadOnlyList<Evaluation> results, WorkContext work)
    {
        Evaluation[] timed = [.. results.Where(result => result.Details.TimeCourse.Length > 0)];
        if (timed.Length == 0)
        {
            return null;
        }

        LinearAxis time = Chart.Axis("End of the window, from the marker (s)");
        PlotModel model = Chart.Create("Accuracy over the trial", time, AccuracyAxis());
        IGrouping<string, Evaluation>[] methods = Panels.Curves(EvaluationNames.Group(timed), work);
        for (int i = 0; i < methods.Length; i++)
        {
            model.AddCurve(methods[i].Key, i, MeanTimeCourse(methods[i])).Mark();
        }

        double[] times = [.. timed.SelectMany(result => result.Details.TimeCourse).Select(point => point.Time)];
        AddChance(model, timed, times.Min() - 0.1, times.Max() + 0.1);
        return new Figure(
            PlotKind.TimeCourse,
            model,
            "The accuracy of a window of one second that slides over the test trials."
        );
    }

    private static IEnumerable<(double Time, double Percent)> MeanTimeCourse(IEnumerable<Evaluation> results) =>
        results
            .SelectMany(result => result.Details.TimeCourse)
            .GroupBy(point => point.Time, point => point.Accuracy)
            .OrderBy(time => time.Key)
            .Select(time => (time.Key, 100 * time.Average()));

    private static CountScore[] ScoresByCount(IEnumerable<Evaluation> results, bool isCohort)
    {
        List<CountScore> scores = [];
        foreach (IGrouping<int?, Evaluation> same in results.GroupBy(EvaluationNames.BandCount))
        {
            if (same.Key is not { } count)
            {
                continue;
            }

            double[] accuracies = [.. same.Select(result => result.Accuracy)];
            double deviation = isCohort
                ? Statistics.StandardDeviation(accuracies)
                : same.Average(result => result.StandardDeviation);
            scores.Add(new CountScore(count, 100 * accuracies.Average(), 100 * deviation));
        }

        return [.. scores.OrderBy(score => score.Count)];
    }

    private static PlotModel DrawCounts(string method, CountScore[] scores, IReadOnlyList<Evaluation> results)
    {
        double from = scores[0].Count - 0.5;
        double to = scores[^1].Count + 0.5;
        LinearAxis counts = Chart.Axis("Bands a channel (K)", from, to);
        counts.MinimumMajorStep = 1;
        PlotModel model = Chart.Create("Accuracy by the number of bands", counts, AccuracyAxis());
        model.AddCurve(method, 0, scores.Select(score => ((double)score.Count, score.Mean))).Mark();
        model.AddSegments(scores.Select(score => score.Whisker), Chart.Colour(0));

        Evaluation[] classic = [.. results.Where(result => result.Method == nameof(BandMethod.Classic))];
        if (classic.Length > 0)
        {
            double level = 100 * classic.Average(result => result.Accuracy);
            model.AddCurve(nameof(BandMethod.Classic), 1, [(from, level), (to, level)]);
        }

        AddChance(model, results, from, to);
        return model;
    }

    private static void AddChance(PlotModel model, IEnumerable<Evaluation> results, double from, double to)
    {
        double chance = 100 * results.Average(result => result.Chance);
        model.AddSegments([LineSegment.Horizontal(chance, from, to)], Chart.Ink, "Chance", dashed: true);
    }

    /// <summary>The accuracy with so many bands, in percent.</summary>
    private sealed record CountScore(int Count, double Mean, double Deviation)
    {
        public LineSegment Whisker => LineSegment.Vertical(Count, Mean - Deviation, Mean + Deviation);
    }
}
