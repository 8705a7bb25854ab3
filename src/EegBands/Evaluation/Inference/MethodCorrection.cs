namespace EegBands;

/// <summary>The p-values of methods that were tried side by side, each allowing for the others.</summary>
/// <param name="PValues">One for each result.</param>
/// <param name="Level">The uncorrected p-value that a method needed.</param>
/// <param name="Factor">By how much the correction raises even a perfect result's p-value.</param>
internal sealed record MethodCorrection(double[] PValues, double Level, int Factor)
{
    private const int ArrangementCount = 1999;

    /// <summary>By the largest statistic where the results share their units, and otherwise by Holm's rule.</summary>
    public static MethodCorrection Of(IReadOnlyList<Evaluation> results)
    {
        double[] own = [.. results.Select(result => result.PValue)];
        double[] holm = Significance.Holm(own);
        if (results.Count == 1 || SharedVotes(results) is not { } votes)
        {
            return new MethodCorrection(holm, Verdicts.Alpha / results.Count, results.Count);
        }

        bool isExact = votes[0].PermutedAccuracies.Length > 0;
        StepDown joint = isExact
            ? Refitted(results, votes)
            : WithPredictionsFixed(votes, results[0].Details.Data!.Seed);

        // The arrangements say by how much the other methods raise a p-value, and the method's own test says from
        // where.
        double[] pValues =
        [
            .. joint
                .PValues()
                .Zip(joint.Uncorrected(), own)
                .Select(p => Math.Min(1, p.First * Math.Max(1, p.Third / p.Second))),
        ];

        // A sample of arrangements shows nothing below one in its size, and Holm's rule is a bound that goes on there.
        return new MethodCorrection(isExact ? pValues : [.. pValues.Zip(holm, Math.Min)], joint.Level(), 1);
    }

    private static Votes[]? SharedVotes(IReadOnlyList<Evaluation> results)
    {
        Votes[] votes = [.. results.Select(result => result.Details.Votes).OfType<Votes>()];
        bool haveOneSeed = results.DistinctBy(result => result.Details.Data?.Seed).Count() == 1;
        bool areShared = votes.Length == results.Count && haveOneSeed && votes.All(votes[0].AreComparable);
        return areShared && votes[0].Strata.Length > 0 ? votes : null;
    }

    private static StepDown Refitted(IReadOnlyList<Evaluation> results, Votes[] votes) =>
        new(
            [.. results.Select(result => result.Accuracy)],
            [.. votes.Select(method => Array.ConvertAll(method.PermutedAccuracies, score => score ?? double.NaN))]
        );

    private static StepDown WithPredictionsFixed(Votes[] votes, int seed)
    {
        var arrangements = new Arrangements(votes[0].Labels, ArrangementCount, seed);
        int[][] others = [.. Enumerable.Range(0, arrangements.Count).Select(index => arrangements[index])];

        // Only the true classes had the luck that cross-validation adds, so only their statistic is scaled down.
        double Seen(Votes method) => method.Agreement([arrangements.Observed])[0] / Math.Sqrt(method.Inflation);
        return new StepDown([.. votes.Select(Seen)], [.. votes.Select(method => method.Agreement(others))]);
    }
}
