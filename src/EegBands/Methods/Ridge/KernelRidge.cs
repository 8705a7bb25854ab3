using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Ridge regression on the trials' dot products, at the penalty that predicts held-out trials best.</summary>
/// <param name="Duals">α: a row a target, a column a trial.</param>
/// <param name="Biases">One for each target.</param>
/// <param name="LeftOut">The held-out decisions, with the bias: a row a trial.</param>
internal sealed record KernelRidge(Matrix Duals, double[] Biases, Matrix LeftOut)
{
    // Multiples of the kernel's mean eigenvalue.
    private static readonly double[] Penalties = [0.03, 0.3, 3];

    /// <param name="kernel">The dot products of centred features. It is overwritten.</param>
    /// <param name="targets">A row a trial.</param>
    /// <param name="groups">Rows that depend on each other, and so are left out together.</param>
    public static KernelRidge Fit(Matrix kernel, Matrix targets, int[][] groups)
    {
        // A constant in the kernel stands for the bias.
        double constant = Math.Max(1e-12, kernel.Trace() / kernel.Rows);
        TensorPrimitives.Add(kernel.Values, constant, kernel.Values);

        double HeldOutError(KernelRidge fit) => TensorPrimitives.Distance<double>(fit.LeftOut.Values, targets.Values);
        return Penalties
            .Select(penalty => Solve(kernel.Clone().AddDiagonal(2 * penalty * constant), constant, targets, groups))
            .MinBy(HeldOutError)!;
    }

    /// <summary>
    /// With H the inverse of the penalized kernel and α = H·y, a group's held-out residuals are (H of that group)⁻¹·α.
    /// </summary>
    private static KernelRidge Solve(Matrix penalized, double constant, Matrix targets, int[][] groups)
    {
        var factor = new Cholesky(penalized);
        double[][] duals = [.. Enumerable.Range(0, targets.Columns).Select(k => factor.Solve(targets.Column(k)))];

        // H = roots·rootsᵀ.
        Matrix roots = factor.Whitener().Transpose();
        Matrix leftOut = targets.Clone();
        foreach (int[] group in groups)
        {
            Matrix rows = roots.SelectRows(group);
            var block = new Cholesky(rows.TimesTransposed(rows));
            for (int k = 0; k < targets.Columns; k++)
            {
                double[] residuals = block.Solve([.. group.Select(trial => duals[k][trial])]);
                for (int i = 0; i < group.Length; i++)
                {
                    leftOut[group[i], k] -= residuals[i];
                }
            }
        }

        double[] biases = [.. duals.Select(dual => constant * TensorPrimitives.Sum<double>(dual))];
        return new KernelRidge(Matrix.FromRows(duals), biases, leftOut);
    }
}
