namespace EegBands.PowerShell;

/// <summary>Cuts recordings into trials or windows.</summary>
/// <remarks>
/// <para>With -Event, an epoch is cut at each such marker. With -Window alone, the whole recording is cut into windows
/// that carry its label. With both, each trial is cut into windows, which later tests keep in one fold. With neither,
/// every marker is a trial.</para>
/// <para>Epochs are views of the recording, not copies. None crosses a gap.</para>
/// </remarks>
/// <example>
/// <para>Trials of 4 s, with the markers renamed</para>
/// <code>
/// Import-EegRecording run1.edf | Split-EegRecording -Event @{ Left = 'LeftHand'; Right = 'RightHand' } -End 4
/// </code>
/// </example>
/// <example>
/// <para>Windows of 2 s, ten a second, without those that hold an artefact</para>
/// <code>Import-EegRecording rest.edf -Label Rest | Split-EegRecording -Window 2 -Step 0.1 -RejectAbove 200</code>
/// </example>
[Cmdlet(VerbsCommon.Split, "EegRecording")]
[OutputType(typeof(Epoch))]
public sealed partial class SplitEegRecordingCommand : RecordingCmdlet
{
    private const int EventPosition = 0;

    private readonly HashSet<string> _labelsSeen = [];
    private EventClass[] _events = [];
    private RecordingSplitter? _splitter;
    private bool _wroteEpochs;

    private protected override void Prepare()
    {
        bool cutsWholeRecordings = Event is null && WasGiven(nameof(Window));
        if (cutsWholeRecordings && GivenTrialBounds.Length > 0)
        {
            throw Errors.Setting(
                "-Start and -End count from a marker, so they need -Event. "
                    + "To use part of a file, see Import-EegRecording -From and -To."
            );
        }

        SplitSettings settings = Cutting;
        if (Event is null && !cutsWholeRecordings)
        {
            settings = settings with { Events = [new EventClass("*")] };
        }

        _events = settings.Events ?? [];
        _splitter = new RecordingSplitter(settings);
    }

    private protected override void Process(Recording recording)
    {
        _labelsSeen.UnionWith(recording.Markers.SelectMany(marker => marker.Names));
        List<Epoch> epochs = RunOn(recording, work => _splitter!.Split(recording, work));
        _wroteEpochs |= epochs.Count > 0;
        WriteAll(epochs);
    }

    // One recording may rightly lack one of the events. An event that none of them has is a typing error.
    private protected override void Finish()
    {
        if (!_wroteEpochs)
        {
            return;
        }

        foreach (EventClass wanted in _events.Where(item => !_labelsSeen.Any(item.Matches)))
        {
            WriteError(Errors.ToRecord(wanted.NotAmong(_labelsSeen), wanted.Pattern));
        }
    }
}
