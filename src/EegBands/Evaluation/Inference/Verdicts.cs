namespace EegBands;

/// <summary>
/// The one place that decides what a result may claim. Tables, files, models and reports only show it.
/// </summary>
internal static class Verdicts
{
    public const double Alpha = ExperimentDesign.Alpha;

    public const string Optimistic = "OPTIMISTIC";
    public const string Confounded = "confounded";
    public const string CouldBeChance = "could be chance";
    public const string Differs = "differs";
    public const string BeatsChance = "beats chance";
    public const string BeatsClassic = "beats classic";

    public static Evaluation Alone(Evaluation result) => Decide(result, result.PValue, methodCount: 1);

    /// <summary>Results that were tried side by side, so that each must allow for the others (Holm).</summary>
    public static Evaluation[] Together(IReadOnlyList<Evaluation> results)
    {
        double[] adjusted = Significance.Holm([.. results.Select(result => result.PValue)]);
        return
        [
            .. results.Select(
                (result, i) =>
                {
                    // A result that was once one of more methods keeps that larger allowance.
                    double pValue = Math.Max(adjusted[i], result.AdjustedPValue ?? 0);
                    return Decide(result with { AdjustedPValue = pValue }, pValue, results.Count);
                }
            ),
        ];
    }

    /// <summary>The words for what was decided.</summary>
    public static string Of(Evaluation result) =>
        result switch
        {
            { Optimistic: true } => Optimistic,
            { IsConfounded: true } => Confounded,
            { BeatsClassic: true } => BeatsClassic,
            { BeatsChance: true } => BeatsChance,
            _ => CouldBeChance,
        };

    public static string Of(BandPowerDifference row) =>
        row switch
        {
            { IsConfounded: true } => Confounded,
            { IsOptimistic: true } => Optimistic,
            { PValue: < Alpha } => Differs,
            _ => CouldBeChance,
        };

    /// <summary>The words for a result of which the first release stored no more than this.</summary>
    public static string OfUnchecked(bool isOptimistic, double pValue) =>
        Of(new Evaluation { Optimistic = isOptimistic, BeatsChance = pValue < Alpha });

    /// <summary>Null if some result could be significant with so many permutations.</summary>
    public static Caveat? TooFewPermutations(int permutationCount, int methodCount)
    {
        int needed = (int)Math.Round(methodCount / Alpha);
        if (permutationCount == 0 || permutationCount >= needed)
        {
            return null;
        }

        return new Caveat(
            CaveatKind.CannotReachSignificance,
            $"With {Prose.Count(permutationCount, "permutation")}, "
                + $"no result can be significant{Allowing(methodCount)}. "
                + $"Use a -PermutationCount of {needed} or more; {(10 * needed) - 1} is steadier."
        );
    }

    public static void WarnIfHopeless(Evaluation result, WorkContext work) =>
        Caveat.WarnOf(result.Details.Caveats.Where(IsOfLimits), work);

    public static string Allowing(int methodCount) =>
        methodCount > 1 ? $", allowing for the {methodCount} methods tried" : "";

    private static bool IsOfLimits(Caveat caveat) => caveat.Kind == CaveatKind.CannotReachSignificance;

    private static Evaluation Decide(Evaluation result, double pValue, int methodCount)
    {
        // The first release did not ask for more than the largest class's share, and its results keep their verdict.
        bool exceedsGuessing = result.Accuracy > result.Chance || result.Details.Support is null;
        bool beatsChance = pValue < Alpha && exceedsGuessing && !result.Optimistic && !result.IsConfounded;
        bool? Beats(double? paired) => paired is null ? null : beatsChance && paired < Alpha;

        IEnumerable<Caveat> others = result.Details.Caveats.Where(caveat => !IsOfLimits(caveat));
        return result with
        {
            BeatsChance = beatsChance,
            BeatsClassic = Beats(result.PValueVersusClassic),
            BeatsMatched = Beats(result.PValueVersusMatched),
            Details = result.Details with { Caveats = [.. others, .. Limits(result, methodCount)] },
        };
    }

    private static IEnumerable<Caveat> Limits(Evaluation result, int methodCount)
    {
        if (result.IsConfounded || result.Details.Support is not { } support)
        {
            yield break;
        }

        if (TooFewPermutations(result.Details.Data?.PermutationCount ?? 0, methodCount) is { } permutations)
        {
            yield return permutations;
        }

        if (methodCount * support.SmallestPValue >= Alpha)
        {
            yield return new Caveat(
                CaveatKind.CannotReachSignificance,
                $"With {support}, no result can be significant{Allowing(methodCount)}. Record more of them."
            );
        }
    }
}
