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

    /// <summary>One result's accuracy less another's, with its standard error if they have the same units.</summary>
    public static Estimate Gain(Evaluation result, Evaluation baseline)
    {
        IReadOnlyDictionary<int, double> own = result.Details.UnitAccuracies;
        IReadOnlyDictionary<int, double> toBeat = baseline.Details.UnitAccuracies;
        double gain = result.Accuracy - baseline.Accuracy;
        if (own.Count < 2 || !own.Keys.ToHashSet().SetEquals(toBeat.Keys))
        {
            return new Estimate(gain, own.Count);
        }

        // Half a win and half a loss of one epoch are added, or methods that happen to agree would get no interval.
        double epochShare = Math.Min(1, own.Count / (double)result.Trials);
        double error = Estimate.OfMean([.. own.Select(unit => unit.Value - toBeat[unit.Key])]).Error;
        double variance = (error * error) + Math.Pow(epochShare / own.Count, 2);
        double inflation = result.Details.Votes?.Inflation ?? 1;
        return new Estimate(gain, own.Count, Math.Sqrt(inflation * variance), own.Count - 1);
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
