namespace EegBands;

/// <summary>
/// Bands that are fixed beforehand. Only what their feature needs, such as spatial filters, is fitted, and the alpha
/// peak of individual bands.
/// </summary>
internal sealed record GivenBands(string Name, Band[] Bands, IClassifier Classifier) : IMethod
{
    public const string UsersOwn = "Given";

    public static GivenBands Of(string name, IEnumerable<BandSpec> bands, Feature feature, IClassifier classifier) =>
        new(name, [.. bands.Select(band => new Band(name, band, feature))], classifier);

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        IEnumerable<SignalSource> sources = training.Epochs.Select(epoch => new SignalSource(epoch));
        BandSpec[] anchored = IndividualBands.Anchor([.. Bands.Select(band => band.Spec)], sources, work);
        Band[] bands = [.. Bands.Zip(anchored, (band, spec) => band with { Spec = spec })];
        Band[] reported = [.. bands.SelectMany(band => AsMeasured(band, training.SampleRate, work))];
        IEnumerable<IFeatureExtractor> extractors = bands
            .GroupBy(band => band.Feature, band => band.Spec)
            .Select(specs => FeatureFactory.Fit(specs.Key, specs, training, work));
        return new Selection(reported, JoinedExtractor.Of(extractors));
    }

    /// <summary>A textbook band is cut at Nyquist, or left out if it lies above.</summary>
    private static IEnumerable<Band> AsMeasured(Band band, double sampleRate, WorkContext work)
    {
        if (!band.Spec.IsTextbook)
        {
            return [band];
        }

        return BandSpec.BelowNyquist([band.Spec], sampleRate, work).Select(spec => band with { Spec = spec });
    }
}

/// <summary>Stands in for bands that no listed method chose.</summary>
internal sealed class GivenDefinition(string name) : MethodDefinition
{
    public override string? Description => null;

    public override IMethod Create() => new GivenBands(name, [], new Lda());
}
