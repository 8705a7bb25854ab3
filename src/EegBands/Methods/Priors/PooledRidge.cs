namespace EegBands;

/// <summary>
/// Ridge regression on the rows of many people, by conjugate gradients on (XᵀX + λ)·w = Xᵀ·y. Neither XᵀX nor X·Xᵀ is
/// formed, so time and memory grow linearly with the rows.
/// </summary>
internal static class PooledRidge
{
    private const int MostSteps = 60;
    private const double SquaredTolerance = 1e-5;

    /// <summary>The weights, a row for each column of the targets.</summary>
    public static Matrix Fit(IReadOnlyList<(Matrix Rows, Matrix Targets)> people, double penalty)
    {
        double[] Weights(int target) => Solve(people, target, penalty);
        return Matrix.FromRows([.. Enumerable.Range(0, people[0].Targets.Columns).Select(Weights)]);
    }

    private static double[] Solve(IReadOnlyList<(Matrix Rows, Matrix Targets)> people, int target, double penalty)
    {
        double[] residual = new double[people[0].Rows.Columns];
        foreach ((Matrix rows, Matrix targets) in people)
        {
            for (int i = 0; i < rows.Rows; i++)
            {
                SpanMath.MultiplyAdd(rows.Row(i), targets[i, target], residual, residual);
            }
        }

        double[] weights = new double[residual.Length];
        double[] direction = [.. residual];
        double error = SpanMath.SumOfSquares(residual);
        double smallEnough = SquaredTolerance * error;
        for (int step = 0; step < MostSteps && error > smallEnough; step++)
        {
            double[] image = Multiply(people, penalty, direction);
            double length = error / SpanMath.Dot(direction, image);
            SpanMath.MultiplyAdd(direction, length, weights, weights);
            SpanMath.MultiplyAdd(image, -length, residual, residual);

            double before = error;
            error = SpanMath.SumOfSquares(residual);
            SpanMath.MultiplyAdd(direction, error / before, residual, direction);
        }

        return weights;
    }

    /// <summary>(XᵀX + λ)·v.</summary>
    private static double[] Multiply(IReadOnlyList<(Matrix Rows, Matrix Targets)> people, double penalty, double[] v)
    {
        double[] product = [.. v.Select(value => penalty * value)];
        foreach ((Matrix rows, _) in people)
        {
            for (int i = 0; i < rows.Rows; i++)
            {
                Span<double> row = rows.Row(i);
                SpanMath.MultiplyAdd(row, SpanMath.Dot(row, v), product, product);
            }
        }

        return product;
    }
}
