namespace EegBands;

/// <summary>A channel as a file describes it.</summary>
internal sealed record StoredChannel(string Label, string Unit, double SampleRate, long SampleCount)
{
    /// <summary>Set when the file states the kind.</summary>
    public ChannelKind? Kind { get; init; }

    /// <summary>The kind that the file states, or else the one that the label and the unit suggest.</summary>
    public ChannelKind GuessedKind => Kind ?? ChannelNames.GuessKind(Name ?? Label, Unit);

    /// <summary>Set when the device's electrode is known by another name than its label.</summary>
    public string? Name { get; init; }

    /// <summary>What the reader's values are still to be multiplied by, to be in <see cref="Unit"/>.</summary>
    public double Gain { get; init; } = 1;

    public bool UnitIsAssumed { get; init; }

    public bool IsBad { get; init; }

    /// <summary>Where the file puts the electrode, in any unit; zeros if it does not say.</summary>
    public ScalpPosition Position { get; init; }

    /// <summary>A repair or doubt to report if this channel is imported.</summary>
    public string? Warning { get; init; }
}

/// <summary>
/// The start of an unbroken run: its time on the recording's clock, and the recorded seconds that come before it.
/// </summary>
internal readonly record struct StoredRun(double Onset, double SecondsBefore)
{
    /// <summary>Set when padding follows the run's data.</summary>
    public double? Seconds { get; init; }
}

/// <summary>
/// An opened file of any format. A reader describes the file and decodes samples on request; choosing channels and
/// times, units and resampling are <see cref="RecordingImporter"/>'s job.
/// </summary>
internal abstract class RecordingFile
{
    private static readonly Comparer<StoredRun> BySecondsBefore = Comparer<StoredRun>.Create(
        (a, b) => a.SecondsBefore.CompareTo(b.SecondsBefore)
    );

    public IReadOnlyList<StoredChannel> Channels { get; set; } = [];

    public List<Marker> Markers { get; } = [];

    /// <summary>Spans that the file marks as unusable.</summary>
    public List<Marker> Rejected { get; } = [];

    /// <summary>Empty when there are no gaps.</summary>
    public List<StoredRun> Runs { get; } = [];

    public string Subject { get; set; } = "";

    /// <summary>The class of the whole recording, where the file gives one.</summary>
    public string? Label { get; init; }

    /// <summary>The recording's name, where a file holds many.</summary>
    public string? Part { get; init; }

    /// <summary>What the classes 1, 2 and so on are called, for labels that come from another file.</summary>
    public string[] ClassNames { get; set; } = [];

    public DateTime? StartTime { get; set; }

    /// <summary>As EDF+ writes them, such as "HP:0.1Hz LP:75Hz".</summary>
    public string StatedFilters { get; set; } = "";

    /// <summary>The device, the reference and other filters, as far as the files state them.</summary>
    public Acquisition Acquisition { get; set; } = new();

    /// <summary>The time at which the last sample ends, gaps included.</summary>
    public double End => Channels is [var first, ..] ? TimeOf(first.SampleCount, first.SampleRate) : 0;

    /// <summary>The markers may be drawn from those that they replace.</summary>
    public void ReplaceMarkers(IEnumerable<Marker> markers)
    {
        Marker[] replacements = [.. markers];
        Markers.Clear();
        Markers.AddRange(replacements);
    }

    /// <summary>A stored sample's time on the recording's clock, gaps included.</summary>
    public double TimeOf(long sample, double rate)
    {
        int found = Runs.BinarySearch(new StoredRun(0, (sample + 0.5) / rate), BySecondsBefore);
        int run = found < 0 ? ~found - 1 : found;
        double secondsInGaps = run < 0 ? 0 : Runs[run].Onset - Runs[run].SecondsBefore;
        return (sample / rate) + secondsInGaps;
    }

    /// <summary>
    /// Fills one target a channel, in the file's units. The channels share a rate. It is called from several threads.
    /// </summary>
    public abstract void Read(int[] channels, long firstSample, Memory<float>[] targets);
}

/// <summary>A file format: how to recognize it by content, and how to open it.</summary>
internal sealed record FileFormat(
    string Name,
    Func<byte[], bool> Recognizes,
    Func<ImportSession, RecordingFile[]> Open
);
