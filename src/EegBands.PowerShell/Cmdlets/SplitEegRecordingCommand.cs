namespace EegBands.PowerShell;

/// <summary>Cuts recordings into trials or windows.</summary>
/// <remarks>
/// <para>With -Event, an epoch is cut at each such marker. With -Window alone, the whole recording is cut into windows that carry its
/// label. With both, each trial is cut into windows, which later tests keep in one fold. With neither, every marker is a trial.</para>
/// <para>Epochs are views of the recording, not copies. None crosses a gap.</para>
/// </remarks>
/// <example>
/// <para>Trials of 4 s, with the markers renamed</para>
/// <code>Import-EegRecording run1.edf | Split-EegRecording -Event @{ Left = 'LeftHand'; Right = 'RightHand' } -End 4</code>
/// </example>
/// <example>
/// <para>Windows of 2 s, ten a second, without those that hold an artefact</para>
/// <code>Import-EegRecording rest.edf -Label Rest | Split-EegRecording -Window 2 -Step 0.1 -RejectAbove 200</code>
/// </example>
[Cmdlet(VerbsCommon.Split, "EegRecording")]
[OutputType(typeof(Epoch))]
public sealed class SplitEegRecordingCommand : RecordingCmdlet
{
    private readonly HashSet<string> _labelsSeen = [];
    private EventClass[]? _events;
    private RecordingSplitter? _splitter;
    private bool _wroteEpochs;

    /// <summary>The markers to cut at: labels or wildcards, or a hashtable from those to class names.</summary>
    [Parameter(Position = 0)]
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

    /// <summary>The length of a window, in seconds.</summary>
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

    private protected override void Prepare()
    {
        if (Event is null && WasGiven(nameof(Window)) && (WasGiven(nameof(Start)) || WasGiven(nameof(End))))
        {
            throw Errors.Setting(
                "-Start and -End count from a marker, so they need -Event. To use part of a file, see Import-EegRecording -From and -To."
            );
        }

        _events =
            Event is not null ? EventNames.Read(Event)
            : WasGiven(nameof(Window)) ? null
            : [new EventClass("*")];
        _splitter = new RecordingSplitter(
            new SplitSettings
            {
                Events = _events,
                Start = Start,
                End = IfGiven(End),
                Window = IfGiven(Window),
                Step = IfGiven(Step),
                RejectAbove = IfGiven(RejectAbove),
            }.RequireWindowForStep()
        );
    }

    private protected override void Process(Recording recording)
    {
        _labelsSeen.UnionWith(recording.Markers.Select(marker => marker.Label));
        List<Epoch> epochs = RunOn(recording, work => _splitter!.Split(recording, work));
        _wroteEpochs |= epochs.Count > 0;
        WriteAll(epochs);
    }

    // One recording may rightly lack one of the events. An event that none of them has is a typing error.
    private protected override void Finish()
    {
        foreach (EventClass wanted in (_events ?? []).Where(item => _wroteEpochs && !_labelsSeen.Any(item.Matches)))
        {
            WriteError(Errors.ToRecord(wanted.NotAmong(_labelsSeen), wanted.Pattern));
        }
    }
}
