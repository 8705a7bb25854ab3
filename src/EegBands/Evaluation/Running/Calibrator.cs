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
    public static double PowerFor(Recipe recipe, FittedRecipe fitted, TrialSet training, WorkContext work) =>
        fitted.Lesson.HasSeenLabels
            ? ByChoosingAnew(recipe, training, work.Quiet())
            : ByRelearning(fitted.Lesson, training, work.Quiet());

    /// <summary>
    /// The same, put off where it is dear: choosing anew triples a test's work, and few read the result.
    /// </summary>
    public static Lazy<double> WhenWanted(Recipe recipe, FittedRecipe fitted, TrialSet training, WorkContext work) =>
        fitted.Lesson.HasSeenLabels ? Later(recipe, training, work) : new(ByRelearning(fitted.Lesson, training, work));

    private static Lazy<double> Later(Recipe recipe, TrialSet training, WorkContext work) =>
        new(() => ByChoosingAnew(recipe, training, work));

    /// <summary>Features that were chosen for these labels separate them however they are split.</summary>
    private static double ByChoosingAnew(Recipe recipe, TrialSet training, WorkContext work)
    {
        Recipe rough = recipe with { Method = recipe.Method.Rough };
        Matrix Refitted(Fold fold) =>
            rough.Fit(training.Subset(fold.Train), work).Predict(training.Subset(fold.Test), work);
        return Power(training, Refitted, GuessesForSelections, work);
    }

    private static double ByRelearning(Lesson lesson, TrialSet training, WorkContext work)
    {
        TrainingData data = lesson.Data;
        Matrix Relearned(Fold fold) =>
            lesson.Classifier.Fit(data.Subset(fold.Train), work).Predict(data.Features.SelectRows(fold.Test));
        return Power(training, Relearned, GuessesForFixedFeatures, work);
    }

    private static double Power(TrialSet training, Func<Fold, Matrix> predict, double guesses, WorkContext work)
    {
        try
        {
            return CalibratedModel.PowerFor(
                Collect(FoldPlan.Inner(training, work, FoldCount), training.Labels, predict),
                guesses
            );
        }
        catch (EegException)
        {
            // Too few trials to spare any: nothing shows that the classifier is better than a guess.
            return CalibratedModel.PowerFor([]);
        }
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
