namespace EegBands;

/// <summary>A marker label or wildcard, and the class that it stands for; null keeps the marker's own label.</summary>
internal sealed record EventClass(string Pattern, string? Class = null)
{
    /// <summary>Runs of spaces count as one, since BrainVision pads its labels: <c>S  1</c>.</summary>
    public bool Matches(string label) => Wildcard.Matches(Squeeze(label), Squeeze(Pattern));

    public EegException NotAmong(IEnumerable<string> labels)
    {
        string present = Prose.List(labels.Order(StringComparer.Ordinal));
        return new(
            Problem.EventNotFound,
            $"No recording has a marker '{Pattern}'. The markers are: {present}.{MaskAdvice(labels)}"
        );
    }

    /// <summary>Offers the mask with which one of these triggers would be the one that is wanted.</summary>
    public string MaskAdvice(IEnumerable<string> labels)
    {
        int[] codes = [.. labels.Select(label => int.TryParse(label, out int code) ? code : 0)];
        int mask = Array.Find([0xFF, 0xFFF, 0x7FFF, 0x7F, 0xF], lines =>
            codes.Any(code => code > byte.MaxValue && Matches($"{code & lines}"))
        );
        return mask == 0 ? "" : $" Unused trigger lines seem to be high: import with -TriggerMask 0x{mask:X}.";
    }

    private static string Squeeze(string text) =>
        string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
