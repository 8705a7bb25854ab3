namespace EegBands;

/// <summary>How to cut a recording: at markers, into windows, or both. Times are in seconds.</summary>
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

    /// <summary>Picks that limit from each recording's epochs.</summary>
    public bool AutoReject { get; init; }

    public SplitSettings Checked()
    {
        if (AutoReject && RejectAbove is not null)
        {
            throw Invalid("Give -RejectAbove or -AutoReject, not both: each sets the limit.");
        }

        if (Step is not null && Window is null)
        {
            throw Invalid("-Step is the distance between windows, so it needs -Window.");
        }

        return this;
    }

    /// <summary>Null for a marker that is not cut at.</summary>
    public string? ClassOf(Marker marker)
    {
        foreach (string name in marker.Names)
        {
            if (Events?.FirstOrDefault(item => item.Matches(name)) is { } match)
            {
                return match.Class ?? name;
            }
        }

        return null;
    }

    public int WindowLength(double rate)
    {
        double samples = (Window ?? 0) * rate;
        bool holdsASample = samples is >= 0.5 and < int.MaxValue;
        bool advances = (Step ?? Window) * rate >= 0.999;
        if (!holdsASample || !advances)
        {
            throw Invalid(Invariant($"-Window and -Step must each hold at least one sample, {1 / rate:0.#####} s."));
        }

        return (int)Math.Round(samples, MidpointRounding.AwayFromZero);
    }

    /// <summary>A window's first sample. Each is rounded by itself, so a step of 25.6 samples does not drift.</summary>
    public long WindowStart(long index, double rate) => (long)Math.Round(index * (Step ?? Window!.Value) * rate);

    /// <summary>A trial's first sample, counted from its marker, and its length.</summary>
    public (int Offset, int Length) TrialSpan(Marker marker, Recording recording)
    {
        if (End is null && !(marker.Duration > 0))
        {
            throw Invalid(
                $"{recording.Name}: the marker '{marker.Label}' has no duration. "
                    + "Say where trials end with Split-EegRecording -End."
            );
        }

        double end = End ?? marker.Duration;
        int offset = recording.ToSamples(Start);
        int length = recording.ToSamples(end) - offset;
        if (length <= 0)
        {
            throw Invalid(Invariant($"A trial from -Start {Start} to -End {end} s holds no samples."));
        }

        return (offset, length);
    }

    private static EegException Invalid(string message) => new(Problem.InvalidSetting, message);
}
