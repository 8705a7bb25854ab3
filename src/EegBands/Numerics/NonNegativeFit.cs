using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Least squares with coefficients that may not be negative.</summary>
internal static class NonNegativeFit
{
    /// <summary>Minimizes ½·wᵀ·G·w − bᵀ·w over w ≥ 0 by coordinate descent, which converges for a positive definite G.</summary>
    public static double[] Solve(Matrix gram, double[] b)
    {
        double[] w = new double[b.Length];
        double moved = 1;
        for (int pass = 0; pass < 10_000 && moved > 1e-10; pass++)
        {
            moved = 0;
            for (int j = 0; j < w.Length; j++)
            {
                double next = Math.Max(0, w[j] + ((b[j] - TensorPrimitives.Dot<double>(gram.Row(j), w)) / gram[j, j]));
                (moved, w[j]) = (Math.Max(moved, Math.Abs(next - w[j])), next);
            }
        }

        return w;
    }
}
