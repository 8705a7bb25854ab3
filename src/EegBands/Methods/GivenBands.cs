namespace EegBands;

/// <summary>Bands that are fixed beforehand. Only what their feature needs, such as spatial filters, is fitted.</summary>
internal sealed record GivenBands(string Name, Band[] Bands, IClassifier Classifier) : IMethod
{
    public const string UsersOwn = "Given";

    public static GivenBands Of(string name, IEnumerable<BandSpec> bands, Feature feature, IClassifier classifier) =>
        new(name, [.. bands.Select(band => new Band(name, band, feature))], classifier);

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // Textbook bands are reported as this sample rate allows them.
        Band[] bands =
        [
            .. Bands.SelectMany(band =>
                band.Spec.Name is null
                    ? [band]
                    : BandSpec
                        .BelowNyquist([band.Spec], training.SampleRate, work)
                        .Select(spec => band with { Spec = spec })
            ),
        ];
        return new Selection(
            bands,
            JoinedExtractor.Of(
                Bands
                    .GroupBy(band => band.Feature)
                    .Select(group => FeatureFactory.Fit(group.Key, group.Select(band => band.Spec), training, work))
            )
        );
    }
}
