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
    /// The <see cref="Measure"/> at the peak, of the first of <see cref="Band.Classes"/> against the second.
    /// </summary>
    public double? Decibels => Found?.Change.Decibels;

    /// <summary>Which power showed the band: <c>decorrelated</c>, or in a group also <c>plain</c>.</summary>
    public string Measure => Found?.Measure ?? "";

    /// <summary>
    /// The channel's median change over frequency, where that was taken out of <see cref="Decibels"/>.
    /// </summary>
    public double? BroadDecibels => Found?.Change.Broad;

    /// <summary>The change in the peak channel's own power over the band, as Compare-BandPower gives it.</summary>
    public double? ChannelDecibels => Found?.InChannel?.Decibels;

    /// <summary>The lower end of its 95 % interval, which allows for the search.</summary>
    public double? ChannelLower => Found?.InChannel?.Lower;

    /// <summary>The upper end of that interval.</summary>
    public double? ChannelUpper => Found?.InChannel?.Upper;

    /// <summary>
    /// The change in a typical channel's decorrelated power over 4 Hz that these data would show four times in five, in
    /// dB. Empty where nothing could be shown.
    /// </summary>
    public double? Detectable => Sensitivity?.Effect;

    /// <summary>How many trials, blocks or people would halve that.</summary>
    public int? UnitsToHalve => Sensitivity?.UnitsToHalve;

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

    internal Sensitivity? Sensitivity { get; init; }

    /// <summary>Null for a fallback.</summary>
    internal FoundBand? Found { get; init; }

    internal override string Place => PeakChannel;

    /// <summary>The band in words.</summary>
    public override string ToString() => Found?.ToString() ?? "none";

    internal override StoredBand Store() => base.Store() with { Found = Found };
}
