using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>A mean or a difference, and how well it is known.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Units">The independent units behind it.</param>
/// <param name="Error">Its standard error; 0 if there is none.</param>
/// <param name="Freedom">The error's degrees of freedom.</param>
internal sealed record Estimate(double Value, int Units, double Error = 0, int Freedom = 0)
{
    public double? Statistic => HasError ? Value / Error : null;

    /// <summary>Half of the 95 % interval.</summary>
    public double? Margin => HasError ? Error * ErrorsInMargin(Freedom) : null;

    internal bool HasError => Error > 0 && Freedom > 0;

    /// <summary>The mean of independent values.</summary>
    public static Estimate OfMean(IReadOnlyList<double> values) =>
        new(
            values.Average(),
            values.Count,
            Statistics.StandardDeviation(values) / Math.Sqrt(values.Count),
            values.Count - 1
        );

    public static double ErrorsInMargin(int freedom) => StudentT.InvCDF(0, 1, freedom, 0.975);
}
