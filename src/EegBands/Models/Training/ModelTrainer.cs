namespace EegBands;

/// <summary>Fits a recipe to all the training trials, and states how well it did in cross-validation.</summary>
internal static class ModelTrainer
{
    // A sliding accuracy this far below that of whole trials is worth a warning.
    private const double Disappointment = 0.1;

    public static BandModel Train(Recipe recipe, TestDesign design, ModelData data, WorkContext work)
    {
        var sliding = new SlidingScore(design, data.Trial, SlidingSettings.SmoothFor(data.Sliding), work);
        Evaluation evaluation = CrossValidator.Evaluate(recipe, design, work, sliding.Add);
        WarnOfWeakness(evaluation, data.Sliding is null ? sliding.Accuracy : null, work);

        TrialSet training = design.Training;
        FittedRecipe fitted = recipe.Fit(training, work);
        ModelProvenance provenance = ProvenanceOf(evaluation, training, work.Seed) with
        {
            SlidingAccuracy = sliding.Accuracy,
            Lag = evaluation.Verdict == Verdicts.CouldBeChance ? null : sliding.Lag(),
            PriorPeople = recipe.Method.Prior?.People,
        };
        var content = new ModelContent(
            Provenance: provenance,
            Classes: training.Classes,
            Input: data.Causal.InputFor(training.Channels),
            Preprocessing: data.Causal.Steps,
            Window: new ModelWindow(training.SampleRate, training.Channels, training.Start, training.Length),
            Bands: [.. fitted.Bands.Select(StoredBand.Of)],
            Features: fitted.Extractor,
            Classifier: new CalibratedModel(fitted.Classifier, Calibrator.PowerFor(recipe, fitted, training, work))
        )
        {
            Trial = data.Trial,
            Sliding = data.Sliding,
            Adaptation = fitted.Adaptation,
            Norms = InputNorms.Fit(training, ChannelsUsed(fitted.Bands, training), work),
        };
        return new BandModel(content);
    }

    private static void WarnOfWeakness(Evaluation evaluation, double? slidingAccuracy, WorkContext work)
    {
        string accuracy = Prose.Percent(evaluation.Accuracy);
        if (evaluation.Verdict == Verdicts.CouldBeChance)
        {
            string finding =
                $"The model scores {accuracy}, which could be chance ({Prose.Percent(evaluation.Chance)}).";
            work.Warn($"{finding} {DetectableScore.Sentence(evaluation)}".TrimEnd());
        }
        else if (slidingAccuracy is { } sliding && sliding < evaluation.Accuracy - Disappointment)
        {
            work.Warn(
                $"The model scores {accuracy} on whole trials, and {Prose.Percent(sliding)} when it slides over "
                    + "them, because it lags. For a stream, train it with New-BandModel -Sliding."
            );
        }
    }

    private static int[] ChannelsUsed(Band[] bands, TrialSet training) =>
        [
            .. bands
                .SelectMany(band => band.Spec.ChannelsAmong(training.Channels, training[0].Source))
                .Distinct()
                .Order(),
        ];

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
            Known = KnownData.Of(training.Epochs),
        };
}
