namespace EegBands;

/// <summary>One Gaussian with a full covariance for each class; the higher density wins (Sun and Zhang).</summary>
internal sealed record GaussianClassifier : IClassifier
{
    // Added to the diagonal, so that a constant feature leaves the covariance invertible.
    private const double Ridge = 1e-9;

    public string Name => nameof(Classifier.Gaussian);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);
        TrainingData scaled = data with { Features = scaler.Apply(data.Features) };
        Matrix[] classes = scaled.RowsByClass();

        // With fewer than two trials a feature, a plain covariance is singular or close to it.
        bool shrinks = classes.Min(rows => rows.Rows) < 2 * data.Features.Columns;
        return new MixtureModel(scaler, [.. classes.Select(rows => SingleGaussian(rows, shrinks))]);
    }

    private static GaussianComponent[] SingleGaussian(Matrix rows, bool shrinks)
    {
        Matrix covariance = shrinks ? Shrinkage.LedoitWolf(rows) : rows.Covariance();
        return [GaussianComponent.Create(weight: 1, rows.ColumnMeans(), covariance.AddDiagonal(Ridge))];
    }
}
