namespace EegBands;

/// <summary>A band and a kind of feature, apart from any one person's channels and window.</summary>
internal sealed record ViewKey(double Low, double High, Feature Feature);

/// <summary>A view of one person's trials, and what brings its features to the scale that all people share.</summary>
/// <param name="Extractor">Gives the features.</param>
/// <param name="Scaler">Centres them, and gives a row a mean square length of 1.</param>
/// <param name="Rows">The trials that it was fitted to, so scaled.</param>
internal sealed record PersonView(IFeatureExtractor Extractor, Standardizer Scaler, Matrix Rows);

/// <summary>
/// Makes people comparable, by whitening, centring and scaling each by their own trials without labels.
/// </summary>
internal static class PersonViews
{
    // A tangent vector grows with the square of the channels.
    private const int MostChannelsOfATangent = 64;

    private static readonly Feature[] Kinds = [Feature.Tangent, Feature.LogVariance, Feature.Decorrelated];

    public static bool Includes(Feature feature) => Kinds.Contains(feature) || feature == Feature.SlowPotential;

    public static ViewKey[] KeysFor(TrialSet trials, FrequencyRange limits)
    {
        Feature[] kinds = trials.Channels.Length > MostChannelsOfATangent ? Kinds[1..] : Kinds;
        BandView[] views = StandardViews.For(trials, StandardViews.Bank, kinds, limits);
        return [.. views.Select(view => new ViewKey(view.Spec.Low, view.Spec.High, view.Feature))];
    }

    public static PersonView Fit(ViewKey key, int[] channels, TrialSet trials, WorkContext work)
    {
        IFeatureExtractor extractor = FitExtractor(key, channels, trials, work);
        Matrix features = Adaptation.InTraining(extractor.Extract(trials, work), trials);
        Standardizer plain = Standardizer.Fit(features);

        // A tangent vector keeps its geometry. Other features count alike.
        double length = Math.Sqrt(plain.Scales.Sum(scale => scale * scale));
        double Scale(double own) => key.Feature == Feature.Tangent ? length : own * Math.Sqrt(features.Columns);
        Standardizer scaler = plain with { Scales = [.. plain.Scales.Select(Scale)] };
        return new PersonView(extractor, scaler, scaler.Apply(features));
    }

    private static IFeatureExtractor FitExtractor(ViewKey key, int[] channels, TrialSet trials, WorkContext work)
    {
        var band = new FilteredBand(key.Low, key.High, CuedWindow.Of(trials), channels) { IsInBank = true };
        return key.Feature switch
        {
            Feature.Tangent => TangentSpace.Fit(band, trials, work).AlongChannels(),
            Feature.Decorrelated => SpatialFilters.Decorrelating(band, trials, work),
            Feature.LogVariance => new LogVarianceExtractor([band]),
            _ => new LowLevelExtractor(key.Feature, band.Window, channels),
        };
    }
}
