namespace EegBands;

/// <summary>Gives each column zero mean and unit variance. A constant column is only centred.</summary>
internal sealed record Standardizer(double[] Means, double[] Scales)
{
    // A deviation this small beside the mean is only rounding.
    private const double RelativeNoise = 1e-10;

    public static Standardizer Fit(Matrix rows)
    {
        double[] means = rows.ColumnMeans();
        Matrix squares = rows.MinusRow(means);
        SpanMath.Multiply(squares.Values, squares.Values, squares.Values);
        double[] deviations = [.. squares.ColumnMeans().Select(Math.Sqrt)];
        double[] scales = [.. deviations.Select((sd, j) => sd > RelativeNoise * Math.Abs(means[j]) ? sd : 1)];
        return new Standardizer(means, scales);
    }

    public Matrix Apply(Matrix rows)
    {
        Matrix result = rows.MinusRow(Means);
        for (int i = 0; i < result.Rows; i++)
        {
            SpanMath.Divide(result.Row(i), Scales, result.Row(i));
        }

        return result;
    }
}
