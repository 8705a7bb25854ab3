namespace EegBands;

/// <summary>
/// Tests whether each column's mean is zero, by giving each row a random sign. The largest statistic of each draw
/// corrects for the number of columns (Nichols and Holmes, 2002).
/// </summary>
/// <param name="Means">The mean of each column.</param>
/// <param name="Errors">Their standard errors.</param>
/// <param name="Statistics">Student's t of each column; 0 where it has none.</param>
/// <param name="PValues">Two-sided, and corrected over all the columns.</param>
/// <param name="IsExact">Whether every pattern of signs was tried.</param>
internal sealed record SignFlips(double[] Means, double[] Errors, double[] Statistics, double[] PValues, bool IsExact)
{
    private const double Rounding = 1e-10;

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
            errors[column] = EegBands.Statistics.StandardDeviation(finite) / Math.Sqrt(finite.Length);

            // Signs leave the sum of squares alone, so t rises with the sum of a column of unit length.
            double length = Math.Sqrt(finite.Sum(value => value * value));
            for (int row = 0; row < values.Length; row++)
            {
                scaled[row, column] = double.IsFinite(values[row]) && length > 0 ? values[row] / length : 0;
            }
        }

        // Turning every sign changes nothing, so the last row keeps its own.
        double patterns = 1 / SmallestPValue(differences.Rows);
        bool isExact = patterns <= permutations + 1.0;
        int draws = isExact ? (int)patterns : permutations + 1;
        double[] Draw(int draw) =>
            isExact || draw == 0
                ? Sums(scaled, row => row < 31 && (draw >> row) % 2 == 1)
                : RandomSums(scaled, draw, work);

        double[] largest = work.Map(draws, draw => Draw(draw).DefaultIfEmpty().Max());
        double PValue(double seen) => largest.Count(other => other >= seen - Rounding) / (double)draws;
        double[] statistics = [.. means.Zip(errors, (mean, error) => error > 0 ? mean / error : 0)];
        return new SignFlips(means, errors, statistics, [.. Draw(0).Select(PValue)], isExact);
    }

    private static double[] RandomSums(Matrix scaled, int draw, WorkContext work)
    {
        Random random = SeededRandom.Create(work.Seed, RandomUse.Permutation, draw);
        return Sums(scaled, _ => random.Next(2) == 1);
    }

    /// <summary>The size of each column's sum.</summary>
    private static double[] Sums(Matrix scaled, Func<int, bool> isFlipped)
    {
        double[] sums = new double[scaled.Columns];
        for (int row = 0; row < scaled.Rows; row++)
        {
            SpanMath.MultiplyAdd(scaled.Row(row), isFlipped(row) ? -1 : 1, sums, sums);
        }

        foreach (ref double sum in sums.AsSpan())
        {
            sum = Math.Abs(sum);
        }

        return sums;
    }
}
