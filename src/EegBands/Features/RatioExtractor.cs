using EegBands;

[assembly: StoredAs(typeof(RatioExtractor), "ratio")]

namespace EegBands;

/// <summary>One ratio on each of some channels.</summary>
internal sealed record RatioExtractor(Feature Feature, SampleWindow Window, int[] Channels) : IFeatureExtractor
{
    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null)
    {
        var spectra = new TrialSpectra(trials, Ratios.Welch, Window, work);
        BinSum[] bands = Ratios.Bands(spectra.Grid);
        return Matrix.Create(trials.Count, Channels.Length, (trial, c) =>
        {
            double[] density = spectra[trial, Channels[c]];
            double[] powers = [.. bands.Select(band => band.Of(density))];
            return Ratios.Of(Feature, powers);
        });
    }

    public int CountFeatures() => Channels.Length;

    public IEnumerable<string> NameFeatures(FeatureNames names) =>
        Channels.Select(c => names.Name($"{Feature}", null, Window, names.Channels[c]));

    public bool IsValidFor(EpochShape shape) => Ratios.Includes(Feature) && shape.Holds(Window, Channels);
}
