namespace EegBands;

/// <summary>Reasons to distrust a subject's results.</summary>
internal static class Doubts
{
    private const int FewUnits = 100;
    private const double ManyLargeEpochs = 0.2;
    private const double PoorAgreement = 0.5;

    /// <summary>What concerns the data and the test, whichever method is looked at.</summary>
    public static IEnumerable<string> OfData(IReadOnlyList<Evaluation> results)
    {
        string[] optimistic =
        [
            .. results.Where(result => result.Optimistic).Select(result => result.Method).Distinct(),
        ];
        if (optimistic.Length > 0)
        {
            yield return $"The accuracy of {Prose.List(optimistic)} is optimistic, "
                + "because the tested trials shaped the bands or the classifier. Do not report it.";
        }

        DataSummary data = results[0].Details.Data!;
        if (data.LargeShare >= ManyLargeEpochs)
        {
            yield return Invariant($"Many epochs swing by more than {DataSummary.LargeAmplitude} µV, ")
                + "as blinks and movements do. Invoke-EegFilter and -RejectAbove can remove such artefacts.";
        }

        if (data.OddChannels.Length > 0)
        {
            yield return $"Some channels are far louder or quieter than the rest: {Prose.List(data.OddChannels, 8)}.";
        }

        foreach (string warning in results.SelectMany(result => result.Details.Warnings).Distinct())
        {
            yield return warning;
        }
    }

    /// <summary>
    /// What concerns the leading method, and the <paramref name="bands"/> that the report gives for it.
    /// </summary>
    public static IEnumerable<string> OfLeader(Evaluation leader, Band[] bands, int methodCount)
    {
        int units = leader.Details.UnitAccuracies.Count;
        if (units < FewUnits)
        {
            yield return $"The test rests on {units} independent trials or stretches of time, "
                + "so differences of a few points between methods mean little.";
        }

        if (methodCount > 1)
        {
            yield return $"The top score of {methodCount} methods owes something to luck. "
                + "Confirm it on new recordings.";
        }

        if (FoldAgreement.Of(leader) is { } agreement && agreement < PoorAgreement)
        {
            yield return $"The folds chose different bands for {leader.Method} (agreement {Prose.Percent(agreement)}). "
                + "Trust its accuracy more than any one band.";
        }

        foreach (string caveat in CaveatsOf(bands))
        {
            yield return caveat;
        }

        yield return "These results hold for these recordings. Accuracy on another day is usually lower.";
    }

    /// <summary>A user may have put together the rows of several methods, and each knows its own.</summary>
    private static IEnumerable<string> CaveatsOf(Band[] bands) =>
        bands.GroupBy(band => band.Method).SelectMany(rows => MethodCatalog.Named(rows.Key).Caveats([.. rows]));
}
