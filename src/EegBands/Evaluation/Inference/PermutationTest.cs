namespace EegBands;

/// <summary>The exact p-value: how often the design's other arrangements of the classes score as well.</summary>
internal static class PermutationTest
{
    private const int MostRedraws = 100;
    private const double MostBytesRemembered = 1e9;

    /// <summary>
    /// (1 + permutations that score as well) / (1 + permutations), with the selection redone for each.
    /// </summary>
    public static double PValue(Recipe recipe, TestDesign design, FoldOutcome[] seen, WorkContext work)
    {
        using WorkProgress progress = work.Begin($"Permuting labels for {recipe.Method.Name}", design.PermutationCount);
        WorkContext quiet = work.Quiet();
        double accuracy = Scoring.Accuracy(seen, design.Trials.Labels);
        TrialSet trials = design.Trials.For(design.Trials.Use with { Memory = MemoryFor(design) });
        bool ScoresAsWell(int index)
        {
            Random random = SeededRandom.Create(work.Seed, RandomUse.Permutation, index);
            (int[] labels, Fold[] folds) = Draw(design.Plan, random);

            // With separate test data only their labels move, so the training and the predictions stay the same.
            FoldOutcome[] outcomes = design.HasTestData
                ? seen
                : CrossValidator.Run(recipe, trials.WithLabels(labels), folds, design.Smooth, quiet);
            progress.Advance();
            return Scoring.Accuracy(outcomes, labels) >= accuracy - 1e-12;
        }

        int asGood = work.Map(design.PermutationCount, ScoresAsWell).Count(good => good);
        return (1.0 + asGood) / (1 + design.PermutationCount);
    }

    /// <summary>For as many folds as fit. Folds that are dealt anew for each permutation never use it.</summary>
    private static FoldMemory MemoryFor(TestDesign design)
    {
        // The largest method keeps some fifty kernels at three penalties, and a dozen tangent vectors a trial.
        double trials = design.Trials.Count;
        double tangent = LaneEigenSolver.PackedLength(Math.Min(64, design.Trials.Channels.Length));
        double bytesAFold = sizeof(double) * trials * ((150 * Math.Min(trials, 600)) + (12 * tangent));
        IEnumerable<Fold> folds = design.Folds.Take((int)(MostBytesRemembered / bytesAFold));
        return design.Trials.CreateMemory(folds.SelectMany(fold => new[] { fold.Train, fold.Test }));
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
