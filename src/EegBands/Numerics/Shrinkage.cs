namespace EegBands;

/// <summary>Covariance estimates that stay invertible with fewer rows than columns.</summary>
internal static class Shrinkage
{
    /// <summary>
    /// Ledoit and Wolf (2004) on standardized columns, scaled back: what scikit-learn's LDA does for
    /// <c>shrinkage="auto"</c>.
    /// </summary>
    public static Matrix LedoitWolf(Matrix rows)
    {
        Standardizer scaler = Standardizer.Fit(rows);
        Matrix x = scaler.Apply(rows);
        int n = x.Rows;
        int p = x.Columns;
        Matrix covariance = x.Scatter().Scale(1.0 / n);

        double mean = covariance.Trace() / p;
        double squares = SpanMath.SumOfSquares(covariance.Values);
        double fourthMoment = Enumerable.Range(0, n).Average(i => Math.Pow(SpanMath.SumOfSquares(x.Row(i)), 2));
        double distance = (squares / p) - (mean * mean);
        double noise = (fourthMoment - squares) / p / n;
        covariance.Shrink(distance > 0 ? Math.Clamp(noise / distance, 0, 1) : 0);

        for (int i = 0; i < p; i++)
        {
            SpanMath.Multiply(covariance.Row(i), scaler.Scales, covariance.Row(i));
            SpanMath.Multiply(covariance.Row(i), scaler.Scales[i], covariance.Row(i));
        }

        return covariance;
    }

    /// <summary>Oracle approximating shrinkage (Chen et al. 2010, in scikit-learn's form): how far to shrink.</summary>
    /// <param name="trace">Of the covariance.</param>
    /// <param name="squares">The sum of its squared elements.</param>
    /// <param name="p">Its size.</param>
    /// <param name="sampleCount">What it was estimated from.</param>
    public static double OasAmount(double trace, double squares, int p, int sampleCount)
    {
        double mean = trace / p;
        double meanSquare = squares / p / p;
        double denominator = (sampleCount + 1) * (meanSquare - (mean * mean / p));
        return denominator > 0 ? Math.Min(1, (meanSquare + (mean * mean)) / denominator) : 1;
    }
}
