namespace EegBands;

/// <summary>A marker label or wildcard, and the class that it stands for; null keeps the marker's own label.</summary>
internal sealed record EventClass(string Pattern, string? Class = null)
{
    /// <summary>Runs of spaces count as one, since BrainVision pads its labels: <c>S  1</c>.</summary>
    public bool Matches(string label) => ChannelSelector.IsLike(Squeeze(label), Squeeze(Pattern));

    public EegException NotAmong(IEnumerable<string> labels) =>
        new(
            Problem.EventNotFound,
            $"No recording has a marker '{Pattern}'. The markers are: {Prose.List(labels.Order(StringComparer.Ordinal))}."
        );

    private static string Squeeze(string text) =>
        string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}

/// <summary>How to cut a recording: at markers, into windows, or into windows within trials. Times are in seconds.</summary>
internal sealed record SplitSettings
{
    /// <summary>What recordings are cut into when they have no trials, or when trials do not matter.</summary>
    public static SplitSettings DefaultWindows { get; } = new() { Window = 2, Step = 1 };

    /// <summary>Null for windows of continuous data.</summary>
    public EventClass[]? Events { get; init; }

    public double Start { get; init; }

    /// <summary>Null for each marker's own duration.</summary>
    public double? End { get; init; }

    public double? Window { get; init; }

    /// <summary>Null for windows that do not overlap.</summary>
    public double? Step { get; init; }

    /// <summary>The largest peak-to-peak amplitude on an EEG channel that an epoch may have, in µV.</summary>
    public double? RejectAbove { get; init; }

    public SplitSettings RequireWindowForStep() =>
        Step is null || Window is not null
            ? this
            : throw new EegException(
                Problem.InvalidSetting,
                "-Step is the distance between windows, so it needs -Window."
            );

    public string? ClassOf(Marker marker) =>
        Events?.FirstOrDefault(item => item.Matches(marker.Label)) is { } match ? match.Class ?? marker.Label : null;

    public int WindowLength(double rate) =>
        Window * rate is >= 0.5 and < int.MaxValue and var samples && (Step ?? Window) * rate >= 0.999
            ? (int)Math.Round(samples, MidpointRounding.AwayFromZero)
            : throw new EegException(
                Problem.InvalidSetting,
                Invariant($"-Window and -Step must each hold at least one sample, {1 / rate:0.#####} s.")
            );

    /// <summary>The first sample of a window. Each is rounded by itself, so that a step of 25.6 samples does not drift.</summary>
    public long WindowStart(long index, double rate) => (long)Math.Round(index * (Step ?? Window!.Value) * rate);

    /// <summary>A trial's first sample, counted from its marker, and its length.</summary>
    public (int Offset, int Length) TrialSpan(Marker marker, Recording recording)
    {
        double end = End
            ?? (
                marker.Duration > 0
                    ? marker.Duration
                    : throw new EegException(
                        Problem.InvalidSetting,
                        $"{recording.Name}: the marker '{marker.Label}' has no duration. Say where trials end with Split-EegRecording -End."
                    )
            );
        int offset = recording.ToSamples(Start),
            length = recording.ToSamples(end) - offset;
        return length > 0
            ? (offset, length)
            : throw new EegException(
                Problem.InvalidSetting,
                Invariant($"A trial from -Start {Start} to -End {end} s holds no samples.")
            );
    }
}
