namespace EegBands;

/// <summary>
/// What a recording is made of, in a form that <c>with</c> can copy. Sample arrays are shared and never written to.
/// </summary>
internal sealed record RecordingParts(
    string Name,
    double SampleRate,
    IReadOnlyList<Channel> Channels,
    float[][] Samples,
    Lineage Lineage
)
{
    public string Subject { get; init; } = "";

    public string? Label { get; init; }

    public IReadOnlyList<Marker> Markers { get; init; } = [];

    /// <summary>Null for one segment that holds every sample.</summary>
    public IReadOnlyList<Segment>? Segments { get; init; }

    public StreamPosition? Stream { get; init; }

    /// <summary>Spans that the file marks as unusable. Trials that touch one are left out.</summary>
    public IReadOnlyList<Marker> Rejected { get; init; } = [];

    /// <summary>The filters that the file says were applied before it was written, in its words.</summary>
    public string EarlierFilters { get; init; } = "";

    public Acquisition Acquisition { get; init; } = new();

    /// <summary>Set only on a stand-in for recordings that are no longer at hand.</summary>
    public Preparation? Preparation { get; init; }

    /// <summary>Who an unnamed recording is taken to be of, where it matters; null if nothing shows that.</summary>
    public string? PresumedPerson { get; init; }

    /// <summary>The clock time of the first sample, where it is known.</summary>
    public DateTime? StartTime { get; init; }

    /// <summary>
    /// Where the file puts each of its EEG channels, on the unit sphere; null where it does not say. Channels that were
    /// left out stay listed, since their names tell which cap it was.
    /// </summary>
    public IReadOnlyDictionary<string, ScalpPosition?> Positions { get; init; } =
        new Dictionary<string, ScalpPosition?>();
}
