namespace EegBands;

/// <summary>A method with the user's overrides: everything that is fitted to training trials.</summary>
internal sealed record Recipe(IMethod Method)
{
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
            : JoinedExtractor.Of(Features.Select(feature => FeatureFactory.Fit(feature, selection.Bands.Select(band => band.Spec), training, work)));
        extractor = Pca is { } count ? PrincipalComponents.Fit(extractor, count, training, work) : extractor;
        IClassifier classifier = (ReferenceEquals(extractor, selection.Extractor) ? selection.Classifier : null) ?? Classifier;
        Matrix features = extractor.Extract(training, work);
        return new FittedRecipe(selection.Bands, extractor, classifier.Fit(TrainingData.Of(features, training, work), work), features.Columns);
    }
}

internal sealed record FittedRecipe(Band[] Bands, IFeatureExtractor Extractor, ITrainedClassifier Classifier, int FeatureCount)
{
    /// <summary>Class probabilities, a row a trial.</summary>
    public Matrix Predict(TrialSet trials, WorkContext work) => Classifier.Predict(Extractor.Extract(trials, work));
}
