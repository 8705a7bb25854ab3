namespace EegBands;

/// <summary>The exact p-value: how often shuffled labels score as well, with the whole selection redone.</summary>
internal static class PermutationTest
{
    private const int MostRedraws = 100;

    /// <summary>(1 + permutations that score as well) / (1 + permutations).</summary>
    public static double PValue(Recipe recipe, TestDesign design, double accuracy, WorkContext work)
    {
        using WorkProgress progress = work.Begin($"Permuting labels for {recipe.Method.Name}", design.PermutationCount);
        WorkContext quiet = work.Quiet();
        bool ScoresAsWell(int index)
        {
            Random random = SeededRandom.Create(work.Seed, RandomUse.Permutation, index);
            (int[] labels, Fold[] folds) = Draw(design.Plan, random);
            TrialSet shuffled = design.Trials.WithLabels(labels);
            FoldOutcome[] outcomes = CrossValidator.Run(recipe, shuffled, folds, design.Smooth, quiet);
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
            int[] labels = plan.PermuteLabels(random);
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
