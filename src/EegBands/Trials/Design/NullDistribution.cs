namespace EegBands;

/// <summary>
/// A statistic under a design's other <see cref="Arrangements"/>: the one place where permutations become p-values. If
/// it is the largest over many tests, the p-values hold for all of them at once (Nichols and Holmes, 2002).
/// </summary>
/// <param name="statistics">NaN for an arrangement that has none, which is left out.</param>
/// <param name="rounding">How far below the true statistic another still counts as equal to it.</param>
internal sealed class NullDistribution(double[] statistics, double rounding = 1e-9)
{
    // The other arrangements are there to stop a claim. They raise no p-value above this, where nothing is claimed.
    private const double Veto = 0.5;

    private readonly double[] _rising = [.. statistics.Where(value => !double.IsNaN(value)).Order()];

    /// <summary>Another way to arrange the same data. A result must be significant by both.</summary>
    public NullDistribution? Other { get; init; }

    /// <summary>The statistic above which a result is significant; null if none can be.</summary>
    public double? Threshold
    {
        get
        {
            int mostAsLarge = (int)Math.Ceiling((ExperimentDesign.Alpha * (_rising.Length + 1)) - 1e-9) - 2;
            if (mostAsLarge < 0 || Other is { Threshold: null })
            {
                return null;
            }

            return Math.Max(_rising[^(mostAsLarge + 1)], Other?.Threshold ?? double.MinValue);
        }
    }

    /// <summary>(1 + arrangements that score as high) / (1 + arrangements): the true one counts too.</summary>
    public double PValue(double seen)
    {
        double least = seen - (rounding * Math.Max(1, Math.Abs(seen)));
        int found = Array.BinarySearch(_rising, least);
        int asLarge = _rising.Length - (found < 0 ? ~found : found);
        return Math.Max((1.0 + asLarge) / (1 + _rising.Length), Math.Min(Veto, Other?.PValue(seen) ?? 0));
    }
}
