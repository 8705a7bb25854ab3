namespace EegBands;

/// <summary>An event in a recording.</summary>
/// <param name="Onset">Seconds from the start of the recording, gaps included.</param>
/// <param name="Duration">Seconds; 0 when the event has no duration.</param>
/// <param name="Label">The event's text, or its trigger number.</param>
public sealed record Marker(double Onset, double Duration, string Label)
{
    /// <summary>
    /// Its code, where a BIDS table gives one beside the label; else empty. -Event selects by either.
    /// </summary>
    public string Value { get; init; } = "";

    internal IEnumerable<string> Names => Value.Length > 0 ? [Label, Value] : [Label];

    /// <summary>Markers are equal if their times and labels are.</summary>
    public bool Equals(Marker? other) =>
        other is not null && (Onset, Duration, Label).Equals((other.Onset, other.Duration, other.Label));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Onset, Duration, Label);

    /// <summary>The label and the onset.</summary>
    public override string ToString() => Invariant($"{Label}@{Onset}");
}
