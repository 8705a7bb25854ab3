namespace EegBands;

/// <summary>The exact p-value: how often the design's other arrangements of the classes score as well.</summary>
internal static class PermutationTest
{
    private const int MostRedraws = 100;

    /// <summary>
    /// (1 + permutations that score as well) / (1 + permutations), with the selection redone for each.
    /// </summary>
    public static double PValue(Recipe recipe, TestDesign design, FoldOutcome[] seen, WorkContext work)
    {
        using WorkProgress progress = work.Begin($"Permuting labels for {recipe.Method.Name}", design.PermutationCount);
        WorkContext quiet = work.Quiet();
        double accuracy = Scoring.Accuracy(seen, design.Trials.Labels);
        bool ScoresAsWell(int index)
        {
            Random random = SeededRandom.Create(work.Seed, RandomUse.Permutation, index);
            (int[] labels, Fold[] folds) = Draw(design.Plan, random);

            // With separate test data only their labels move, so the training and the predictions stay the same.
            FoldOutcome[] outcomes = design.HasTestData
                ? seen
                : CrossValidator.Run(recipe, design.Trials.WithLabels(labels), folds, design.Smooth, quiet);
            progress.Advance();
            return Scoring.Accuracy(outcomes, labels) >= accuracy - 1e-12;
        }

        int asGood = work.Map(design.PermutationCount, ScoresAsWell).Count(good => good);
        return (1.0 + asGood) / (1 + design.PermutationCount);
    }

    private static (int[] Labels, Fold[] Folds) Draw(FoldPlan plan, Random random)
    {
        for (int attempt = 1; ; attempt++)
        {
            int[] labels = plan.Design.Shuffle(random);
            try
            {
                return (labels, plan.Deal(labels));
            }
            catch (EegException) when (attempt < MostRedraws)
            {
                // The true labels leave every class in every training set, so only draws that do so are comparable.
            }
        }
    }
}
