namespace EegBands;

/// <summary>Finds how far a fitted recipe is to be trusted, from its decisions on training trials left out.</summary>
internal static class Calibrator
{
    private const int FoldCount = 3;

    // A few decisions can be lucky, so guesses are counted with them. A selection gets fewer: redone on two thirds of
    // the trials, it already does worse than it will.
    private const double GuessesForFixedFeatures = 8;
    private const double GuessesForSelections = 4;

    /// <summary>The <see cref="CalibratedModel.Power"/> for the fit.</summary>
    public static double PowerFor(Recipe recipe, FittedRecipe fitted, TrialSet training, WorkContext work)
    {
        WorkContext quiet = work.Quiet();
        try
        {
            double guesses = fitted.Lesson.HasSeenLabels ? GuessesForSelections : GuessesForFixedFeatures;
            return CalibratedModel.PowerFor(Decisions(recipe, fitted, training, quiet), guesses);
        }
        catch (EegException)
        {
            // Too few trials to spare any: nothing shows that the classifier is better than a guess.
            return CalibratedModel.PowerFor([]);
        }
    }

    private static HeldOutDecision[] Decisions(Recipe recipe, FittedRecipe fitted, TrialSet training, WorkContext work)
    {
        Lesson lesson = fitted.Lesson;
        if (lesson.HasSeenLabels)
        {
            // Features that were chosen for these labels separate them however they are split, so choose anew.
            Recipe rough = recipe with { Method = recipe.Method.Rough };
            Matrix Refitted(Fold fold) =>
                rough.Fit(training.Subset(fold.Train), work).Predict(training.Subset(fold.Test), work);
            return Collect(FoldPlan.Inner(training, work, FoldCount), training.Labels, Refitted);
        }

        TrainingData data = lesson.Data;
        Matrix Relearned(Fold fold) =>
            lesson.Classifier.Fit(data.Subset(fold.Train), work).Predict(data.Features.SelectRows(fold.Test));
        return Collect(FoldPlan.Inner(training, work, FoldCount), data.Labels, Relearned);
    }

    private static HeldOutDecision[] Collect(Fold[] folds, int[] labels, Func<Fold, Matrix> predict)
    {
        List<HeldOutDecision> decisions = [];
        foreach (Fold fold in folds)
        {
            Matrix probabilities = predict(fold);
            decisions.AddRange(
                fold.Test.Select((trial, row) => new HeldOutDecision(probabilities.Row(row).ToArray(), labels[trial]))
            );
        }

        return [.. decisions];
    }
}
