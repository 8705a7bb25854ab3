namespace EegBands;

/// <summary>How a stream is read, whatever its source.</summary>
internal abstract record LiveSettings
{
    /// <summary>Seconds of the stream, gaps included.</summary>
    public double Duration { get; init; } = double.PositiveInfinity;

    /// <summary>Seconds to wait for a connection, and for data on one.</summary>
    public double Timeout { get; init; } = 5;

    public bool Reconnects { get; init; }

    public long BufferBytes { get; init; } = 256 << 20;

    public string? Label { get; init; }

    public string Subject { get; init; } = "";
}
