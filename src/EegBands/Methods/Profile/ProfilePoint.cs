namespace EegBands;

/// <summary>How far the classes differ around one frequency, on one channel.</summary>
public sealed record ProfilePoint : IIllustrated
{
    private readonly int _cell;

    internal ProfilePoint(ProfileOrigin origin, int cell)
    {
        Origin = origin;
        _cell = cell;
    }

    /// <summary>Who was recorded; empty when unknown. Several people are joined by +.</summary>
    public string Subject => Origin.Subject;

    /// <summary>The middle of the band, in Hz.</summary>
    public double Frequency => Profile.Grid.Frequencies[Profile.Grid.Locate(_cell).Frequency];

    /// <summary>Its width, in Hz: whichever of 2 and 4 scores higher.</summary>
    public double Width => ProfileGrid.Widths[Profile.Grid.Locate(_cell).Width];

    /// <summary>The channel.</summary>
    public string Channel => Profile.Grid.Channels[Profile.Grid.Locate(_cell).Channel];

    /// <summary>
    /// <c>decorrelated</c>; or <c>plain</c>, with -By, and within a band that a group shows only in the channels' own
    /// power, less their broad change.
    /// </summary>
    public string Measure => Profile.IsPlain ? "plain" : "decorrelated";

    /// <summary>The share of the variance in that log power that the classes explain.</summary>
    public double Score => Profile.Contrast.Scores[_cell];

    /// <summary>That power in <see cref="Label"/> against <see cref="Baseline"/>.</summary>
    public double Decibels => Profile.ChangeAt(_cell).Decibels;

    /// <summary>Of the two classes or groups that differ most here, the later in the alphabet; or the score.</summary>
    public string Label => Profile.ChangeAt(_cell).Label;

    /// <summary>The other of the two.</summary>
    public string Baseline => Profile.ChangeAt(_cell).Baseline;

    /// <summary>Corrected for every frequency, width and channel; 1 when confounded.</summary>
    public double PValue => Profile.PValue(_cell);

    /// <summary>Whether <see cref="PValue"/> is below 0.05.</summary>
    public bool IsSignificant => Profile.IsSignificant(_cell);

    /// <summary>
    /// <c>differs</c>, <c>could be chance</c>, or <c>confounded</c> where the design could explain it.
    /// </summary>
    public string Verdict =>
        (Origin.Profile.Confounder is not null, IsSignificant) switch
        {
            (true, _) => "confounded",
            (_, true) => "differs",
            _ => "could be chance",
        };

    /// <summary>
    /// The change in a typical channel's decorrelated power over 4 Hz that these data would show four times in five, in
    /// dB. Empty where nothing could be shown.
    /// </summary>
    public double? Detectable => Origin.Sensitivity?.Effect;

    /// <summary>How many trials, blocks or people would halve that.</summary>
    public int? UnitsToHalve => Origin.Sensitivity?.UnitsToHalve;

    internal ProfileOrigin Origin { get; }

    private ProfileLayer Profile => Origin.Profile.LayerAt(Origin.Profile.Grid.Locate(_cell).Frequency);

    /// <summary>The frequency and the channel.</summary>
    public override string ToString() => Invariant($"{Frequency} Hz at {Channel}");

    IEnumerable<Picture> IIllustrated.IllustrateAll(IEnumerable<IIllustrated> rows, WorkContext work) =>
        rows.Cast<ProfilePoint>()
            .Select(row => row.Origin)
            .Distinct()
            .SelectMany(origin => ProfilePictures.Of(ProfileSummary.Of(origin.Profile), origin.Layout));
}
