namespace EegBands;

/// <summary>Tests of methods against a baseline, on the same independent units.</summary>
internal static class PairedTests
{
    /// <summary>Each result's p-value after Holm's correction; null for the baseline, and without one.</summary>
    public static double?[] Against(Evaluation? baseline, IReadOnlyList<Evaluation> results)
    {
        double?[] pValues = new double?[results.Count];
        if (baseline is null)
        {
            return pValues;
        }

        int[] rivals = [.. Enumerable.Range(0, results.Count).Where(i => !ReferenceEquals(results[i], baseline))];
        double[] adjusted = Significance.Holm([.. rivals.Select(i => SignTest(results[i], baseline))]);
        foreach ((int rival, double pValue) in rivals.Zip(adjusted))
        {
            pValues[rival] = pValue;
        }

        return pValues;
    }

    /// <summary>How surprising the rival's share of wins is. For trials, this is McNemar's exact test.</summary>
    private static double SignTest(Evaluation rival, Evaluation baseline)
    {
        const double Tie = 1e-9;
        IReadOnlyDictionary<int, double> toBeat = baseline.Details.UnitAccuracies;
        double[] gains = [.. rival.Details.UnitAccuracies.Select(unit => unit.Value - toBeat[unit.Key])];
        int wins = gains.Count(gain => gain > Tie);
        int losses = gains.Count(gain => gain < -Tie);
        return Significance.BinomialTail(wins, wins + losses, 0.5);
    }
}
