namespace EegBands;

/// <summary>An evaluation's recipe and trials, from which a model is to be made.</summary>
internal sealed record Winner(
    Recipe Recipe,
    TrialInput Training,
    TrialInput? TestData,
    TestSettings Settings,
    string? Optimism
)
{
    /// <summary>The most accurate of one test's results, an optimistic one only if there is no other.</summary>
    public static Winner Among(IReadOnlyList<Evaluation> results, WorkContext work)
    {
        if (results.Any(result => result.Details.Recipe is null))
        {
            throw new EegException(
                Problem.InvalidInput,
                "A result of a study or of a saved model holds no trials to train on. "
                    + "Pipe in one from Compare-BandMethod or Test-BandClassifier."
            );
        }

        People.RequireOneEach(results, work);
        if (results.DistinctBy(result => result.Subject).Count() > 1)
        {
            throw new EegException(Problem.InvalidInput, "These results are of several subjects. Pipe in one's alone.");
        }

        Evaluation best = results
            .OrderBy(result => result.Optimistic)
            .ThenByDescending(result => result.Accuracy)
            .First();
        if (best.Rank is not null)
        {
            work.Warn($"{best.Method} was picked from a comparison on these trials, so expect a little less from it.");
        }

        TestDesign design = best.Details.Design!;
        TrialSet training = design.Training;
        Epoch[] tested = [.. design.Trials.Epochs.Skip(training.Count)];
        return new Winner(
            best.Details.Recipe!,
            new TrialInput([], training.Epochs, training.Channels),
            tested.Length > 0 ? new TrialInput([], tested) : null,
            design.Settings,
            best.Details.Optimism
        );
    }
}
