namespace EegBands;

/// <summary>
/// Tests whether each column's mean is zero, by giving each row a random sign. The largest statistic of each draw
/// corrects for the number of columns.
/// </summary>
/// <param name="Means">The mean of each column.</param>
/// <param name="Errors">Their standard errors.</param>
/// <param name="PValues">Two-sided, and corrected over all the columns.</param>
/// <param name="IsExact">Whether every pattern of signs was tried.</param>
internal sealed record SignFlips(double[] Means, double[] Errors, double[] PValues, bool IsExact)
{
    /// <summary>
    /// The size of the sum of a column of unit length beyond which it is significant; null if none can be.
    /// </summary>
    public double? Threshold { get; init; }

    /// <summary>The p-value of a perfect result with so many people.</summary>
    public static double SmallestPValue(int people) => Math.Pow(2, 1 - people);

    /// <param name="differences">A row a person. A value that is not finite is left out of its column.</param>
    /// <param name="permutations">How many patterns to draw. If there are no more than this, all are tried.</param>
    /// <param name="work">For the seed and the threads.</param>
    public static SignFlips Test(Matrix differences, int permutations, WorkContext work)
    {
        double[] means = new double[differences.Columns];
        double[] errors = new double[differences.Columns];
        var scaled = new Matrix(differences.Rows, differences.Columns);
        for (int column = 0; column < differences.Columns; column++)
        {
            double[] values = differences.Column(column);
            double[] finite = [.. values.Where(double.IsFinite)];
            means[column] = finite.Sum() / finite.Length;
            errors[column] = Statistics.StandardDeviation(finite) / Math.Sqrt(finite.Length);

            // Signs leave the sum of squares alone, so t rises with the sum of a column of unit length.
            double length = Math.Sqrt(finite.Sum(value => value * value));
            for (int row = 0; row < values.Length; row++)
            {
                scaled[row, column] = double.IsFinite(values[row]) && length > 0 ? values[row] / length : 0;
            }
        }

        var flips = Arrangements.OfSigns(differences.Rows, permutations, work.Seed);
        NullDistribution largest = flips.Test(
            "Turning signs",
            signs => Sums(scaled, signs).DefaultIfEmpty().Max(),
            work
        );
        return new SignFlips(means, errors, [.. Sums(scaled, flips.Observed).Select(largest.PValue)], flips.AreAll)
        {
            Threshold = largest.Threshold,
        };
    }

    /// <summary>The threshold as Student's t, for a column with so many values.</summary>
    public double? CriticalT(int count)
    {
        double? r = Threshold / Math.Sqrt(count);
        return r < 1 ? r * Math.Sqrt((count - 1) / (1 - (r.Value * r.Value))) : null;
    }

    /// <summary>The size of each column's sum.</summary>
    private static double[] Sums(Matrix scaled, int[] pairs)
    {
        double[] sums = new double[scaled.Columns];
        for (int row = 0; row < scaled.Rows; row++)
        {
            SpanMath.MultiplyAdd(scaled.Row(row), Arrangements.SignOf(pairs, row), sums, sums);
        }

        foreach (ref double sum in sums.AsSpan())
        {
            sum = Math.Abs(sum);
        }

        return sums;
    }
}
