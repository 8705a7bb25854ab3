namespace EegBands;

/// <summary>Which stream to read, and how. Names and types may be wildcards.</summary>
internal sealed record LslSettings(string Name = "*", string Type = "*") : LiveSettings
{
    public string[] MarkerStreams { get; init; } = [];

    /// <summary>The unit of the channels that state none that is known.</summary>
    public string? Unit { get; init; }

    public string[]? ChannelNames { get; init; }

    public bool Matches(XdfHeader stream) => Wildcard.Matches(stream.Name, Name) && Wildcard.Matches(stream.Type, Type);
}
