namespace EegBands;

/// <summary>
/// Each trial's covariance as a vector in the tangent space at the training trials' mean (Barachant et al. 2012): the lower triangle of
/// log(W·C·Wᵀ), where <paramref name="Whitener"/> W makes that mean the identity.
/// </summary>
internal sealed record TangentSpace(FilteredBand Band, Matrix Whitener) : IFeatureExtractor
{
    // Larger caps are reduced to their strongest components: the cost grows with the cube, and the features with the square.
    private const int MostComponents = 64;

    public static TangentSpace Fit(FilteredBand band, TrialSet training, WorkContext work)
    {
        var covariances = new TrialCovariances(training, band, oas: true, work);
        (double[] values, Matrix vectors) = Eigen.Symmetric(covariances.Mean([.. training.Positions]));
        int size = Math.Min(MostComponents, values.Length),
            skipped = values.Length - size;
        Matrix whitener = Matrix.Create(size, values.Length, (k, c) =>
            vectors[skipped + k, c] / Math.Sqrt(Math.Max(values[skipped + k], 1e-30 + (1e-9 * values[^1])))
        );

        // One step from the arithmetic mean toward the Riemannian one, which large trials do not dominate: W ← exp(−mean log / 2)·W.
        double[] meanLog = Logarithms(covariances, whitener, training.Count, work).ColumnMeans();
        (values, vectors) = Eigen.Symmetric(
            Matrix.Create(size, size, (i, j) => meanLog[(Math.Max(i, j) * (Math.Max(i, j) + 1) / 2) + Math.Min(i, j)])
        );
        whitener = Matrix
            .Create(size, size, (k, j) => vectors[k, j] * Math.Exp(-values[k] / 2))
            .TimesTransposed(whitener.Transpose());
        return new TangentSpace(band, whitener);
    }

    public Matrix Extract(TrialSet trials, WorkContext work)
    {
        // Off-diagonal elements stand twice in the matrix, so √2 keeps its norm.
        Matrix logs = Logarithms(new TrialCovariances(trials, Band, oas: true, work), Whitener, trials.Count, work)
            .Scale(Math.Sqrt(2));
        for (int row = 0; row < logs.Rows; row++)
        {
            for (int i = 0; i < Whitener.Rows; i++)
            {
                logs[row, i * (i + 3) / 2] /= Math.Sqrt(2);
            }
        }

        return logs;
    }

    private static Matrix Logarithms(TrialCovariances covariances, Matrix whitener, int count, WorkContext work)
    {
        int[][] batches = [.. Enumerable.Range(0, count).Chunk(Lanes.Count)];
        var logs = new Matrix(count, LaneEigenSolver.PackedLength(whitener.Rows));
        work.For(
            batches.Length,
            () => new MatrixLogarithm(whitener.Rows),
            (b, logarithm) =>
            {
                Matrix[] whitened =
                [
                    .. batches[b]
                        .Select(trial =>
                            whitener.TimesTransposed(covariances[trial]).TimesTransposed(whitener).AddDiagonal(1e-5)
                        ),
                ];
                foreach ((int trial, double[] log) in batches[b].Zip(logarithm.Of(whitened)))
                {
                    log.CopyTo(logs.Row(trial));
                }
            }
        );
        return logs;
    }
}
