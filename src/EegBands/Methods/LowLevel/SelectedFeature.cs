namespace EegBands;

/// <summary>Where one low-level feature stands in a selection.</summary>
/// <param name="Rank">Its place by training accuracy among the eligible features, from 1; otherwise empty.</param>
/// <param name="Feature">The feature.</param>
/// <param name="PValue">The paired test of whether its class-mean curves differ, over channels and frames.</param>
/// <param name="Accuracy">The training accuracy with the slow potential, averaged over its eligible channels.</param>
/// <param name="Channels">The channels on which the classes differ, the most different first.</param>
public sealed record FeatureRank(
    int? Rank,
    Feature Feature,
    double PValue,
    double? Accuracy,
    ValueList<string> Channels
);

/// <summary>
/// A low-level feature or slow potential that was chosen. It covers all frequencies, and goes wherever a band does.
/// </summary>
public sealed record SelectedFeature : Band
{
    private readonly FeatureRank[] _ranking;

    internal SelectedFeature(BandSpec spec, Feature feature, FeatureRank[] ranking)
        : base(nameof(BandMethod.LowLevel), spec, feature) => _ranking = ranking;

    /// <summary>All seven features, best first, with the tests that made them eligible or not.</summary>
    public FeatureRank[] GetRanking() => [.. _ranking];

    /// <summary>The feature and its channel.</summary>
    public override string ToString() => $"{Feature} {Channel}";
}
