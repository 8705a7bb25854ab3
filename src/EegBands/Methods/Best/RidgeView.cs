using System.Numerics.Tensors;

namespace EegBands;

/// <summary>A ridge model on one view of the trials, with what it decides about each training trial when that trial is left out.</summary>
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
        Standardizer scaler = standardizes
            ? Standardizer.Fit(features)
            : new(features.ColumnMeans(), [.. Enumerable.Repeat(1.0, features.Columns)]);
        Matrix x = scaler.Apply(features),
            kernel = x.TimesTransposed(x);

        // A constant in the kernel stands for the bias.
        double constant = Math.Max(1e-12, kernel.Trace() / kernel.Rows);
        TensorPrimitives.Add(kernel.Values, constant, kernel.Values);
        (Matrix duals, Matrix leftOut) = Penalties
            .Select(penalty => Solve(kernel.Clone().AddDiagonal(2 * penalty * constant), targets, groups))
            .MinBy(fit => TensorPrimitives.Distance<double>(fit.LeftOut.Values, targets.Values));

        Matrix weights = duals.TimesTransposed(x.Transpose());
        for (int k = 0; k < weights.Rows; k++)
        {
            TensorPrimitives.Divide(weights.Row(k), scaler.Scales, weights.Row(k));
        }

        return new RidgeView(
            new Projection(extractor, scaler.Means, weights),
            [.. Enumerable.Range(0, duals.Rows).Select(k => constant * TensorPrimitives.Sum<double>(duals.Row(k)))],
            leftOut
        );
    }

    /// <summary>With H the inverse of the penalized kernel and α = H·y, a group's held-out residuals are (H of that group)⁻¹·α.</summary>
    private static (Matrix Duals, Matrix LeftOut) Solve(Matrix penalized, Matrix targets, int[][] groups)
    {
        var factor = new Cholesky(penalized);
        Matrix duals = Matrix.FromRows([
            .. Enumerable.Range(0, targets.Columns).Select(k => factor.Solve(targets.Column(k))),
        ]);
        Matrix roots = factor.Whitener().Transpose(),
            leftOut = targets.Clone();
        foreach (int[] group in groups)
        {
            Matrix rows = roots.SelectRows(group);
            var block = new Cholesky(rows.TimesTransposed(rows));
            for (int k = 0; k < targets.Columns; k++)
            {
                foreach ((int row, double residual) in group.Zip(block.Solve([.. group.Select(i => duals[k, i])])))
                {
                    leftOut[row, k] -= residual;
                }
            }
        }

        return (duals, leftOut);
    }
}
