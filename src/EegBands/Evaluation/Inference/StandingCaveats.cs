namespace EegBands;

/// <summary>All the caveats of a result: those that its test raised, and those that follow from its figures.</summary>
internal static class StandingCaveats
{
    private const int FewUnits = 100;

    private const double PoorAgreement = 0.5;

    private const string AnyAdvice = "Measure-EegQuality finds bad channels, and -AutoReject drops the worst epochs.";

    public static Caveat NotChecked { get; } =
        new(
            CaveatKind.DesignNotChecked,
            "An earlier version stored this result without checking the design. If the classes came in blocks or in "
                + "separate recordings, drift alone may explain it. Compute it anew to find out."
        );

    public static Caveat[] Of(Evaluation result)
    {
        Caveat[] typed = [.. result.Details.Caveats, .. OfData(result.Details.Data), .. OfResult(result)];
        IEnumerable<Caveat> warnings = result.Details.Warnings.Select(text => new Caveat(CaveatKind.Warning, text));
        return [.. typed.Concat(warnings).DistinctBy(caveat => caveat.Message).OrderBy(caveat => caveat.Kind)];
    }

    /// <summary>The kinds in one line, for a column.</summary>
    public static string Kinds(IEnumerable<Caveat> caveats) =>
        string.Join(", ", caveats.Select(caveat => caveat.Kind).Distinct());

    private static IEnumerable<Caveat> OfData(DataSummary? data)
    {
        foreach (Rejection rejection in data?.Rejections.Where(rejection => rejection.Count > 0) ?? [])
        {
            yield return new Caveat(CaveatKind.Rejected, rejection.ToString());
        }

        if (data?.LargeShare >= ArtefactAdvice.ManyLargeEpochs)
        {
            yield return new Caveat(
                CaveatKind.Artefacts,
                Invariant($"Many epochs swing by more than {DataSummary.LargeAmplitude} µV, ")
                    + $"as blinks and movements do. {(data.LargeAdvice.Length > 0 ? data.LargeAdvice : AnyAdvice)}"
            );
        }

        if (data?.Bad is { Names.Length: > 0 } bad)
        {
            string advice = ArtefactAdvice.ForBadChannels(bad);
            yield return new Caveat(
                CaveatKind.Artefacts,
                $"Some channels are bad: {Prose.List(bad.Faults, 8)}. {advice}"
            );
        }

        if (data?.OddChannels.Length > 0)
        {
            string names = Prose.List(data.OddChannels, 8);
            yield return new Caveat(
                CaveatKind.Artefacts,
                $"Some channels are far louder or quieter than the rest: {names}."
            );
        }
    }

    private static IEnumerable<Caveat> OfResult(Evaluation result)
    {
        if (result.Details.Support is not { } support)
        {
            yield return NotChecked;
        }
        else if (support.Units < FewUnits && !result.IsConfounded)
        {
            yield return new Caveat(
                CaveatKind.FewUnits,
                $"The test rests on {support.Units} independent {support.Kind.Plural()}, "
                    + "so differences of a few points between methods mean little."
            );
        }

        if (FoldAgreement.Of(result) is { } agreement && agreement < PoorAgreement)
        {
            yield return new Caveat(
                CaveatKind.UnstableBands,
                $"The folds chose different bands for {result.Method} (agreement {Prose.Percent(agreement)}). "
                    + "Trust its accuracy more than any one band."
            );
        }
    }
}
