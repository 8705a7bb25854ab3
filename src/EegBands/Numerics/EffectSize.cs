namespace EegBands;

/// <summary>A standardized effect with its 95 % interval.</summary>
/// <param name="Kind">d for Cohen's, or r for a partial correlation.</param>
/// <param name="Value">The effect.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end.</param>
internal sealed record EffectSize(string Kind, double Value, double Lower, double Upper)
{
    /// <summary>A difference over a standard deviation. Its variance is (error / deviation)² + d² / 2n.</summary>
    public static EffectSize? OfDifference(Estimate difference, double deviation)
    {
        if (!difference.HasError || !(deviation > 0))
        {
            return null;
        }

        double d = difference.Value / deviation;
        double variance = Math.Pow(difference.Error / deviation, 2) + (d * d / (2 * difference.Units));
        double margin = Estimate.ErrorsInMargin(difference.Freedom) * Math.Sqrt(variance);
        return new EffectSize("d", d, d - margin, d + margin);
    }

    /// <summary>By Fisher's z, whose variance is 1 / (the residuals' degrees of freedom − 1).</summary>
    public static EffectSize? OfCorrelation(double r, int freedom)
    {
        if (freedom < 2 || !(Math.Abs(r) < 1))
        {
            return null;
        }

        double margin = 1.959964 / Math.Sqrt(freedom - 1);
        return new EffectSize("r", r, Math.Tanh(Math.Atanh(r) - margin), Math.Tanh(Math.Atanh(r) + margin));
    }
}
