namespace EegBands;

/// <summary>Reasons to distrust a subject's results.</summary>
internal static class Doubts
{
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

        IEnumerable<Caveat> caveats = results
            .SelectMany(result => result.GetCaveats())
            .Where(caveat => !IsOfOneMethod(caveat));
        foreach (Caveat caveat in caveats.OrderBy(caveat => caveat.Place).DistinctBy(caveat => caveat.Message))
        {
            yield return caveat.Message;
        }
    }

    /// <summary>
    /// What concerns the leading method, and the <paramref name="bands"/> that the report gives for it.
    /// </summary>
    public static IEnumerable<string> OfLeader(Evaluation leader, Band[] bands, int methodCount)
    {
        foreach (Caveat caveat in leader.GetCaveats().Where(IsOfOneMethod))
        {
            yield return caveat.Message;
        }

        if (methodCount > 1)
        {
            yield return $"The top score of {methodCount} methods owes something to luck. "
                + "Confirm it on new recordings.";
        }

        if (leader.Details.Design?.Trials is { } trials && BandText.OffScalp(bands, trials[0].Source) is { } offScalp)
        {
            yield return offScalp;
        }

        yield return "These results hold for these recordings. Accuracy on another day is usually lower.";
    }

    private static bool IsOfOneMethod(Caveat caveat) => caveat.Kind is CaveatKind.FewUnits or CaveatKind.UnstableBands;
}
