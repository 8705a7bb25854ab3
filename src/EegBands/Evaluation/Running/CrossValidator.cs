namespace EegBands;

/// <summary>One fold's selection and its predictions, a row for each of its test trials.</summary>
internal sealed record FoldOutcome(Fold Fold, Band[] Bands, int FeatureCount, Matrix Probabilities)
{
    /// <summary>What calibrates the probabilities; see <see cref="CalibratedModel"/>.</summary>
    public Lazy<double> Power { get; init; } = new(1);

    public Exposure Exposure { get; init; }

    public int Predicted(int row) => Statistics.ArgMax(Probabilities.Row(row));
}

/// <summary>Fits a recipe to the training part of every fold, and scores it on the rest.</summary>
internal static class CrossValidator
{
    public static Evaluation Evaluate(
        Recipe recipe,
        TestDesign design,
        WorkContext work,
        Action<Fold, FittedRecipe>? inspect = null
    )
    {
        design.WarnOfLimits(work);
        Evaluation result = Verdicts.Alone(Measure(recipe, design, work, inspect));
        Verdicts.WarnIfHopeless(result, work);
        return result;
    }

    /// <summary>The scores, the p-value and the caveats, on which a verdict is still to be passed.</summary>
    public static Evaluation Measure(
        Recipe recipe,
        TestDesign design,
        WorkContext work,
        Action<Fold, FittedRecipe>? inspect = null
    )
    {
        Prior? prior = recipe.Method.Prior;
        Caveat[] ofBands = recipe.Optimism is { } reason ? [Caveat.Optimism(reason)] : [];
        Caveat[] caveats = [.. ofBands, .. prior?.CaveatsFor(design.Tested, work) ?? [], .. design.Caveats];
        Caveat.WarnOf(caveats.Where(caveat => caveat.Kind != CaveatKind.Prior || prior!.Trust == 0), work);

        double smooth = design.Settings.Smooth;
        FoldOutcome[] outcomes = Run(recipe, design.Trials, design.Folds, smooth, work, design.Calibrates, inspect);
        Evaluation result = Score(recipe, design, outcomes, caveats, work);
        Exposure exposure = outcomes.Select(outcome => outcome.Exposure).Union();
        result = ArtefactCaveats.AddTo(result, design.Controls(work), exposure, work);
        return result with { Details = result.Details with { Recipe = recipe } };
    }

    /// <summary>The folds' outcomes as an evaluation, with the exact p-value if that was asked for.</summary>
    public static Evaluation Score(
        Recipe recipe,
        TestDesign design,
        FoldOutcome[] outcomes,
        Caveat[] caveats,
        WorkContext work
    )
    {
        Evaluation result = Scoring.Summarize(recipe.Method.Name, recipe.Learner.Name, design, outcomes, caveats, work);
        bool permutes = design.Settings.PermutationCount > 0 && !result.IsConfounded;
        return permutes ? PermutationTest.Of(result, recipe, design, outcomes, work) : result;
    }

    public static FoldOutcome[] Run(
        Recipe recipe,
        TrialSet trials,
        Fold[] folds,
        double smooth,
        WorkContext work,
        bool calibrates = false,
        Action<Fold, FittedRecipe>? inspect = null
    )
    {
        using WorkProgress progress = work.Begin($"Testing {recipe.Method.Name}", folds.Length);
        WorkContext later = work.Detached();
        List<FoldOutcome> outcomes = [];
        foreach (Fold fold in folds)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            TrialSet training = trials.Subset(fold.Train);
            FittedRecipe fitted = recipe.Fit(training, work);
            inspect?.Invoke(fold, fitted);
            TrialSet test = trials.Subset(fold.Test);
            Matrix probabilities = fitted.Predict(test, work);
            if (smooth > 0)
            {
                probabilities = Smoothed(probabilities, test, smooth);
            }

            Lazy<double> power = calibrates ? Calibrator.WhenWanted(recipe, fitted, training, later) : new(1);
            outcomes.Add(
                new FoldOutcome(fold, fitted.Bands, fitted.FeatureCount, probabilities)
                {
                    Power = power,
                    Exposure = fitted.Extractor.ExposureAt(trials.SampleRate),
                }
            );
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
