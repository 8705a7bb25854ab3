using System.Text.Json.Serialization;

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

    /// <summary>What the user called it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; init; }

    /// <summary>Where the band is strongest, if its method says so.</summary>
    public string? PeakChannel { get; init; }

    /// <summary>Any further columns of the method's own row type, by name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, double>? Numbers { get; init; }

    /// <summary>What a frequency profile found in the band, if one named it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FoundBand? Found { get; init; }

    public static StoredBand Of(Band band) => band.Store();

    public Band ToBand(string source = "")
    {
        var spec = new BandSpec(FrequencyRange.Parse(Ranges))
        {
            Name = Name,
            Channel = Channel,
            Start = Start,
            End = End,
        };
        Band band = MethodCatalog.Named(Method).Restore(this, spec);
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
