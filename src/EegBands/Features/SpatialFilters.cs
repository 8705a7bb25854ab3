using EegBands;

[assembly: StoredAs(typeof(SpatialFilters), "spatialFilters")]

namespace EegBands;

/// <summary>The log variance of spatially filtered signals. <paramref name="Filters"/> has a row a filter.</summary>
internal sealed record SpatialFilters(FilteredBand Band, bool Oas, Matrix Filters) : IFeatureExtractor
{
    private const double DecorrelationShrinkage = 0.01;
    private const double SmallestEigenvalue = 1e-30;

    /// <summary>The extreme generalized eigenvectors of one class's covariance A against A + B.</summary>
    public static SpatialFilters Fit(FilteredBand band, SpatialSettings settings, TrialSet training, WorkContext work)
    {
        var covariances = new TrialCovariances(training, band, settings.Oas, work);
        List<double[]> filters = [];
        for (int label = 0; label < SpatialSettings.ProblemCount(training.Classes.Length); label++)
        {
            int[] own = training.PositionsOf(label);
            Matrix a = covariances.Mean(own).Shrink(settings.Shrinkage);
            Matrix b = covariances.Mean([.. training.Positions.Except(own)]).Shrink(settings.Shrinkage);
            Matrix vectors = Eigen.Generalized(a, b.Add(a)).Vectors;
            filters.AddRange(settings.Ranks(covariances.Size).Select(rank => vectors.Row(rank).ToArray()));
        }

        return new SpatialFilters(band, settings.Oas, Matrix.FromRows(filters));
    }

    /// <summary>
    /// The inverse square root of the mean covariance: of all whitening filters, those that stay closest to the
    /// channels.
    /// </summary>
    public static SpatialFilters Decorrelating(FilteredBand band, TrialSet training, WorkContext work)
    {
        var covariances = new TrialCovariances(training, band, oas: true, work);
        Matrix mean = covariances.Mean([.. training.Positions]).Shrink(DecorrelationShrinkage);
        (double[] values, Matrix vectors) = Eigen.Symmetric(mean);

        // With R = Λ^(−1/4)·V, the inverse square root is Rᵀ·R.
        double[] scales = [.. values.Select(value => Math.Pow(Math.Max(value, SmallestEigenvalue), -0.25))];
        Matrix roots = Matrix.Create(values.Length, values.Length, (k, c) => vectors[k, c] * scales[k]);
        return new SpatialFilters(band, Oas: true, roots.Scatter());
    }

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        new TrialCovariances(trials, Band, Oas, work, stream).LogVariances(Filters);

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) =>
        EarlyCovariance.For(Band, Filters, Oas, isDiagonal: true);

    public Exposure ExposureAt(double sampleRate) => Exposures.OfBand(Band.Low, Band.High);

    public int CountFeatures() => Filters.Rows;

    public IEnumerable<string> NameFeatures(FeatureNames names) =>
        Enumerable.Range(1, Filters.Rows).Select(number => names.Name("SpatialFilter", Band, $"{number}"));

    public bool IsValidFor(EpochShape shape) => Band.IsValidFor(shape) && Filters.IsFiniteOfWidth(Band.Channels.Length);
}
