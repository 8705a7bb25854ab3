namespace EegBands;

/// <summary>A band in which the classes differ, with its place, direction, size and corrected p-value.</summary>
public sealed record ProfileBand : Band
{
    internal ProfileBand(BandSpec spec)
        : base(nameof(BandMethod.Profile), spec, Feature.Decorrelated) { }

    /// <summary>The whole frequency at which the classes differ most clearly, in Hz; empty for a fallback.</summary>
    public double? Peak => Found?.Peak;

    /// <summary>The channel on which they do.</summary>
    public string PeakChannel => Found?.Channel ?? "";

    /// <summary>
    /// The decorrelated power at the peak, of the first of <see cref="Band.Classes"/> against the second.
    /// </summary>
    public double? Decibels => Found?.Change.Decibels;

    /// <summary>In words, such as <c>lower in Right than in Left</c>.</summary>
    public string Direction => Found?.Change.Direction ?? "";

    /// <summary>Corrected for every frequency, width and channel; 1 for a fallback.</summary>
    public double PValue => Found?.PValue ?? 1;

    /// <summary>Whether the effect spans 18 Hz or more, as a change of gain, muscle or drift does.</summary>
    public bool IsBroad => Found?.IsBroad ?? false;

    /// <summary>
    /// Whether the classes still differ here in what the eyes and the muscles can hardly reach. A band below 7 Hz never
    /// does. Empty for a fallback, and in a fold.
    /// </summary>
    public bool? SurvivesGuard => Found?.SurvivesGuard;

    /// <summary>Null for a fallback.</summary>
    internal FoundBand? Found { get; init; }

    internal override string Place => PeakChannel;

    /// <summary>The band in words.</summary>
    public override string ToString() => Found?.ToString() ?? "none";

    internal override StoredBand Store() => base.Store() with { Found = Found };
}
