using System.Numerics.Tensors;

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
                TensorPrimitives.MultiplyAdd(rows.Row(i), targets[i, target], residual, residual);
            }
        }

        double[] weights = new double[residual.Length];
        double[] direction = [.. residual];
        double error = TensorPrimitives.SumOfSquares<double>(residual);
        double smallEnough = SquaredTolerance * error;
        for (int step = 0; step < MostSteps && error > smallEnough; step++)
        {
            double[] image = Multiply(people, penalty, direction);
            double length = error / TensorPrimitives.Dot<double>(direction, image);
            TensorPrimitives.MultiplyAdd<double>(direction, length, weights, weights);
            TensorPrimitives.MultiplyAdd<double>(image, -length, residual, residual);

            double before = error;
            error = TensorPrimitives.SumOfSquares<double>(residual);
            TensorPrimitives.MultiplyAdd<double>(direction, error / before, residual, direction);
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
                TensorPrimitives.MultiplyAdd(row, TensorPrimitives.Dot<double>(row, v), product, product);
            }
        }

        return product;
    }
}
