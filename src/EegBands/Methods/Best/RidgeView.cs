using System.Numerics.Tensors;

namespace EegBands;

/// <summary>
/// A ridge model on one view of the trials, with what it decides about each training trial when that trial is left out.
/// </summary>
/// <param name="Decisions">Gives the model's decisions, without its bias: a column a target.</param>
/// <param name="Biases">One for each target.</param>
/// <param name="LeftOut">The held-out decisions, with the bias.</param>
internal sealed record RidgeView(Projection Decisions, double[] Biases, Matrix LeftOut)
{
    // Multiples of the kernel's mean eigenvalue.
    private static readonly double[] Penalties = [0.03, 0.3, 3];

    /// <param name="extractor">The view.</param>
    /// <param name="standardizes">Whether its columns are put on one scale.</param>
    /// <param name="training">The trials.</param>
    /// <param name="targets">A row a trial.</param>
    /// <param name="groups">Rows that depend on each other, and so are left out together.</param>
    /// <param name="work">The context.</param>
    public static RidgeView Fit(
        IFeatureExtractor extractor,
        bool standardizes,
        TrialSet training,
        Matrix targets,
        int[][] groups,
        WorkContext work
    )
    {
        Matrix features = extractor.Extract(training, work);
        Standardizer scaler = standardizes ? Standardizer.Fit(features) : CentringOnly(features);
        Matrix x = scaler.Apply(features);
        Matrix kernel = x.TimesTransposed(x);

        // A constant in the kernel stands for the bias.
        double constant = Math.Max(1e-12, kernel.Trace() / kernel.Rows);
        TensorPrimitives.Add(kernel.Values, constant, kernel.Values);

        double HeldOutError(Solution fit) => TensorPrimitives.Distance<double>(fit.LeftOut.Values, targets.Values);
        Solution best = Penalties
            .Select(penalty => Solve(kernel.Clone().AddDiagonal(2 * penalty * constant), targets, groups))
            .MinBy(HeldOutError);

        // From a weight a trial back to a weight a feature, on the features' own scales.
        Matrix weights = best.Duals.TimesTransposed(x.Transpose());
        double[] biases = new double[weights.Rows];
        for (int k = 0; k < weights.Rows; k++)
        {
            TensorPrimitives.Divide(weights.Row(k), scaler.Scales, weights.Row(k));
            biases[k] = constant * TensorPrimitives.Sum<double>(best.Duals.Row(k));
        }

        return new RidgeView(new Projection(extractor, scaler.Means, weights), biases, best.LeftOut);
    }

    private static Standardizer CentringOnly(Matrix features) =>
        new(features.ColumnMeans(), [.. Enumerable.Repeat(1.0, features.Columns)]);

    /// <summary>
    /// With H the inverse of the penalized kernel and α = H·y, a group's held-out residuals are (H of that group)⁻¹·α.
    /// </summary>
    private static Solution Solve(Matrix penalized, Matrix targets, int[][] groups)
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

        return new Solution(Matrix.FromRows(duals), leftOut);
    }

    /// <summary>α, a row a target, and the held-out decisions, a row a trial.</summary>
    private readonly record struct Solution(Matrix Duals, Matrix LeftOut);
}
