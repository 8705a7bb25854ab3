namespace EegBands;

/// <summary>A band and a kind of feature, with its share in the best combination.</summary>
public sealed record WeightedBand : Band
{
    internal WeightedBand(string method, BandSpec spec, Feature feature)
        : base(method, spec, feature) { }

    /// <summary>The share, from 0 to 1. It is also the <see cref="Band.Score"/>.</summary>
    public double Weight => Score;

    /// <summary>The channel on which the classes differ most in this band.</summary>
    public string PeakChannel { get; internal init; } = "";

    /// <summary>
    /// A hint from the band's place alone: <c>eyes</c> if it is slow and its peak frontal, <c>muscle</c> if it is fast
    /// and temporal, else empty. An evaluation's EyeAccuracy and MuscleAccuracy measure it.
    /// </summary>
    public string Artefact =>
        Method == nameof(BandMethod.Guarded) ? "" : ArtefactSites.Likely(HasFrequencies ? Low : 0, PeakChannel);

    internal override string Place => PeakChannel;

    internal override bool IsNamedByFeature => true;

    internal override double? Share => Weight;

    /// <summary>The frequencies and the feature.</summary>
    public override string ToString() => $"{Ranges} Hz {Feature}";

    internal override StoredBand Store() => base.Store() with { PeakChannel = PeakChannel };
}
