namespace EegBands;

/// <summary>Picks the evaluation from which a model is to be made.</summary>
internal static class Winner
{
    /// <summary>The most accurate of one test's results, an optimistic one only if there is no other.</summary>
    public static Evaluation Among(IReadOnlyList<Evaluation> results, WorkContext work)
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

        return best;
    }
}
