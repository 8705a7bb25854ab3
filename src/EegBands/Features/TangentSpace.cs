using EegBands;

[assembly: StoredAs(typeof(TangentSpace), "tangent")]

namespace EegBands;

/// <summary>
/// Each trial's covariance as a vector in the tangent space at the training trials' mean (Barachant et al. 2012): the
/// lower triangle of log(W·C·Wᵀ), where <paramref name="Whitener"/> W makes that mean the identity.
/// </summary>
internal sealed record TangentSpace(FilteredBand Band, Matrix Whitener) : IFeatureExtractor
{
    // Larger caps are reduced to their strongest components: the cost grows with the cube, and the features with the
    // square.
    private const int MostComponents = 64;

    // An eigenvalue counts as no less than the absolute floor plus this share of the largest.
    private const double RelativeFloor = 1e-9;
    private const double AbsoluteFloor = 1e-30;

    // Added to the diagonal of a whitened covariance, so that it has a logarithm.
    private const double Ridge = 1e-5;

    public static TangentSpace Fit(FilteredBand band, TrialSet training, WorkContext work)
    {
        var covariances = new TrialCovariances(training, band, oas: true, work);
        Matrix whitener = WhitenerOf(
            covariances.Mean([.. training.Positions]),
            training.Mixing?.Rank ?? MostComponents
        );
        double[] meanLog = Logarithms(covariances, whitener, training.Count, work).ColumnMeans();
        return new TangentSpace(band, StepTowardRiemannianMean(whitener, meanLog));
    }

    /// <summary>
    /// The same space with the symmetric whitener √(WᵀW), whose axes are the channels', so that people can be compared.
    /// </summary>
    public TangentSpace AlongChannels()
    {
        (double[] values, Matrix vectors) = Eigen.Symmetric(Whitener.Scatter());
        double[] roots = [.. values.Select(value => Math.Pow(Math.Max(value, 0), 0.25))];
        return this with
        {
            Whitener = Matrix.Create(roots.Length, roots.Length, (k, c) => vectors[k, c] * roots[k]).Scatter(),
        };
    }

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        AsVectors(
            Logarithms(new TrialCovariances(trials, Band, oas: true, work, stream), Whitener, trials.Count, work)
        );

    /// <summary>Groups of even size for <see cref="ExtractEach"/>, as positions among the spaces.</summary>
    public static IEnumerable<int[]> Batches(TangentSpace?[] spaces) =>
        from position in Enumerable.Range(0, spaces.Length)
        where spaces[position] is not null
        group position by spaces[position]!.Whitener.Rows into alike
        let count = Lanes.Groups(alike.Count())
        from batch in Enumerable.Range(0, count)
        select TrialGroups.Share([.. alike], batch, count);

    /// <summary>One trial in a batch of spaces, which fill the vector lanes as many trials would.</summary>
    /// <returns>The same matrix over and over, with the vector of each space in turn.</returns>
    public static IEnumerable<Matrix> ExtractEach(
        TangentSpace[] spaces,
        TrialSet trial,
        WorkContext work,
        StreamState? stream
    )
    {
        using var logarithm = new MatrixLogarithm(spaces[0].Whitener.Rows);
        foreach ((int lane, TangentSpace space) in spaces.Index())
        {
            var covariance = new TrialCovariances(trial, space.Band, oas: true, work, stream);
            covariance.Filter(space.Whitener, logarithm.Incoming(lane));
            logarithm.Load(lane, Ridge);
        }

        logarithm.Compute(spaces.Length);
        var log = new Matrix(1, spaces[0].CountFeatures());
        foreach ((int lane, TangentSpace space) in spaces.Index())
        {
            logarithm.Read(lane, log.Values);
            yield return space.AsVectors(log);
        }
    }

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) =>
        EarlyCovariance.For(Band, Whitener, oas: true, isDiagonal: false);

    public Exposure ExposureAt(double sampleRate) => Exposures.OfBand(Band.Low, Band.High);

    public int CountFeatures() => LaneEigenSolver.PackedLength(Whitener.Rows);

    public IEnumerable<string> NameFeatures(FeatureNames names) =>
        FeatureNames.LowerTriangle(Whitener.Rows).Select(element => names.Name("Tangent", Band, element));

    public bool IsValidFor(EpochShape shape) =>
        Band.IsValidFor(shape) && Whitener.IsFiniteOfWidth(Band.Channels.Length) && Whitener.Rows <= Whitener.Columns;

    /// <summary>The strongest eigenvectors, each divided by the root of its eigenvalue.</summary>
    private static Matrix WhitenerOf(Matrix covariance, int rank)
    {
        (double[] values, Matrix vectors) = Eigen.Symmetric(covariance);
        int kept = Math.Min(Math.Min(rank, MostComponents), values.Length);
        int skipped = values.Length - kept;
        double floor = AbsoluteFloor + (RelativeFloor * values[^1]);
        double[] roots = [.. values.Select(value => Math.Sqrt(Math.Max(value, floor)))];
        return Matrix.Create(kept, values.Length, (k, c) => vectors[skipped + k, c] / roots[skipped + k]);
    }

    /// <summary>
    /// One step from the arithmetic mean toward the Riemannian one, which large trials do not dominate: W ← exp(−mean
    /// log / 2)·W.
    /// </summary>
    private static Matrix StepTowardRiemannianMean(Matrix whitener, double[] packedMeanLog)
    {
        int size = whitener.Rows;
        Matrix meanLog = Matrix.Create(size, size, (i, j) => packedMeanLog[PackedIndex(i, j)]);
        (double[] values, Matrix vectors) = Eigen.Symmetric(meanLog);
        Matrix step = Matrix.Create(size, size, (k, j) => vectors[k, j] * Math.Exp(-values[k] / 2));
        return step.TimesTransposed(whitener.Transpose());
    }

    /// <summary>The lower triangle of log(W·C·Wᵀ), a row a trial.</summary>
    private static Matrix Logarithms(TrialCovariances covariances, Matrix whitener, int count, WorkContext work)
    {
        int[][] batches = [.. Enumerable.Range(0, count).Chunk(Lanes.Count)];
        var logs = new Matrix(count, LaneEigenSolver.PackedLength(whitener.Rows));
        work.For(
            batches.Length,
            () => new MatrixLogarithm(whitener.Rows),
            (b, logarithm) =>
            {
                using var filtered = new FilteredCovariance(whitener);
                foreach ((int lane, int trial) in batches[b].Index())
                {
                    filtered.Lower(covariances.Packed(trial), logarithm.Incoming(lane));
                    logarithm.Load(lane, Ridge);
                }

                logarithm.Compute(batches[b].Length);
                foreach ((int lane, int trial) in batches[b].Index())
                {
                    logarithm.Read(lane, logs.Row(trial));
                }
            }
        );
        return logs;
    }

    /// <summary>Where an element of a symmetric matrix stands in its lower triangle, read row by row.</summary>
    private static int PackedIndex(int i, int j) => LaneEigenSolver.PackedLength(Math.Max(i, j)) + Math.Min(i, j);

    /// <summary>In place. Off-diagonal elements stand twice in the matrix, so √2 keeps its norm.</summary>
    private Matrix AsVectors(Matrix logs)
    {
        logs.Scale(Math.Sqrt(2));
        for (int row = 0; row < logs.Rows; row++)
        {
            for (int i = 0; i < Whitener.Rows; i++)
            {
                logs[row, PackedIndex(i, i)] /= Math.Sqrt(2);
            }
        }

        return logs;
    }
}
