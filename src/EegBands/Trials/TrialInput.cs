namespace EegBands;

/// <summary>All that arrived in one pipeline, and the defaults by which recordings among it become epochs.</summary>
internal sealed class TrialInput(IEnumerable<Recording> recordings, IEnumerable<Epoch> epochs, ChannelPatterns patterns)
{
    private const int FewestMarkersOfAClass = 5;
    private const double StateWindow = 1;

    private TrialSet? _trials;

    public TrialInput(IEnumerable<Recording> recordings, IEnumerable<Epoch> epochs, string[]? channels = null)
        : this(recordings, epochs, new ChannelPatterns(channels)) { }

    public Recording[] Recordings { get; } = [.. StreamJoiner.JoinBlocks(recordings)];

    public Epoch[] Epochs { get; } = [.. epochs];

    public ChannelPatterns Patterns { get; } = patterns;

    public bool IsEmpty => Recordings.Length == 0 && Epochs.Length == 0;

    public bool HasClassMarkers => ClassMarkers(null).Length >= 2;

    /// <summary>Whatever is given replaces the channels that were wanted, and adds to those left out.</summary>
    public TrialInput WithChannels(ChannelPatterns given)
    {
        var both = new ChannelPatterns(
            given.Wanted ?? Patterns.Wanted,
            [.. Patterns.Excluded ?? [], .. given.Excluded ?? []]
        );
        return given is (null, null) ? this : new TrialInput(Recordings, Epochs, both);
    }

    /// <summary>For work that needs no classes: recordings become 2 s windows every 1 s, despite any markers.</summary>
    public TrialSet Windows(WorkContext work) =>
        TrialPooling.Pool([.. Epochs, .. CutIntoWindows(work)], Patterns, work);

    /// <summary>The labelled epochs. The set is kept, so that a test of a selection need not pool again.</summary>
    public TrialSet Trials(WorkContext work) => _trials ??= TrialPooling.Pool(Labelled(work), Patterns, work);

    public TrialSet Classes(WorkContext work) => Trials(work).RequireClasses();

    /// <summary>The classes, for work that expects several subjects and keeps them apart.</summary>
    public TrialSet People(WorkContext work) =>
        TrialPooling.Pool(Labelled(work), Patterns, work, isGroup: true).RequireClasses();

    /// <summary>Cuts recordings at their markers if those name classes, and otherwise into windows.</summary>
    public List<Epoch> Labelled(WorkContext work, IReadOnlyList<string>? knownClasses = null)
    {
        string[] labels = ClassMarkers(knownClasses);
        bool atMarkers = labels.Length >= (knownClasses is null ? 2 : 1);
        List<Epoch> cut = atMarkers ? CutAt(labels, work) : CutIntoWindows(work);
        if (cut.Count > 0)
        {
            string classes = Prose.Tally(cut.Select(epoch => epoch.Label));
            string origin = atMarkers ? "the markers" : "the recordings' labels, in 2 s windows every 1 s";
            work.Warn($"Assumed the classes {classes}, from {origin}. To choose, use Split-EegRecording.");
        }

        return LookAhead.Removed([.. Epochs, .. cut], work);
    }

    /// <summary>The markers' labels that are known classes, or without any, those that are frequent.</summary>
    private string[] ClassMarkers(IReadOnlyList<string>? knownClasses) =>
        [
            .. Recordings
                .SelectMany(recording => recording.Markers)
                .CountBy(marker => marker.Label)
                .Where(label => knownClasses?.Contains(label.Key) ?? label.Value >= FewestMarkersOfAClass)
                .Select(label => label.Key),
        ];

    /// <summary>Whether cropping the markers to the shortest would leave next to nothing of the usual one.</summary>
    private bool AreUnevenStates(string[] labels)
    {
        IEnumerable<Marker> markers = Recordings.SelectMany(recording => recording.Markers);
        double[] durations =
        [
            .. markers.Where(marker => labels.Contains(marker.Label)).Select(marker => marker.Duration),
        ];
        return durations.Count(duration => duration < StateWindow) > 1
            && Statistics.Median(durations) >= 2 * StateWindow;
    }

    private List<Epoch> CutIntoWindows(WorkContext work)
    {
        var splitter = new RecordingSplitter(SplitSettings.DefaultWindows);
        return [.. Recordings.SelectMany(recording => splitter.Split(recording, work))];
    }

    private List<Epoch> CutAt(string[] labels, WorkContext work)
    {
        var settings = new SplitSettings
        {
            Events = [.. labels.Select(label => new EventClass(label))],
            Window = AreUnevenStates(labels) ? StateWindow : null,
        };
        var splitter = new RecordingSplitter(settings);
        List<Epoch> trials = [];
        foreach (Recording recording in Recordings)
        {
            if (recording.Markers.Any(marker => labels.Contains(marker.Label)))
            {
                trials.AddRange(splitter.Split(recording, work));
            }
            else
            {
                work.Warn($"{recording.Name} has none of the markers {Prose.List(labels)}, and was left out.");
            }
        }

        return trials;
    }
}
