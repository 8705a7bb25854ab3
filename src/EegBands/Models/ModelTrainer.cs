namespace EegBands;

/// <summary>Fits a recipe to all the training trials, and states how well it did in cross-validation.</summary>
internal static class ModelTrainer
{
    public static BandModel Train(Recipe recipe, TestDesign design, CausalData data, string? optimism, WorkContext work)
    {
        Evaluation evaluation = CrossValidator.Evaluate(recipe, design, optimism, work);
        if (evaluation.Verdict == Verdicts.CouldBeChance)
        {
            string accuracy = Prose.Percent(evaluation.Accuracy);
            work.Warn($"The model scores {accuracy}, which could be chance ({Prose.Percent(evaluation.Chance)}).");
        }

        TrialSet training = design.Training;
        FittedRecipe fitted = recipe.Fit(training, work);
        var content = new ModelContent(
            Provenance: ProvenanceOf(evaluation, training, work.Seed),
            Classes: training.Classes,
            Input: data.InputFor(training.Channels),
            Preprocessing: data.Steps,
            Window: new ModelWindow(training.SampleRate, training.Channels, training.Start, training.Length),
            Bands: [.. fitted.Bands.Select(StoredBand.Of)],
            Features: fitted.Extractor,
            Classifier: new CalibratedModel(fitted.Classifier, Calibrator.PowerFor(recipe, fitted, training, work))
        );
        return new BandModel(content);
    }

    private static ModelProvenance ProvenanceOf(Evaluation evaluation, TrialSet training, int seed) =>
        new(
            ModuleVersion: Product.Version,
            Subject: evaluation.Subject,
            Method: evaluation.Method,
            Classifier: evaluation.Classifier,
            Seed: seed,
            Recordings: [.. training.Epochs.Select(epoch => epoch.Recording).Distinct()],
            Source: new DataSpans(training.Epochs).ToString(),
            Trials: training.Count,
            Validation: evaluation.Validation,
            Accuracy: evaluation.Accuracy,
            Chance: evaluation.Chance,
            PValue: evaluation.PValue,
            Optimistic: evaluation.Optimistic
        )
        {
            Verdict = StoredVerdict.Of(evaluation),
        };
}
