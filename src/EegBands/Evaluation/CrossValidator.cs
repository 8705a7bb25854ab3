namespace EegBands;

/// <summary>One fold's selection and its predictions, a row for each of its test trials.</summary>
internal sealed record FoldOutcome(Fold Fold, Band[] Bands, int FeatureCount, Matrix Probabilities)
{
    /// <summary>What calibrates the probabilities; see <see cref="CalibratedModel"/>.</summary>
    public double Power { get; init; } = 1;

    public int Predicted(int row) => Statistics.ArgMax(Probabilities.Row(row));
}

/// <summary>Fits a recipe to the training part of every fold, and scores it on the rest.</summary>
internal static class CrossValidator
{
    public static Evaluation Evaluate(Recipe recipe, TestDesign design, string? optimism, WorkContext work)
    {
        design.WarnOfLimits(methodCount: 1, work);
        Evaluation result = Verdicts.Alone(Measure(recipe, design, optimism, work));
        Verdicts.WarnIfHopeless(result, work);
        return result;
    }

    /// <summary>The scores, the p-value and the caveats, on which a verdict is still to be passed.</summary>
    public static Evaluation Measure(Recipe recipe, TestDesign design, string? optimism, WorkContext work)
    {
        Caveat[] caveats = optimism is null ? design.Caveats : [TestDesign.Optimism(optimism), .. design.Caveats];
        Array.ForEach(caveats, caveat => work.Warn(caveat.Message));

        FoldOutcome[] outcomes = Run(recipe, design.Trials, design.Folds, design.Smooth, work, design.Calibrates);
        Evaluation scores = Scoring.Summarize(recipe, design, outcomes);
        EvaluationDetails details = scores.Details with
        {
            Data = design.Summary,
            Caveats = caveats,
            Warnings = work.AllWarnings,
            Origin = (recipe, design.Training.WithOwnCache()),
            Trials = design.Trials.WithOwnCache(),
        };
        Evaluation result = scores with
        {
            Optimistic = caveats.Any(caveat => caveat.Kind == CaveatKind.Optimistic),
            PValueKind = design.PermutationCount > 0 ? "permutation" : "approximate",
            Details = details,
        };

        // Drift can give any accuracy, so none is surprising.
        if (result.IsConfounded)
        {
            return result with { PValue = 1 };
        }

        return design.PermutationCount == 0
            ? result
            : result with
            {
                PValue = PermutationTest.PValue(recipe, design, outcomes, work),
            };
    }

    public static FoldOutcome[] Run(
        Recipe recipe,
        TrialSet trials,
        Fold[] folds,
        double smooth,
        WorkContext work,
        bool calibrates = false
    )
    {
        using WorkProgress progress = work.Begin($"Testing {recipe.Method.Name}", folds.Length);
        List<FoldOutcome> outcomes = [];
        foreach (Fold fold in folds)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            TrialSet training = trials.Subset(fold.Train);
            FittedRecipe fitted = recipe.Fit(training, work);
            TrialSet test = trials.Subset(fold.Test);
            Matrix probabilities = fitted.Predict(test, work);
            if (smooth > 0)
            {
                probabilities = Smoothed(probabilities, test, smooth);
            }

            double power = calibrates ? Calibrator.PowerFor(recipe, fitted, training, work) : 1;
            outcomes.Add(new FoldOutcome(fold, fitted.Bands, fitted.FeatureCount, probabilities) { Power = power });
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
