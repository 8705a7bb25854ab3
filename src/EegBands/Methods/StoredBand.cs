namespace EegBands;

/// <summary>A band row as our files hold it.</summary>
internal sealed record StoredBand(
    string Method,
    string Channel,
    string Ranges,
    double? Start,
    double? End,
    double Score,
    Feature Feature
)
{
    public string Classes { get; init; } = "";

    public bool IsFallback { get; init; }

    public bool UsedLabels { get; init; }

    /// <summary>Only weighted bands have one.</summary>
    public string? PeakChannel { get; init; }

    public static StoredBand Of(Band band) =>
        new(band.Method, band.Channel, band.Ranges, band.Start, band.End, band.Score, band.Feature)
        {
            Classes = band.Classes,
            IsFallback = band.IsFallback,
            UsedLabels = band.UsedLabels,
            PeakChannel = (band as WeightedBand)?.PeakChannel,
        };

    public Band ToBand(string source = "")
    {
        var spec = new BandSpec(FrequencyRange.Parse(Ranges))
        {
            Channel = Channel,
            Start = Start,
            End = End,
        };
        Band band = PeakChannel is null
            ? new Band(Method, spec, Feature)
            : new WeightedBand(spec, Feature) { PeakChannel = PeakChannel };
        return band with
        {
            Score = Score,
            Classes = Classes,
            IsFallback = IsFallback,
            UsedLabels = UsedLabels,
            Source = source,
        };
    }
}
