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

    /// <summary>The clock time of the first sample, where it is known.</summary>
    public DateTime? StartTime { get; init; }
}
