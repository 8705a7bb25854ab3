namespace EegBands;

/// <summary>An event in a recording.</summary>
/// <param name="Onset">Seconds from the start of the recording, gaps included.</param>
/// <param name="Duration">Seconds; 0 when the event has no duration.</param>
/// <param name="Label">The event's text, or its trigger number.</param>
public sealed record Marker(double Onset, double Duration, string Label)
{
    /// <summary>The label and the onset.</summary>
    public override string ToString() => Invariant($"{Label}@{Onset}");
}
