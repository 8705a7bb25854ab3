namespace EegBands;

/// <summary>What one fold said of one epoch. The epoch is a position in the trials, and classes are indices.</summary>
internal sealed record Answer(int Fold, int Epoch, int Actual, int Predicted, double[] Probabilities)
{
    public bool IsRight => Actual == Predicted;
}

/// <summary>Turns the predictions of the folds into an evaluation.</summary>
internal static class Scoring
{
    public static double Accuracy(IEnumerable<FoldOutcome> outcomes, int[] labels) =>
        ShareRight(Answers(outcomes, labels));

    public static Evaluation Summarize(
        string method,
        string classifier,
        TestDesign design,
        FoldOutcome[] outcomes,
        Caveat[] caveats,
        WorkContext work
    )
    {
        TrialSet trials = design.Trials;
        List<Answer> answers = Answers(outcomes, trials.Labels);
        int[] classes = [.. answers.Select(answer => answer.Actual).Distinct().Order()];
        double accuracy = ShareRight(answers);
        double chance = classes.Max(label => Share(answers, answer => answer.Actual == label));

        ExperimentDesign plan = design.Plan.Design;
        var test = new ChanceTest(plan, answers, foldsTrainEachOther: outcomes.Length > 1);
        int epochs = answers.DistinctBy(answer => answer.Epoch).Count();

        FoldScore[] folds = [.. outcomes.Select((outcome, index) => Score(outcome, index + 1, trials.Labels))];
        Band[][] bands = [.. outcomes.Select(outcome => outcome.Bands)];
        TestPrediction[] predictions = [.. answers.Select(answer => Describe(answer, trials))];
        double pValue = accuracy > chance ? test.PValue() : Math.Max(0.5, test.PValue());
        return new Evaluation
        {
            Subject = trials.Subjects,
            Method = method,
            Classifier = classifier,
            Accuracy = accuracy,
            StandardDeviation = Statistics.StandardDeviation([.. folds.Select(fold => fold.Accuracy)]),
            BalancedAccuracy = classes.Average(label => ShareRight(answers.Where(answer => answer.Actual == label))),
            Kappa = Kappa(answers, classes),
            Auc = classes.Average(label => Auc(answers, label)),
            Chance = chance,
            // Drift can give any accuracy, so none is surprising.
            PValue = design.IsConfounded ? 1 : pValue,
            PValueKind = design.Settings.PermutationCount > 0 ? "permutation" : "approximate",
            Optimistic = caveats.Any(caveat => caveat.Kind == CaveatKind.Optimistic),
            Trials = epochs,
            Features = (int)Math.Round(folds.Average(fold => fold.Features)),
            Validation = design.Plan.ToString(),
            Details = new EvaluationDetails(trials.Classes, folds, bands, predictions)
            {
                Calibrated = Calibrated(predictions, answers, [.. outcomes.Select(outcome => outcome.Power)]),
                UnitAccuracies = test.UnitAccuracies,
                Votes = design.IsConfounded ? null : test.Votes,
                Data = design.Summary,
                Design = design,
                Caveats = caveats,
                Warnings = work.AllWarnings,
                Support = new Support(plan.Kind, test.UnitCount, test.EffectiveCount(epochs), plan.SmallestPValue)
                {
                    Confounder = plan.Confounder,
                },
            },
        };
    }

    private static List<Answer> Answers(IEnumerable<FoldOutcome> outcomes, int[] labels)
    {
        List<Answer> answers = [];
        foreach ((int fold, FoldOutcome outcome) in outcomes.Index())
        {
            foreach ((int row, int epoch) in outcome.Fold.Test.Index())
            {
                double[] probabilities = outcome.Probabilities.Row(row).ToArray();
                answers.Add(new Answer(fold + 1, epoch, labels[epoch], outcome.Predicted(row), probabilities));
            }
        }

        return answers;
    }

    private static double Share(IEnumerable<Answer> answers, Func<Answer, bool> holds) =>
        answers.Average(answer => holds(answer) ? 1 : 0);

    private static double ShareRight(IEnumerable<Answer> answers) => Share(answers, answer => answer.IsRight);

    private static FoldScore Score(FoldOutcome outcome, int number, int[] labels)
    {
        (int[] train, int[] test) = outcome.Fold;
        return new FoldScore(number, Accuracy([outcome], labels), train.Length, test.Length, outcome.FeatureCount);
    }

    private static TestPrediction Describe(Answer answer, TrialSet trials)
    {
        Epoch epoch = trials[answer.Epoch];
        return new TestPrediction(
            answer.Fold,
            epoch.Recording,
            epoch.Trial,
            epoch.Time,
            trials.Classes[answer.Actual],
            trials.Classes[answer.Predicted],
            answer.Probabilities[answer.Predicted]
        );
    }

    private static Lazy<TestPrediction[]> Calibrated(TestPrediction[] rows, List<Answer> answers, Lazy<double>[] powers)
    {
        double Probability(Answer answer) =>
            CalibratedModel.Temper(answer.Probabilities, powers[answer.Fold - 1].Value)[answer.Predicted];
        return new(() => [.. rows.Zip(answers, (row, answer) => row with { Probability = Probability(answer) })]);
    }

    /// <summary>Cohen's: (accuracy − luck) / (1 − luck), where luck is the agreement of unrelated answers.</summary>
    private static double Kappa(List<Answer> answers, int[] classes)
    {
        double AgreementOn(int label) =>
            Share(answers, answer => answer.Actual == label) * Share(answers, answer => answer.Predicted == label);
        double luck = classes.Sum(AgreementOn);
        return luck < 1 ? (ShareRight(answers) - luck) / (1 - luck) : 0;
    }

    /// <summary>The chance that an epoch of the class scores above one of another (Mann and Whitney).</summary>
    private static double Auc(List<Answer> answers, int label)
    {
        double positives = answers.Count(answer => answer.Actual == label);
        double pairs = positives * (answers.Count - positives);
        if (pairs == 0)
        {
            return 0.5;
        }

        double[] ranks = Statistics.Ranks(answers.Select(answer => answer.Probabilities[label]));
        double rankSum = ranks.Where((_, i) => answers[i].Actual == label).Sum();
        return (rankSum - (positives * (positives + 1) / 2)) / pairs;
    }
}
