namespace EegBands;

/// <summary>A band that a simulation made to differ between classes.</summary>
/// <param name="Label">The class in which the rhythm is weaker.</param>
/// <param name="Channel">The channel nearest to the source.</param>
/// <param name="Low">The lower edge in Hz.</param>
/// <param name="High">The upper edge in Hz.</param>
/// <param name="Start">When the change begins, in seconds from the marker.</param>
/// <param name="End">When it ends.</param>
public sealed record PlantedBand(string Label, string Channel, double Low, double High, double Start, double End);

/// <summary>A recording whose truth is known.</summary>
public sealed class SimulatedRecording : Recording
{
    private readonly PlantedBand[] _planted;

    internal SimulatedRecording(RecordingParts parts, PlantedBand[] planted)
        : base(parts) => _planted = planted;

    /// <summary>What a method should find. Empty for noise.</summary>
    public PlantedBand[] GetPlantedBands() => [.. _planted];
}
