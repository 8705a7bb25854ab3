namespace EegBands;

/// <summary>What to take from a file, and what the file cannot say for itself.</summary>
internal sealed record ImportOptions
{
    public string? Label { get; init; }

    public string? Subject { get; init; }

    public string[]? Channels { get; init; }

    public string[]? ExcludedChannels { get; init; }

    public double From { get; init; }

    public double To { get; init; } = double.PositiveInfinity;

    public double? Resample { get; init; }

    /// <summary>The unit of channels whose unit is missing or unknown.</summary>
    public string? Unit { get; init; }

    public double? SampleRate { get; init; }

    public string? EventPath { get; init; }

    public string? Variable { get; init; }

    public string? LabelVariable { get; init; }

    public DataLayout? Layout { get; init; }

    /// <summary>Replaces the names of all the file's channels, of those that are kept, or of the EEG.</summary>
    public string[]? ChannelNames { get; init; }

    /// <summary>The channels in a row that holds a whole trial.</summary>
    public int? ChannelCount { get; init; }

    /// <summary>The name of an XDF stream.</summary>
    public string? Stream { get; init; }

    public int TriggerMask { get; init; } = TriggerDecoder.AllLines;
}
