namespace EegBands;

/// <summary>All the caveats of a result: those that its test raised, and those that follow from its figures.</summary>
internal static class StandingCaveats
{
    private const int FewUnits = 100;

    private const double PoorAgreement = 0.5;

    public static Caveat NotChecked { get; } =
        new(
            CaveatKind.DesignNotChecked,
            "An earlier version stored this result without checking the design. If the classes came in blocks or in "
                + "separate recordings, drift alone may explain it. Compute it anew to find out."
        );

    public static Caveat[] Of(Evaluation result)
    {
        EvaluationDetails details = result.Details;
        IEnumerable<Caveat> rejected = (details.Data?.Rejections ?? [])
            .Where(rejection => rejection.Count > 0)
            .Select(rejection => new Caveat(CaveatKind.Rejected, rejection.ToString()));
        Caveat[] typed = [.. details.Caveats, .. rejected, .. ArtefactCaveats.OfData(result), .. OfResult(result)];

        // A comparison warns once of the eyes and the muscles, but not every method reads them.
        IEnumerable<Caveat> ofControls = details.Controls?.CaveatsFor(Exposure.Both) ?? [];
        IEnumerable<Caveat> warnings = details
            .Warnings.Except(ofControls.Select(caveat => caveat.Message))
            .Select(text => new Caveat(CaveatKind.Warning, text));
        return [.. typed.Concat(warnings).DistinctBy(caveat => caveat.Message).OrderBy(caveat => caveat.Place)];
    }

    /// <summary>The kinds in one line, for a column.</summary>
    public static string Kinds(IEnumerable<Caveat> caveats) =>
        string.Join(", ", caveats.Select(caveat => caveat.Kind).Distinct());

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
