namespace EegBands;

/// <summary>Least squares with coefficients that may not be negative.</summary>
internal static class NonNegativeFit
{
    private const int MostPasses = 10_000;
    private const double Tolerance = 1e-10;

    /// <summary>
    /// Minimizes ½·wᵀ·G·w − bᵀ·w over w ≥ 0 by coordinate descent, which converges for a positive definite G.
    /// </summary>
    public static double[] Solve(Matrix gram, double[] b)
    {
        double[] w = new double[b.Length];
        double moved = 1;
        for (int pass = 0; pass < MostPasses && moved > Tolerance; pass++)
        {
            moved = 0;
            for (int j = 0; j < w.Length; j++)
            {
                double residual = b[j] - SpanMath.Dot(gram.Row(j), w);
                double next = Math.Max(0, w[j] + (residual / gram[j, j]));
                moved = Math.Max(moved, Math.Abs(next - w[j]));
                w[j] = next;
            }
        }

        return w;
    }
}
