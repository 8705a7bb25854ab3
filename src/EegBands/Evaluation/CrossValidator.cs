namespace EegBands;

/// <summary>One fold's selection and its predictions, a row for each of its test trials.</summary>
internal sealed record FoldOutcome(Fold Fold, Band[] Bands, int FeatureCount, Matrix Probabilities)
{
    public int Predicted(int row) => Statistics.ArgMax(Probabilities.Row(row));
}

/// <summary>Fits a recipe to the training part of every fold, and scores it on the rest.</summary>
internal static class CrossValidator
{
    private const int MostRedraws = 100;

    public static Evaluation Evaluate(Recipe recipe, TestDesign design, string? optimism, WorkContext work)
    {
        optimism ??= design.Optimism;
        if (optimism is not null)
        {
            work.Warn($"The result is optimistic: {optimism}.");
        }

        FoldOutcome[] outcomes = Run(recipe, design.Trials, design.Folds, design.Smooth, work);
        Evaluation evaluation = Scoring.Summarize(recipe, design, outcomes);
        evaluation = evaluation with
        {
            Optimistic = optimism is not null,
            Details = evaluation.Details with
            {
                Data = design.Summary,
                Warnings = work.AllWarnings,
                Origin = (recipe, design.Training.WithOwnCache()),
            },
        };
        return design.PermutationCount == 0
            ? evaluation
            : evaluation with
            {
                PValue = PermutationPValue(recipe, design, evaluation.Accuracy, work),
                PValueKind = "permutation",
            };
    }

    public static FoldOutcome[] Run(Recipe recipe, TrialSet trials, Fold[] folds, double smooth, WorkContext work)
    {
        using WorkProgress progress = work.Begin($"Testing {recipe.Method.Name}", folds.Length);
        return
        [
            .. folds.Select(fold =>
            {
                work.Cancellation.ThrowIfCancellationRequested();
                FittedRecipe fitted = recipe.Fit(trials.Subset(fold.Train), work);
                TrialSet test = trials.Subset(fold.Test);
                Matrix probabilities = fitted.Predict(test, work);
                progress.Advance();
                return new FoldOutcome(
                    fold,
                    fitted.Bands,
                    fitted.FeatureCount,
                    smooth > 0 ? Smoothed(probabilities, test, smooth) : probabilities
                );
            }),
        ];
    }

    private static Matrix Smoothed(Matrix probabilities, TrialSet test, double seconds)
    {
        var smoothed = new Matrix(probabilities.Rows, probabilities.Columns);
        foreach (IGrouping<string, int> recording in test.Positions.GroupBy(i => test[i].RecordingKey))
        {
            var median = new CausalMedian(seconds);
            foreach (int i in recording.OrderBy(i => test[i].Time))
            {
                median.Add(test[i].Time, probabilities.Row(i).ToArray()).CopyTo(smoothed.Row(i));
            }
        }

        return smoothed;
    }

    /// <summary>(1 + permutations that score as well) / (1 + permutations), with the whole selection redone for each.</summary>
    private static double PermutationPValue(Recipe recipe, TestDesign design, double accuracy, WorkContext work)
    {
        using WorkProgress progress = work.Begin($"Permuting labels for {recipe.Method.Name}", design.PermutationCount);
        WorkContext quiet = work.Quiet();
        bool[] asGood = work.Map(design.PermutationCount, index =>
        {
            (int[] labels, Fold[] folds) = Draw(
                design.Plan,
                SeededRandom.Create(work.Seed, RandomUse.Permutation, index)
            );
            FoldOutcome[] outcomes = Run(recipe, design.Trials.WithLabels(labels), folds, design.Smooth, quiet);
            progress.Advance();
            return Scoring.Accuracy(outcomes, labels) >= accuracy - 1e-12;
        });
        return (1.0 + asGood.Count(good => good)) / (1 + design.PermutationCount);
    }

    /// <summary>The true labels leave every class in every training set, so only permutations that do so too are comparable.</summary>
    private static (int[] Labels, Fold[] Folds) Draw(FoldPlan plan, Random random)
    {
        for (int attempt = 1; ; attempt++)
        {
            int[] labels = plan.PermuteLabels(random);
            try
            {
                return (labels, plan.Deal(labels));
            }
            catch (EegException) when (attempt < MostRedraws) { }
        }
    }
}
