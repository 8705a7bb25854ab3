namespace EegBands;

/// <summary>Finds how far a fitted recipe is to be trusted, from its decisions on training trials left out.</summary>
internal static class Calibrator
{
    private const int UsualFoldCount = 3;

    // A selection suffers from fewer trials more than a classifier does. A model is trained once, so it can afford
    // more.
    private const int FoldCountOfAModel = 5;

    /// <summary>The <see cref="CalibratedModel.Power"/> for a model.</summary>
    public static double PowerFor(Recipe recipe, FittedRecipe fitted, TrialSet training, WorkContext work) =>
        fitted.Lesson.HasSeenLabels
            ? ByChoosingAnew(recipe, training, FoldCountOfAModel, work.Quiet())
            : ByRelearning(fitted.Lesson, training, work.Quiet());

    /// <summary>
    /// The same for a fold. Choosing anew triples the work, so it waits until a probability is read.
    /// </summary>
    public static Lazy<double> WhenWanted(Recipe recipe, FittedRecipe fitted, TrialSet training, WorkContext work) =>
        fitted.Lesson.HasSeenLabels ? Later(recipe, training, work) : new(ByRelearning(fitted.Lesson, training, work));

    private static Lazy<double> Later(Recipe recipe, TrialSet training, WorkContext work) =>
        new(() => ByChoosingAnew(recipe, training, UsualFoldCount, work));

    /// <summary>Features that were chosen for these labels separate them however they are split.</summary>
    private static double ByChoosingAnew(Recipe recipe, TrialSet training, int foldCount, WorkContext work)
    {
        Recipe rough = recipe with { Method = recipe.Method.Rough };
        Matrix Refitted(Fold fold) =>
            rough.Fit(training.Subset(fold.Train), work).Predict(training.Subset(fold.Test), work);
        return Power(training, Refitted, foldCount, work);
    }

    private static double ByRelearning(Lesson lesson, TrialSet training, WorkContext work)
    {
        TrainingData data = lesson.Data;
        Matrix Relearned(Fold fold) =>
            lesson.Classifier.Fit(data.Subset(fold.Train), work).Predict(data.Features.SelectRows(fold.Test));
        return Power(training, Relearned, UsualFoldCount, work);
    }

    private static double Power(TrialSet training, Func<Fold, Matrix> predict, int foldCount, WorkContext work)
    {
        try
        {
            return CalibratedModel.PowerFor(
                Collect(FoldPlan.Inner(training, work, foldCount), training.Labels, predict)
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
