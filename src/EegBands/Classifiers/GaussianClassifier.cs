namespace EegBands;

/// <summary>One Gaussian with a full covariance for each class; the higher density wins (Sun and Zhang).</summary>
internal sealed record GaussianClassifier : IClassifier
{
    public string Name => nameof(Classifier.Gaussian);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);
        TrainingData scaled = data with { Features = scaler.Apply(data.Features) };
        Matrix[] classes = [.. Enumerable.Range(0, data.ClassCount).Select(scaled.RowsOf)];

        // With fewer than two trials a feature, a plain covariance is singular or close to it.
        bool shrinks = classes.Min(rows => rows.Rows) < 2 * data.Features.Columns;
        return new MixtureModel(
            scaler,
            [
                .. classes.Select(rows =>
                    new[]
                    {
                        GaussianComponent.Create(
                            1,
                            rows.ColumnMeans(),
                            (shrinks ? Shrinkage.LedoitWolf(rows) : rows.Covariance()).AddDiagonal(1e-9)
                        ),
                    }
                ),
            ]
        );
    }
}
