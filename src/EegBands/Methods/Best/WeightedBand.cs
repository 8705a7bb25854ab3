using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>A band and a kind of feature, with its share in the best combination.</summary>
public sealed partial record WeightedBand : Band
{
    internal WeightedBand(BandSpec spec, Feature feature)
        : base(nameof(BandMethod.Best), spec, feature) { }

    /// <summary>The share, from 0 to 1. It is also the <see cref="Band.Score"/>.</summary>
    public double Weight => Score;

    /// <summary>The channel on which the classes differ most in this band.</summary>
    public string PeakChannel { get; internal init; } = "";

    /// <summary><c>eyes</c> if the band is slow and its peak frontal, <c>muscle</c> if it is fast and temporal, else empty.</summary>
    public string Artefact =>
        (Feature == Feature.SlowPotential || Low < 4) && NearEyes().IsMatch(PeakChannel) ? "eyes"
        : Low >= 20 && NearJaw().IsMatch(PeakChannel) ? "muscle"
        : "";

    /// <summary>The frequencies and the feature.</summary>
    public override string ToString() => $"{Ranges} Hz {Feature}";

    [GeneratedRegex(@"^(Fp|AF|Nz|F(7|8|9|10)\b)|EOG", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NearEyes();

    [GeneratedRegex(@"^(T\d|FT|TP|F(7|8|9|10)\b)|EMG", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NearJaw();
}
