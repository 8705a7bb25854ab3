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

    /// <summary>Why bands that were handed in make a test optimistic; null if they do not.</summary>
    public string? Optimism { get; init; }

    /// <summary>The classifier that really runs.</summary>
    public IClassifier Learner => KeepsMethodsFeatures ? Classifier : Classifier.ForOtherFeatures;

    private bool KeepsMethodsFeatures => Features is null && Pca is null;

    /// <summary>The method with the settings that a comparison runs it with.</summary>
    public static Recipe Of(BandMethod method) => new(MethodCatalog.Create(method));

    public FittedRecipe Fit(TrialSet training, WorkContext work)
    {
        Selection selection = Method.Fit(training, Classifier, work);
        IFeatureExtractor extractor = FitExtractor(selection, training, work);

        // What a selection prepared for its classifier fits only its own features.
        Selection? prepared = KeepsMethodsFeatures ? selection : null;
        var features = new Lazy<Matrix>(() => extractor.Extract(training, work));
        TrainingData data = prepared?.HeldOut
            ?? TrainingData.Of(Adaptation.InTraining(features.Value, training), training, work);
        IClassifier classifier = prepared?.Classifier ?? Learner;

        int featureCount = data.Features.Columns;
        if (featureCount > MostFeatures)
        {
            throw new EegException(
                Problem.LimitExceeded,
                $"That makes {featureCount} features, and a classifier takes at most {MostFeatures}. "
                    + "Use fewer bands or channels, or -Pca."
            );
        }

        bool hasSeenLabels = selection.HeldOut is not null || UsesLabels(selection);
        var lesson = new Lesson(classifier, data, hasSeenLabels);
        return new FittedRecipe(selection.Bands, extractor, classifier.Fit(data, work), lesson)
        {
            Adaptation = training.Use.Adapts ? Adaptation.Fit(features.Value, training) : null,
        };
    }

    public IFeatureExtractor FitExtractor(Selection selection, TrialSet training, WorkContext work)
    {
        IFeatureExtractor extractor = selection.Extractor;
        if (Features is not null)
        {
            BandSpec[] bands = [.. selection.Bands.Select(band => band.Spec)];
            extractor = JoinedExtractor.Of(Features.Select(kind => FeatureFactory.Fit(kind, bands, training, work)));
        }

        return Pca is { } count ? Projection.PrincipalComponents(extractor, count, training, work) : extractor;
    }

    private bool UsesLabels(Selection selection)
    {
        IEnumerable<Feature> measured = Features ?? selection.Bands.Select(band => band.Feature);
        return selection.Bands.Any(band => band.UsedLabels && !band.IsFallback)
            || measured.Any(FeatureFactory.SeesLabels);
    }
}

/// <summary>What a classifier was taught, and whether those features were themselves fitted to its labels.</summary>
internal sealed record Lesson(IClassifier Classifier, TrainingData Data, bool HasSeenLabels);

internal sealed record FittedRecipe(
    Band[] Bands,
    IFeatureExtractor Extractor,
    ITrainedClassifier Classifier,
    Lesson Lesson
)
{
    public Adaptation? Adaptation { get; init; }

    public int FeatureCount => Lesson.Data.Features.Columns;

    /// <summary>Class probabilities before calibration, a row a trial.</summary>
    public Matrix Predict(TrialSet trials, WorkContext work)
    {
        Matrix features = Extractor.Extract(trials, work);
        return Classifier.Predict(Adaptation?.Apply(features, trials) ?? features);
    }
}
