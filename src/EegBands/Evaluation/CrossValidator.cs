namespace EegBands;

/// <summary>One fold's selection and its predictions, a row for each of its test trials.</summary>
internal sealed record FoldOutcome(Fold Fold, Band[] Bands, int FeatureCount, Matrix Probabilities)
{
    public int Predicted(int row) => Statistics.ArgMax(Probabilities.Row(row));
}

/// <summary>Fits a recipe to the training part of every fold, and scores it on the rest.</summary>
internal static class CrossValidator
{
    public static Evaluation Evaluate(Recipe recipe, TestDesign design, string? optimism, WorkContext work)
    {
        optimism ??= design.Optimism;
        if (optimism is not null)
        {
            work.Warn($"The result is optimistic: {optimism}.");
        }

        FoldOutcome[] outcomes = Run(recipe, design.Trials, design.Folds, design.Smooth, work);
        Evaluation scores = Scoring.Summarize(recipe, design, outcomes);
        EvaluationDetails details = scores.Details with
        {
            Data = design.Summary,
            Warnings = work.AllWarnings,
            Origin = (recipe, design.Training.WithOwnCache()),
        };
        Evaluation evaluation = scores with { Optimistic = optimism is not null, Details = details };
        if (design.PermutationCount == 0)
        {
            return evaluation;
        }

        double pValue = PermutationTest.PValue(recipe, design, evaluation.Accuracy, work);
        return evaluation with { PValue = pValue, PValueKind = "permutation" };
    }

    public static FoldOutcome[] Run(Recipe recipe, TrialSet trials, Fold[] folds, double smooth, WorkContext work)
    {
        using WorkProgress progress = work.Begin($"Testing {recipe.Method.Name}", folds.Length);
        List<FoldOutcome> outcomes = [];
        foreach (Fold fold in folds)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            FittedRecipe fitted = recipe.Fit(trials.Subset(fold.Train), work);
            TrialSet test = trials.Subset(fold.Test);
            Matrix probabilities = fitted.Predict(test, work);
            if (smooth > 0)
            {
                probabilities = Smoothed(probabilities, test, smooth);
            }

            outcomes.Add(new FoldOutcome(fold, fitted.Bands, fitted.FeatureCount, probabilities));
            progress.Advance();
        }

        return [.. outcomes];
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
}
