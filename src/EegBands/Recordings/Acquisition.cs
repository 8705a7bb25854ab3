namespace EegBands;

/// <summary>
/// Where a recording came from, and what its file says of how it was made. Empty text is "not stated".
/// </summary>
internal sealed record Acquisition
{
    /// <summary>The full path of the file; empty for what was never one.</summary>
    public string Path { get; init; } = "";

    /// <summary>The file's format, and the equipment that it names.</summary>
    public string Device { get; init; } = "";

    public string Reference { get; init; } = "";

    /// <summary>The filters that a file beside it states, in its words.</summary>
    public string Filters { get; init; } = "";

    /// <summary>The rate of the stored samples, before any resampling.</summary>
    public double? SampleRate { get; init; }
}
