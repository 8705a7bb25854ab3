namespace EegBands;

/// <summary>Which stream to read, and how. Names and types may be wildcards, and times are in seconds.</summary>
internal sealed record LslSettings(string Name = "*", string Type = "*")
{
    public string[] MarkerStreams { get; init; } = [];

    /// <summary>Of the stream, gaps included.</summary>
    public double Duration { get; init; } = double.PositiveInfinity;

    /// <summary>To wait for the stream, and for data from it.</summary>
    public double Timeout { get; init; } = 5;

    public bool Reconnects { get; init; }

    public long BufferBytes { get; init; } = 256 << 20;

    /// <summary>The unit of the channels that state none that is known.</summary>
    public string? Unit { get; init; }

    public string[]? ChannelNames { get; init; }

    public string? Label { get; init; }

    public string Subject { get; init; } = "";

    public bool Matches(XdfHeader stream) => Wildcard.Matches(stream.Name, Name) && Wildcard.Matches(stream.Type, Type);
}
