namespace EegBands;

/// <summary>A marker label or wildcard, and the class that it stands for; null keeps the marker's own label.</summary>
internal sealed record EventClass(string Pattern, string? Class = null)
{
    /// <summary>Runs of spaces count as one, since BrainVision pads its labels: <c>S  1</c>.</summary>
    public bool Matches(string label) => ChannelSelector.IsLike(Squeeze(label), Squeeze(Pattern));

    public EegException NotAmong(IEnumerable<string> labels)
    {
        string present = Prose.List(labels.Order(StringComparer.Ordinal));
        return new(Problem.EventNotFound, $"No recording has a marker '{Pattern}'. The markers are: {present}.");
    }

    private static string Squeeze(string text) =>
        string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
