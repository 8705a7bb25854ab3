namespace EegBands;

/// <summary>The two ways in which spatial filters are fitted.</summary>
/// <param name="PairCount">Filters taken from each end of the spectrum.</param>
/// <param name="Oas">Whether each trial's covariance is shrunk by OAS.</param>
/// <param name="Shrinkage">How far each class's covariance is shrunk toward its mean variance.</param>
internal sealed record SpatialSettings(int PairCount, bool Oas, double Shrinkage)
{
    public static SpatialSettings Csp { get; } = new(3, Oas: true, Shrinkage: 0);

    public static SpatialSettings Cssd { get; } = new(1, Oas: false, Shrinkage: 0.05);

    /// <summary>Which eigenvectors are kept, counted from the smallest eigenvalue. A single channel is its own only filter.</summary>
    public int[] Ranks(int channelCount) =>
        Math.Min(PairCount, channelCount / 2) is > 0 and var pairs
            ? [.. Enumerable.Range(0, pairs), .. Enumerable.Range(channelCount - pairs, pairs)]
            : [0];

    /// <summary>Two classes make one problem; more make one each, against the rest.</summary>
    public static int ProblemCount(int classCount) => classCount == 2 ? 1 : classCount;
}

/// <summary>The log variance of spatially filtered signals. <paramref name="Filters"/> has a row a filter.</summary>
internal sealed record SpatialFilters(FilteredBand Band, bool Oas, Matrix Filters) : IFeatureExtractor
{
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

    /// <summary>The inverse square root of the mean covariance: of all whitening filters, those that stay closest to the channels.</summary>
    public static SpatialFilters Decorrelating(FilteredBand band, TrialSet training, WorkContext work)
    {
        Matrix mean = new TrialCovariances(training, band, oas: true, work).Mean([.. training.Positions]).Shrink(0.01);
        (double[] values, Matrix vectors) = Eigen.Symmetric(mean);
        Matrix roots = Matrix.Create(values.Length, values.Length, (k, c) =>
            vectors[k, c] * Math.Pow(Math.Max(values[k], 1e-30), -0.25)
        );
        return new SpatialFilters(band, Oas: true, roots.Scatter());
    }

    public Matrix Extract(TrialSet trials, WorkContext work) =>
        new TrialCovariances(trials, Band, Oas, work).LogVariances(Filters);
}
