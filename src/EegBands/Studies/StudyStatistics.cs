namespace EegBands;

/// <summary>The part of an evaluation that group statistics need, which a CSV file keeps too.</summary>
internal sealed record SubjectScore(string Subject, string Method, double Accuracy, bool Optimistic);

/// <summary>Group statistics, paired by subject.</summary>
internal static class StudyStatistics
{
    /// <summary>A row a method, best first.</summary>
    public static StudySummary[] Measure(IReadOnlyList<SubjectScore> scores, string baselineMethod, WorkContext work)
    {
        if (
            scores.CountBy(score => (score.Subject, score.Method)).FirstOrDefault(pair => pair.Value > 1) is
            { Value: > 1 } repeated
        )
        {
            throw new EegException(
                Problem.InvalidInput,
                $"The subject '{repeated.Key.Subject}' has {repeated.Value} results for {repeated.Key.Method}, and pairing needs one. "
                    + "Name each person with Import-EegRecording -Subject."
            );
        }

        IGrouping<string, SubjectScore>[] methods = [.. scores.GroupBy(score => score.Method)];
        IGrouping<string, SubjectScore> baseline = methods.FirstOrDefault(method =>
            ChannelSelector.Same(method.Key, baselineMethod)
        )
            ?? throw new EegException(
                Problem.InvalidSetting,
                $"-BaselineMethod {baselineMethod} is not among the results: {Prose.List(methods.Select(method => method.Key))}."
            );

        StudySummary[] rows = [.. methods.Select(method => Summarize(method, baseline, work))];
        List<StudySummary> tested = [.. rows.Where(row => row.WilcoxonPValue is not null)];

        // The smallest p-value of n pairs is 2 / 2^n.
        if (
            tested.Count > 0
            && tested.Max(row => row.Pairs) is var pairs
            && tested.Count * Math.Pow(2, 1 - pairs) >= Comparison.Alpha
        )
        {
            work.Warn(
                $"With {pairs} subjects and {Prose.Count(tested.Count, "comparison")}, Wilcoxon's corrected test cannot show a gain, however large."
            );
        }

        double[] adjusted = Significance.Holm([.. tested.Select(row => row.WilcoxonPValue!.Value)]);
        return
        [
            .. rows.Select(row =>
                    tested.IndexOf(row) is >= 0 and var i ? row with { AdjustedPValue = adjusted[i] } : row
                )
                .OrderByDescending(row => Math.Round(row.Accuracy, 12))
                .ThenBy(row => row.Method, StringComparer.Ordinal),
        ];
    }

    private static StudySummary Summarize(
        IGrouping<string, SubjectScore> method,
        IGrouping<string, SubjectScore> baseline,
        WorkContext work
    )
    {
        // In a fixed order, so that shards that arrive in any order give the same sums.
        SubjectScore[] scores = [.. method.OrderBy(score => score.Subject, StringComparer.Ordinal)];
        (double Own, double Baseline)[] pairs =
        [
            .. scores.Join(
                baseline,
                own => own.Subject,
                other => other.Subject,
                (own, other) => (own.Accuracy, other.Accuracy)
            ),
        ];
        var row = new StudySummary
        {
            Method = method.Key,
            Subjects = scores.Length,
            Accuracy = scores.Average(score => score.Accuracy),
            StandardDeviation = Statistics.StandardDeviation([.. scores.Select(score => score.Accuracy)]),
            BaselineMethod = baseline.Key,
            Pairs = pairs.Length,
            Optimistic = scores.Any(score => score.Optimistic),
        };
        if (pairs.Length < Math.Max(scores.Length, baseline.Count()))
        {
            work.Warn(
                $"{method.Key} is tested on the {Prose.Count(pairs.Length, "subject")} that have a result for it and for {baseline.Key}."
            );
        }

        if (method == baseline || pairs.Length == 0)
        {
            return row;
        }

        double[] own = [.. pairs.Select(pair => pair.Own)],
            others = [.. pairs.Select(pair => pair.Baseline)];
        row = row with { Difference = own.Average() - others.Average() };
        if (pairs.Length < 2)
        {
            work.Warn("A paired test needs two subjects or more.");
            return row;
        }

        (double t, double tP) = Significance.PairedT(own, others);
        (double w, double wP) = Significance.Wilcoxon(own, others);
        return row with { TStatistic = t, TPValue = tP, WilcoxonStatistic = w, WilcoxonPValue = wP };
    }
}
