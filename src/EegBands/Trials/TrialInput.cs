namespace EegBands;

/// <summary>All that arrived in one pipeline, and the defaults by which recordings among it become epochs.</summary>
internal sealed class TrialInput(
    IEnumerable<Recording> recordings,
    IEnumerable<Epoch> epochs,
    string[]? channels = null
)
{
    private const int FewestMarkersOfAClass = 5;

    private TrialSet? _trials;

    public Recording[] Recordings { get; } = [.. StreamJoiner.JoinBlocks(recordings)];

    public Epoch[] Epochs { get; } = [.. epochs];

    /// <summary>Names or wildcards; null for the EEG channels.</summary>
    public string[]? Channels { get; } = channels;

    public bool IsEmpty => Recordings.Length == 0 && Epochs.Length == 0;

    public TrialInput WithChannels(string[]? patterns) =>
        patterns is null ? this : new TrialInput(Recordings, Epochs, patterns);

    /// <summary>For work that needs no classes: recordings become 2 s windows every 1 s, whatever their markers.</summary>
    public TrialSet Windows(WorkContext work) =>
        TrialPooling.Pool(
            [.. Epochs, .. Recordings.SelectMany(recording => Split(recording, SplitSettings.DefaultWindows, work))],
            Channels,
            work
        );

    /// <summary>The labelled epochs. The set is kept, so that a test of a selection reuses the work that it did.</summary>
    public TrialSet Trials(WorkContext work) => _trials ??= TrialPooling.Pool(Labelled(work), Channels, work);

    public TrialSet Classes(WorkContext work) => Trials(work).RequireClasses();

    /// <summary>Recordings are cut at their markers if two or more labels have five or more each, else into windows.</summary>
    public List<Epoch> Labelled(WorkContext work, IReadOnlyList<string>? knownClasses = null)
    {
        Marker[] markers = [.. Recordings.SelectMany(recording => recording.Markers)];
        string[] labels =
        [
            .. markers
                .CountBy(marker => marker.Label)
                .Where(label => knownClasses?.Contains(label.Key) ?? label.Value >= FewestMarkersOfAClass)
                .Select(label => label.Key),
        ];
        bool atMarkers = labels.Length >= (knownClasses is null ? 2 : 1);
        SplitSettings settings = atMarkers
            ? new SplitSettings { Events = [.. labels.Select(label => new EventClass(label))] }
            : SplitSettings.DefaultWindows;

        List<Epoch> cut = [];
        foreach (Recording recording in Recordings)
        {
            if (atMarkers && !recording.Markers.Any(marker => labels.Contains(marker.Label)))
            {
                work.Warn($"{recording.Name} has none of the markers {Prose.List(labels)}, and was left out.");
                continue;
            }

            cut.AddRange(Split(recording, settings, work));
        }

        if (cut.Count > 0)
        {
            work.Warn(
                $"Assumed the classes {Prose.Tally(cut.Select(epoch => epoch.Label))}, from "
                    + $"{(atMarkers ? "the markers" : "the recordings' labels, in 2 s windows every 1 s")}. To choose, use Split-EegRecording."
            );
        }

        return [.. Epochs, .. cut];
    }

    private static List<Epoch> Split(Recording recording, SplitSettings settings, WorkContext work) =>
        new RecordingSplitter(settings).Split(recording, work);
}
