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
        DataSummary data = results[0].Details.Data!;
        if (
            results.Where(result => result.Optimistic).Select(result => result.Method).Distinct().ToArray() is
            { Length: > 0 } optimistic
        )
        {
            yield return $"The accuracy of {Prose.List(optimistic)} is optimistic, because the tested trials shaped the bands or the classifier. Do "
                + $"not report it.";
        }

        if (data.LargeShare >= ManyLargeEpochs)
        {
            yield return Invariant(
                $"Many epochs swing by more than {DataSummary.LargeAmplitude} µV, as blinks and movements do. "
            ) + "Invoke-EegFilter and -RejectAbove can remove such artefacts.";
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

    /// <summary>What concerns the leading method. Its <paramref name="bands"/> are those of all the trials, or of the folds.</summary>
    public static IEnumerable<string> OfBest(Evaluation best, IEnumerable<Band> bands, int methodCount)
    {
        if (best.Details.UnitAccuracies.Count is var units and < FewUnits)
        {
            yield return $"The test rests on {units} independent trials or stretches of time, so differences of a few points between methods mean little.";
        }

        if (methodCount > 1)
        {
            yield return $"The top score of {methodCount} methods owes something to luck. Confirm it on new recordings.";
        }

        if (FoldAgreement.Of(best) is { } agreement and < PoorAgreement)
        {
            yield return $"The folds chose different bands for {best.Method} (agreement {Prose.Percent(agreement)}). Trust its accuracy more than any "
                + $"one band.";
        }

        foreach (
            WeightedBand band in bands
                .OfType<WeightedBand>()
                .Where(band => band.Artefact.Length > 0)
                .DistinctBy(BandText.Short)
        )
        {
            yield return $"{BandText.Short(band)} is strongest at {band.PeakChannel}, so it may come from the {band.Artefact} and not from the brain.";
        }

        yield return "These results hold for these recordings. Accuracy on another day is usually lower.";
    }
}
