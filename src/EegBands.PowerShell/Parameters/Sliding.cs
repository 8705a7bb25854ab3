namespace EegBands.PowerShell;

// Training for sliding use. Parameters.targets gives the same to other cmdlets.
public partial class NewBandModelCommand
{
    /// <summary>Trains on short windows of the trials, as they will come from a stream, so that it lags less.</summary>
    [Parameter]
    public SwitchParameter Sliding { get; set; }

    /// <summary>The seconds of those windows. The default is 1. It implies -Sliding.</summary>
    [Parameter]
    [ValidateRange(0.1, 3600.0)]
    public double Window { get; set; } = 1;

    /// <summary>
    /// Makes what lies before each cue, after the last trial, a class of this name. It implies -Sliding.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? RestLabel { get; set; }

    private SlidingSettings? SlidingUse =>
        Sliding || WasGiven(nameof(Window)) || RestLabel is not null ? new SlidingSettings(Window, RestLabel) : null;
}
