namespace EegBands;

/// <summary>Turns the predictions of the folds into an evaluation.</summary>
internal static class Scoring
{
    public static double Accuracy(IEnumerable<FoldOutcome> outcomes, int[] labels) =>
        outcomes
            .SelectMany(outcome =>
                outcome.Fold.Test.Select((trial, row) => outcome.Predicted(row) == labels[trial] ? 1 : 0)
            )
            .Average();

    public static Evaluation Summarize(Recipe recipe, TestDesign design, FoldOutcome[] outcomes)
    {
        TrialSet trials = design.Trials;
        (int Fold, int Trial, int Actual, int Predicted, double[] Probabilities)[] rows =
        [
            .. outcomes.SelectMany(
                (outcome, f) =>
                    outcome.Fold.Test.Select(
                        (trial, row) =>
                            (
                                f,
                                trial,
                                trials.Labels[trial],
                                outcome.Predicted(row),
                                outcome.Probabilities.Row(row).ToArray()
                            )
                    )
            ),
        ];

        double accuracy = Accuracy(outcomes, trials.Labels);
        int[] tested = [.. rows.Select(row => row.Actual).Distinct().Order()];
        double Share(Func<int, bool> test) => Enumerable.Range(0, rows.Length).Count(test) / (double)rows.Length;
        double chance = tested.Max(k => Share(i => rows[i].Actual == k));
        double agreement = tested.Sum(k => Share(i => rows[i].Actual == k) * Share(i => rows[i].Predicted == k));

        // Repeats and overlapping windows are no new evidence, so the binomial test counts independent units.
        Dictionary<int, double> unitAccuracies = rows.GroupBy(row => design.Units[row.Trial])
            .ToDictionary(unit => unit.Key, unit => unit.Average(row => row.Actual == row.Predicted ? 1 : 0));
        int units = unitAccuracies.Count;

        FoldScore[] folds =
        [
            .. outcomes.Select(
                (outcome, f) =>
                    new FoldScore(
                        f + 1,
                        Accuracy([outcome], trials.Labels),
                        outcome.Fold.Train.Length,
                        outcome.Fold.Test.Length,
                        outcome.FeatureCount
                    )
            ),
        ];
        TestPrediction[] predictions =
        [
            .. rows.Select(row => new TestPrediction(
                row.Fold + 1,
                trials[row.Trial].Recording,
                trials[row.Trial].Trial,
                trials[row.Trial].Time,
                trials.Classes[row.Actual],
                trials.Classes[row.Predicted],
                row.Probabilities[row.Predicted]
            )),
        ];
        return new Evaluation
        {
            Subject = string.Join(
                '+',
                trials.Epochs.Select(epoch => epoch.Source.Subject).Where(subject => subject.Length > 0).Distinct()
            ),
            Method = recipe.Method.Name,
            Classifier = recipe.Classifier.Name,
            Accuracy = accuracy,
            StandardDeviation = Statistics.StandardDeviation([.. folds.Select(fold => fold.Accuracy)]),
            BalancedAccuracy = tested.Average(k =>
                rows.Where(row => row.Actual == k).Average(row => row.Predicted == k ? 1 : 0)
            ),
            Kappa = agreement < 1 ? (accuracy - agreement) / (1 - agreement) : 0,
            Auc = tested.Average(k =>
                Auc([.. rows.Select(row => row.Probabilities[k])], [.. rows.Select(row => row.Actual == k)])
            ),
            Chance = chance,
            PValue = Significance.BinomialTail((int)Math.Floor((accuracy * units) + 1e-9), units, chance),
            PValueKind = "approximate",
            Trials = rows.Select(row => row.Trial).Distinct().Count(),
            Features = (int)Math.Round(folds.Average(fold => fold.Features)),
            Validation = design.Plan.ToString(),
            Details = new EvaluationDetails(
                trials.Classes,
                folds,
                [.. outcomes.Select(outcome => outcome.Bands)],
                predictions
            )
            {
                UnitAccuracies = unitAccuracies,
            },
        };
    }

    /// <summary>The chance that a positive scores above a negative (Mann and Whitney); one half when either is absent.</summary>
    private static double Auc(double[] scores, bool[] positive)
    {
        double positives = positive.Count(isPositive => isPositive),
            negatives = positive.Length - positives;
        double rankSum = Statistics.Ranks(scores).Where((_, i) => positive[i]).Sum();
        return positives * negatives == 0
            ? 0.5
            : (rankSum - (positives * (positives + 1) / 2)) / (positives * negatives);
    }
}
