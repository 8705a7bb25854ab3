namespace EegBands;

/// <summary>A method with the user's overrides: everything that is fitted to training trials.</summary>
internal sealed record Recipe(IMethod Method)
{
    // Classifiers hold matrices of features by features.
    private const int MostFeatures = 6000;

    /// <summary>Measured in the method's bands in place of its own feature.</summary>
    public Feature[]? Features { get; init; }

    public IClassifier Classifier { get; init; } = Method.Classifier;

    /// <summary>The number of principal components that the features are reduced to.</summary>
    public int? Pca { get; init; }

    public FittedRecipe Fit(TrialSet training, WorkContext work)
    {
        Selection selection = Method.Fit(training, Classifier, work);
        IFeatureExtractor extractor = Features is null
            ? selection.Extractor
            : JoinedExtractor.Of(
                Features.Select(feature =>
                    FeatureFactory.Fit(feature, selection.Bands.Select(band => band.Spec), training, work)
                )
            );
        extractor = Pca is { } count ? Projection.PrincipalComponents(extractor, count, training, work) : extractor;

        Selection? unchanged = ReferenceEquals(extractor, selection.Extractor) ? selection : null;
        TrainingData data = unchanged?.HeldOut ?? TrainingData.Of(extractor.Extract(training, work), training, work);
        if (data.Features.Columns > MostFeatures)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"That makes {data.Features.Columns} features, and a classifier takes at most {MostFeatures}. Use fewer bands or channels, or -Pca."
            );
        }

        return new FittedRecipe(
            selection.Bands,
            extractor,
            (unchanged?.Classifier ?? Classifier).Fit(data, work),
            data.Features.Columns
        );
    }
}

internal sealed record FittedRecipe(
    Band[] Bands,
    IFeatureExtractor Extractor,
    ITrainedClassifier Classifier,
    int FeatureCount
)
{
    /// <summary>Class probabilities, a row a trial.</summary>
    public Matrix Predict(TrialSet trials, WorkContext work) => Classifier.Predict(Extractor.Extract(trials, work));
}
