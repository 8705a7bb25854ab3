namespace EegBands;

/// <summary>Group statistics, paired by subject.</summary>
internal static class StudyStatistics
{
    /// <summary>A row a method, best first.</summary>
    public static StudySummary[] Measure(IReadOnlyList<SubjectScore> scores, string baselineMethod, WorkContext work)
    {
        RequireOneScoreEach(scores);
        IGrouping<string, SubjectScore>[] methods = [.. scores.GroupBy(score => score.Method)];
        IGrouping<string, SubjectScore>? baseline = methods.FirstOrDefault(method =>
            ChannelSelector.Same(method.Key, baselineMethod)
        );
        if (baseline is null)
        {
            string present = Prose.List(methods.Select(method => method.Key));
            throw new EegException(
                Problem.InvalidSetting,
                $"-BaselineMethod {baselineMethod} is not among the results: {present}."
            );
        }

        WarnOfFlaws(scores, work);
        StudySummary[] rows = StudyVerdicts.AgainstChance(
            [.. methods.Select(method => Summarize(method, baseline, work))],
            [.. methods.Select(InFixedOrder)]
        );
        StudySummary[] tested = [.. rows.Where(row => row.WilcoxonPValue is not null)];
        WarnIfTooFewPairs(tested, work);
        return
        [
            .. rows.Where(row => row.WilcoxonPValue is null)
                .Concat(WithHolm(tested))
                .OrderByDescending(row => Math.Round(row.Accuracy, 12))
                .ThenBy(row => row.Method, StringComparer.Ordinal),
        ];
    }

    /// <summary>So that shards that arrive in any order give the same sums.</summary>
    private static SubjectScore[] InFixedOrder(IEnumerable<SubjectScore> scores) =>
        [.. scores.OrderBy(score => score.Subject, StringComparer.Ordinal)];

    private static void WarnOfFlaws(IReadOnlyList<SubjectScore> scores, WorkContext work)
    {
        string[] confounded =
        [
            .. InFixedOrder(scores).Where(score => score.Confounded).Select(score => score.Subject).Distinct(),
        ];
        if (confounded.Length > 0)
        {
            work.Warn(
                $"The design is confounded in {Prose.List(confounded, 8)}, "
                    + "so a gain in accuracy may be a gain in detecting drift, or whatever else came with the classes."
            );
        }

        if (scores.Any(score => score.Chance is null))
        {
            work.Warn(
                "The rows have no Chance, so a method may beat the baseline without beating chance. "
                    + "Keep the columns Chance, PValue and Verdict."
            );
        }
    }

    private static void RequireOneScoreEach(IReadOnlyList<SubjectScore> scores)
    {
        foreach (((string subject, string method), int count) in scores.CountBy(score => (score.Subject, score.Method)))
        {
            if (count > 1)
            {
                throw new EegException(
                    Problem.InvalidInput,
                    $"The subject '{subject}' has {count} results for {method}, and pairing needs one. "
                        + "Name each person with Import-EegRecording -Subject."
                );
            }
        }
    }

    private static void WarnIfTooFewPairs(StudySummary[] tested, WorkContext work)
    {
        if (tested.Length == 0)
        {
            return;
        }

        // The smallest p-value of n pairs is 2 / 2^n.
        int pairs = tested.Max(row => row.Pairs);
        double smallestAdjusted = tested.Length * Math.Pow(2, 1 - pairs);
        if (smallestAdjusted >= Verdicts.Alpha)
        {
            work.Warn(
                $"With {pairs} subjects and {Prose.Count(tested.Length, "comparison")}, "
                    + "Wilcoxon's corrected test cannot show a gain, however large."
            );
        }
    }

    private static IEnumerable<StudySummary> WithHolm(StudySummary[] tested)
    {
        double[] adjusted = Significance.Holm([.. tested.Select(row => row.WilcoxonPValue!.Value)]);
        return tested.Select((row, i) => row with { AdjustedPValue = adjusted[i] });
    }

    private static StudySummary Summarize(
        IGrouping<string, SubjectScore> method,
        IGrouping<string, SubjectScore> baseline,
        WorkContext work
    )
    {
        SubjectScore[] scores = InFixedOrder(method);
        Dictionary<string, double> baselineOf = baseline.ToDictionary(score => score.Subject, score => score.Accuracy);
        SubjectScore[] pairs = [.. scores.Where(score => baselineOf.ContainsKey(score.Subject))];
        var row = new StudySummary
        {
            Method = method.Key,
            Subjects = scores.Length,
            Accuracy = scores.Average(score => score.Accuracy),
            StandardDeviation = Statistics.StandardDeviation([.. scores.Select(score => score.Accuracy)]),
            BaselineMethod = baseline.Key,
            Pairs = pairs.Length,
            Optimistic = scores.Any(score => score.Optimistic),
            Confounded = scores.Any(score => score.Confounded),
        };
        if (pairs.Length < Math.Max(scores.Length, baselineOf.Count))
        {
            work.Warn(
                $"{method.Key} is tested on the {Prose.Count(pairs.Length, "subject")} "
                    + $"that have a result for it and for {baseline.Key}."
            );
        }

        if (method == baseline || pairs.Length == 0)
        {
            return row;
        }

        double[] own = [.. pairs.Select(score => score.Accuracy)];
        double[] others = [.. pairs.Select(score => baselineOf[score.Subject])];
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
