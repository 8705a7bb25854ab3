namespace EegBands;

/// <summary>The exact p-value: how often the design's other arrangements of the classes score as well.</summary>
internal static class PermutationTest
{
    /// <summary>The result with its exact p-value. The selection is redone for each arrangement.</summary>
    public static Evaluation Of(
        Evaluation result,
        Recipe recipe,
        TestDesign design,
        FoldOutcome[] seen,
        WorkContext work
    )
    {
        WorkContext quiet = work.Quiet();
        IEnumerable<int[]> sets = design.Folds.SelectMany(fold => new[] { fold.Train, fold.Test });
        HashSet<IndexKey> recurring = [.. sets.Select(positions => design.Trials.Subset(positions).Key)];
        TrialSet trials = design.Trials.For(design.Trials.Use with { RecurringFolds = recurring });
        double Accuracy(int[] arrangement)
        {
            int[] labels = design.Plan.Design.LabelsOfEpochs(arrangement);
            if (TryDeal(design.Plan, labels) is not { } folds)
            {
                return double.NaN;
            }

            // With separate test data only their labels move, so the training and the predictions stay the same.
            FoldOutcome[] outcomes = design.HasTestData
                ? seen
                : CrossValidator.Run(recipe, trials.WithLabels(labels), folds, design.Settings.Smooth, quiet);
            return Scoring.Accuracy(outcomes, labels);
        }

        var arrangements = new Arrangements(
            design.Plan.Design.LabelsByStratum,
            design.Settings.PermutationCount,
            work.Seed
        );
        double[] permuted = arrangements.Statistics($"Permuting labels for {recipe.Method.Name}", Accuracy, work);
        Votes votes = result.Details.Votes! with
        {
            PermutedAccuracies = [.. permuted.Select(accuracy => double.IsNaN(accuracy) ? (double?)null : accuracy)],
        };
        return result with
        {
            PValue = new NullDistribution(permuted).PValue(result.Accuracy),
            Details = result.Details with { Votes = votes },
        };
    }

    /// <summary>
    /// The true labels leave every class in every training set, so only those that do are comparable.
    /// </summary>
    private static Fold[]? TryDeal(FoldPlan plan, int[] labels)
    {
        try
        {
            return plan.Deal(labels);
        }
        catch (EegException)
        {
            return null;
        }
    }
}
