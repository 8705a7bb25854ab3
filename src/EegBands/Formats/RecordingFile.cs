namespace EegBands;

/// <summary>A channel as a file describes it.</summary>
internal sealed record StoredChannel(string Label, string Unit, double SampleRate, long SampleCount)
{
    /// <summary>Set when the file states the kind.</summary>
    public ChannelKind? Kind { get; init; }

    /// <summary>A repair or doubt to report if this channel is imported.</summary>
    public string? Warning { get; init; }
}

/// <summary>The start of an unbroken run: its time on the recording's clock, and the recorded seconds that come before it.</summary>
internal readonly record struct StoredRun(double Onset, double SecondsBefore)
{
    /// <summary>Set when padding follows the run's data.</summary>
    public double? Seconds { get; init; }
}

/// <summary>
/// An opened file of any format. A reader describes the file and decodes samples on request; choosing channels and times, units
/// and resampling are <see cref="RecordingImporter"/>'s job.
/// </summary>
internal abstract class RecordingFile
{
    public IReadOnlyList<StoredChannel> Channels { get; protected set; } = [];

    public List<Marker> Markers { get; } = [];

    /// <summary>Spans that the file marks as unusable.</summary>
    public List<Marker> Rejected { get; } = [];

    /// <summary>Empty when there are no gaps.</summary>
    public List<StoredRun> Runs { get; } = [];

    public string Subject { get; protected set; } = "";

    public DateTime? StartTime { get; protected set; }

    /// <summary>Fills one target a channel, in the file's units. The channels share a rate. It is called from several threads.</summary>
    public abstract void Read(int[] channels, long firstSample, Memory<float>[] targets);
}

/// <summary>A file format: how to recognize it by content, and how to open it.</summary>
internal sealed record FileFormat(string Name, Func<byte[], bool> Recognizes, Func<ImportSession, RecordingFile> Open);
