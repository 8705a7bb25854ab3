namespace EegBands;

/// <summary>Fits a recipe to all the training trials, and states how well it did in cross-validation.</summary>
internal static class ModelTrainer
{
    public static BandModel Train(Recipe recipe, TestDesign design, CausalData data, string? optimism, WorkContext work)
    {
        Evaluation evaluation = CrossValidator.Evaluate(recipe, design, optimism, work);
        if (evaluation.PValue >= Comparison.Alpha)
        {
            work.Warn(
                $"The model scores {Prose.Percent(evaluation.Accuracy)}, which could be chance ({Prose.Percent(evaluation.Chance)})."
            );
        }

        TrialSet training = design.Training;
        FittedRecipe fitted = recipe.Fit(training, work);
        var provenance = new ModelProvenance(
            Product.Version,
            evaluation.Subject,
            evaluation.Method,
            evaluation.Classifier,
            work.Seed,
            [.. training.Epochs.Select(epoch => epoch.Recording).Distinct()],
            new DataSpans(training.Epochs).ToString(),
            training.Count,
            evaluation.Validation,
            evaluation.Accuracy,
            evaluation.Chance,
            evaluation.PValue,
            evaluation.Optimistic
        );
        return new BandModel(
            new ModelContent(
                provenance,
                training.Classes,
                data.InputFor(training.Channels),
                data.Steps,
                new ModelWindow(training.SampleRate, training.Channels, training.Start, training.Length),
                [.. fitted.Bands.Select(StoredBand.Of)],
                fitted.Extractor,
                fitted.Classifier
            )
        );
    }
}
