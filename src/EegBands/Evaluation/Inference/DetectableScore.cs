using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>
/// How far above chance a method must truly be for a test like this one to show it four times in five.
/// </summary>
internal static class DetectableScore
{
    private const int Bisections = 30;

    /// <summary>Null where no accuracy could be shown, or the result is too old to say.</summary>
    public static Sensitivity? Of(Evaluation result)
    {
        bool isHopeless = result.Details.Caveats.Any(caveat => caveat.Kind == CaveatKind.CannotReachSignificance);
        if (result.IsConfounded || isHopeless || result.Details.Support is not { Level: { } level } support)
        {
            return null;
        }

        double chance = result.Chance;
        double critical = -Normal.InvCDF(0, 1, level);
        double LeadWith(int units)
        {
            double count = support.EffectiveCount * units / support.Units;
            double Error(double accuracy) => Math.Sqrt(accuracy * (1 - accuracy) / count);
            double needed = chance + (critical * Error(chance));
            double low = chance;
            double high = 1;
            for (int step = 0; step < Bisections; step++)
            {
                double middle = (low + high) / 2;
                bool isEnough = middle - (Sensitivity.FourInFive * Error(middle)) >= needed;
                (low, high) = isEnough ? (low, middle) : (middle, high);
            }

            return high - chance;
        }

        return chance < 1 ? Sensitivity.Of(LeadWith, support.Units) : null;
    }

    /// <summary>What stands after "could be chance"; empty if nothing can be said.</summary>
    public static string Sentence(Evaluation result) =>
        Of(result) is { } found ? Sentence(result.Chance, found, result.Details.Support!.Kind) : "";

    public static string Sentence(double chance, Sensitivity found, UnitKind kind)
    {
        double accuracy = chance + found.Effect;
        string shown =
            accuracy >= 0.995
                ? "Only a perfect accuracy could have been shown"
                : Invariant($"A true accuracy of {100 * accuracy:0} % would have been shown four times in five");
        return $"{shown}, and about {kind.Count(found.UnitsToHalve)} would halve that lead over chance.";
    }
}
