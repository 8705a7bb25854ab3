namespace EegBands;

/// <summary>Tests of methods against a baseline, on the same independent units.</summary>
internal static class PairedTests
{
    /// <summary>Each result's p-value after Holm's correction; null where there is no pair.</summary>
    public static double?[] Against(Evaluation? baseline, IReadOnlyList<Evaluation> results)
    {
        double?[] pValues = new double?[results.Count];
        if (baseline is null)
        {
            return pValues;
        }

        // A result stored before designs were checked may have counted other units.
        HashSet<int> units = [.. baseline.Details.UnitAccuracies.Keys];
        bool IsRival(Evaluation result) =>
            !ReferenceEquals(result, baseline) && units.SetEquals(result.Details.UnitAccuracies.Keys);

        int[] rivals = [.. Enumerable.Range(0, results.Count).Where(i => IsRival(results[i]))];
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
        if (rival.IsConfounded)
        {
            return 1;
        }

        const double Tie = 1e-9;
        IReadOnlyDictionary<int, double> toBeat = baseline.Details.UnitAccuracies;
        double[] gains = [.. rival.Details.UnitAccuracies.Select(unit => unit.Value - toBeat[unit.Key])];
        int wins = gains.Count(gain => gain > Tie);
        int losses = gains.Count(gain => gain < -Tie);
        return Significance.BinomialTail(wins, wins + losses, 0.5);
    }
}
