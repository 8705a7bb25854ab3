namespace EegBands.PowerShell;

// How to cut recordings into epochs. Parameters.targets gives the same to other cmdlets.
public partial class SplitEegRecordingCommand
{
    /// <summary>The markers to cut at: labels or wildcards, or a hashtable from those to class names.</summary>
    [Parameter(Position = EventPosition)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public object[]? Event { get; set; }

    /// <summary>Where a trial begins, in seconds from its marker. The default is 0.</summary>
    [Parameter]
    [ValidateRange(-1e6, 1e6)]
    public double Start { get; set; }

    /// <summary>Where a trial ends, in seconds from its marker. The default is the marker's duration.</summary>
    [Parameter]
    [ValidateRange(-1e6, 1e6)]
    public double End { get; set; }

    /// <summary>Cuts trials, or whole recordings, into windows of this many seconds.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Window { get; set; }

    /// <summary>Seconds from one window to the next. The default is the window's length.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Step { get; set; }

    /// <summary>Leaves out epochs in which an EEG channel exceeds this many microvolts, peak to peak.</summary>
    [Parameter]
    [ValidateRange(1e-9, 1e12)]
    public double RejectAbove { get; set; }

    /// <summary>
    /// Picks that limit for each recording, so that only the epochs that stand out from the rest are left out.
    /// </summary>
    [Parameter]
    public SwitchParameter AutoReject { get; set; }

    private SplitSettings Cutting =>
        new SplitSettings
        {
            Events = Event is null ? null : EventNames.Read(Event),
            Start = Start,
            End = IfGiven(End),
            Window = IfGiven(Window),
            Step = IfGiven(Step),
            RejectAbove = IfGiven(RejectAbove),
            AutoReject = AutoReject,
        }.Checked();

    /// <summary>Those of the given parameters that count from a marker, and so mean nothing without one.</summary>
    private string[] GivenTrialBounds => Given(nameof(Start), nameof(End));
}
