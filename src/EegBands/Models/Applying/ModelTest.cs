namespace EegBands;

/// <summary>Scores a model as it is on labelled data, under the same design and verdict as any other test.</summary>
internal static class ModelTest
{
    public static Evaluation Run(BandModel model, TrialInput input, WorkContext work)
    {
        ModelContent content = model.Content;
        var placer = new EpochPlacer(content);
        IEnumerable<Epoch> labelled = input.Epochs.Concat(input.Recordings.SelectMany(file => Cut(file, model, work)));
        Epoch[] placed = [.. labelled.Select(epoch => placer.Place(epoch, work))];
        TrialSet trials = TrialPooling.Pool(placed, content.Window.Channels, work).RequireClasses();
        TestDesign.RequireKnown(trials.Classes, content.Classes, "These data have", "the model knows");

        var design = TestDesign.OfTestOnly(trials.WithClasses(content.Classes).For(new TrialUse(model.Adapts)), work);
        Prediction[] predictions = Predict(model, trials, work);
        WarnOfUnreliable(predictions, work);
        var outcome = new FoldOutcome(
            design.Folds[0],
            model.GetBands(),
            content.Features.CountFeatures(),
            Matrix.FromRows([.. predictions.Select(prediction => prediction.Probabilities)])
        );

        Caveat[] caveats = [.. Foreknowledge(content, trials, work), .. design.Caveats];
        Caveat.WarnOf(caveats, work);
        Evaluation scores = Scoring.Summarize(model.Method, model.Classifier, design, [outcome], caveats, work);
        Exposure exposure = content.Features.ExposureAt(trials.SampleRate);
        Evaluation result = Verdicts.Alone(ArtefactCaveats.AddTo(scores, ControlsOn(trials, work), exposure, work));
        Verdicts.WarnIfHopeless(result, work);
        return result with { Validation = "saved model", Details = result.Details with { IsOfSavedModel = true } };
    }

    /// <summary>
    /// The model's training trials are gone, so the controls are cross-validated on those that are tested.
    /// </summary>
    private static Controls ControlsOn(TrialSet trials, WorkContext work)
    {
        try
        {
            return new TestDesign(
                new TrialInput([], trials.Epochs, trials.Channels),
                null,
                new TestSettings(),
                work.Quiet()
            ).Controls(work);
        }
        catch (EegException error) when (error.Problem == Problem.NotEnoughData)
        {
            return Controls.Unchecked("there are too few trials");
        }
    }

    /// <summary>At the model's cues, or into its windows if the whole recording is one of its classes.</summary>
    private static List<Epoch> Cut(Recording recording, BandModel model, WorkContext work)
    {
        string[] cues = model.Content.CuesIn(recording);
        bool isOneClass = model.Classes.Contains(recording.Label);
        if (cues.Length == 0 && !isOneClass)
        {
            throw new EegException(
                Problem.EventNotFound,
                $"{recording.Name} has no marker or label of the model's classes, {Prose.List(model.Classes)}. "
                    + "Cut and name its trials with Split-EegRecording -Event."
            );
        }

        SplitSettings settings =
            cues.Length > 0 ? model.Content.TrialsAt(cues) : new SplitSettings { Window = model.Window };
        return new RecordingSplitter(settings).Split(recording, work);
    }

    /// <summary>Each recording in order of time, as adaptation needs.</summary>
    private static Prediction[] Predict(BandModel model, TrialSet trials, WorkContext work)
    {
        var runner = new ModelRunner(model);
        var predictions = new Prediction[trials.Count];
        using WorkProgress progress = work.Begin("Testing the model", trials.Count);
        foreach (int i in new TrialGroups(trials).Recordings.SelectMany(recording => recording))
        {
            predictions[i] = runner.Predict(trials[i], work);
            progress.Advance();
        }

        return predictions;
    }

    private static void WarnOfUnreliable(Prediction[] predictions, WorkContext work)
    {
        int unreliable = predictions.Count(prediction => !prediction.IsReliable);
        if (2 * unreliable > predictions.Length)
        {
            work.Warn($"{unreliable} of {predictions.Length} epochs are unlike the training data. All were scored.");
        }
    }

    private static IEnumerable<Caveat> Foreknowledge(ModelContent model, TrialSet trials, WorkContext work)
    {
        ModelProvenance origin = model.Provenance;
        if (origin.HasMet(trials.Epochs, work))
        {
            yield return Caveat.Optimism("the model was trained on this signal. Test it on other recordings");
        }
        else if ((model.Prior?.People ?? origin.PriorPeople)?.HasPersonOf(trials.Epochs, work) == true)
        {
            yield return Caveat.Optimism("the prior was made with this person, or with a subject of that name");
        }
    }
}
