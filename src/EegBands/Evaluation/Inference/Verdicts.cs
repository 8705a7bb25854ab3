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

    public static Evaluation Alone(Evaluation result) => Decide(result, result.PValue, Alpha, factor: 1);

    /// <summary>Results that were tried side by side, so that each must allow for the others.</summary>
    public static Evaluation[] Together(IReadOnlyList<Evaluation> results)
    {
        var correction = MethodCorrection.Of(results);
        Evaluation Corrected(Evaluation result, double adjusted)
        {
            // A result that was once one of more methods keeps that larger allowance.
            double pValue = Math.Max(adjusted, result.AdjustedPValue ?? 0);
            double? earlierLevel = result.AdjustedPValue is null ? null : result.Details.Support?.Level;
            double level = Math.Min(correction.Level, earlierLevel ?? Alpha);
            return Decide(result with { AdjustedPValue = pValue }, pValue, level, correction.Factor);
        }

        return [.. results.Zip(correction.PValues, Corrected)];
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
    public static Caveat? TooFewPermutations(int permutationCount, int factor)
    {
        int needed = (int)Math.Round(factor / Alpha);
        if (permutationCount == 0 || permutationCount >= needed)
        {
            return null;
        }

        return new Caveat(
            CaveatKind.CannotReachSignificance,
            $"With {Prose.Count(permutationCount, "permutation")}, "
                + $"no result can be significant{Allowing(factor)}. "
                + $"Use a -PermutationCount of {needed} or more; {(10 * needed) - 1} is steadier."
        );
    }

    public static void WarnIfHopeless(Evaluation result, WorkContext work) =>
        Caveat.WarnOf(result.Details.Caveats.Where(IsOfLimits), work);

    public static string Allowing(int methodCount) =>
        methodCount > 1 ? $", allowing for the {methodCount} methods tried" : "";

    private static bool IsOfLimits(Caveat caveat) => caveat.Kind == CaveatKind.CannotReachSignificance;

    private static Evaluation Decide(Evaluation result, double pValue, double level, int factor)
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
            Details = result.Details with
            {
                Caveats = [.. others, .. Limits(result, factor)],
                Support = result.Details.Support is { } support ? support with { Level = level } : null,
            },
        };
    }

    private static IEnumerable<Caveat> Limits(Evaluation result, int factor)
    {
        if (result.IsConfounded || result.Details.Support is not { } support)
        {
            yield break;
        }

        if (TooFewPermutations(result.Details.Data?.PermutationCount ?? 0, factor) is { } permutations)
        {
            yield return permutations;
        }

        if (factor * support.SmallestPValue >= Alpha)
        {
            yield return new Caveat(
                CaveatKind.CannotReachSignificance,
                $"With {support}, no result can be significant{Allowing(factor)}. Record more of them."
            );
        }
    }
}
