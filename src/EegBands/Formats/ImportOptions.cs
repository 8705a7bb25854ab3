namespace EegBands;

/// <summary>What to take from a file, and what the file cannot say for itself.</summary>
internal sealed record ImportOptions
{
    public string? Label { get; init; }

    public string? Subject { get; init; }

    public string[]? Channels { get; init; }

    public double From { get; init; }

    public double To { get; init; } = double.PositiveInfinity;

    public double? Resample { get; init; }

    /// <summary>The unit of channels whose unit is missing or unknown.</summary>
    public string? Unit { get; init; }

    public int TriggerMask { get; init; } = TriggerDecoder.AllLines;
}
