using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Ridge regression on the trials' dot products, at the penalty that predicts held-out trials best.</summary>
/// <param name="Duals">α: a row a target, a column a trial.</param>
/// <param name="Biases">One for each target.</param>
/// <param name="LeftOut">The held-out decisions, with the bias: a row a trial.</param>
internal sealed record KernelRidge(Matrix Duals, double[] Biases, Matrix LeftOut);

/// <summary>
/// The part of a <see cref="KernelRidge"/> that needs no targets: the kernel's inverse at each penalty.
/// </summary>
internal sealed class RidgeSolver
{
    // Multiples of the kernel's mean eigenvalue.
    private static readonly double[] Penalties = [0.03, 0.3, 3];

    private readonly double _constant;

    // For each penalty, the inverse is H = roots·rootsᵀ.
    private readonly Matrix[] _roots;

    /// <param name="kernel">The dot products of centred features. It is overwritten.</param>
    public RidgeSolver(Matrix kernel)
    {
        // A constant in the kernel stands for the bias.
        _constant = Math.Max(1e-12, kernel.Trace() / kernel.Rows);
        SpanMath.Add(kernel.Values, _constant, kernel.Values);
        Matrix Roots(double penalty) => new Cholesky(kernel.Clone().AddDiagonal(2 * penalty * _constant)).Roots();
        _roots = Array.ConvertAll(Penalties, Roots);
    }

    /// <param name="targets">A row a trial.</param>
    /// <param name="groups">Rows that depend on each other, and so are left out together.</param>
    public KernelRidge Fit(Matrix targets, int[][] groups)
    {
        double HeldOutError(KernelRidge fit) => SpanMath.Distance(fit.LeftOut.Values, targets.Values);
        return _roots.Select(roots => Solve(roots, targets, groups)).MinBy(HeldOutError)!;
    }

    /// <summary>With α = H·y, a group's held-out residuals are (H of that group)⁻¹·α.</summary>
    [MethodImpl(Lanes.Hot)]
    private KernelRidge Solve(Matrix roots, Matrix targets, int[][] groups)
    {
        Matrix duals = targets.Transpose().Times(roots).TimesTransposed(roots);
        Matrix leftOut = targets.Clone();
        foreach (int[] group in groups)
        {
            if (group is [var alone])
            {
                double own = SpanMath.SumOfSquares(roots.Row(alone));
                for (int k = 0; k < targets.Columns; k++)
                {
                    leftOut[alone, k] -= duals[k, alone] / own;
                }
            }
            else
            {
                LeaveOut(group, roots, duals, leftOut);
            }
        }

        double[] biases = new double[duals.Rows];
        for (int k = 0; k < biases.Length; k++)
        {
            biases[k] = _constant * SpanMath.Sum(duals.Row(k));
        }

        return new KernelRidge(duals, biases, leftOut);
    }

    private static void LeaveOut(int[] group, Matrix roots, Matrix duals, Matrix leftOut)
    {
        Matrix rows = roots.SelectRows(group);
        var block = new Cholesky(rows.TimesTransposed(rows));
        Matrix own = duals.SelectColumns(group);
        for (int k = 0; k < duals.Rows; k++)
        {
            double[] residuals = block.Solve(own.Row(k));
            for (int i = 0; i < group.Length; i++)
            {
                leftOut[group[i], k] -= residuals[i];
            }
        }
    }
}
