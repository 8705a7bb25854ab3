namespace EegBands;

/// <summary>How a study prepares, cuts and tests: all that shapes a row, besides its recordings and method.</summary>
/// <remarks>
/// Whatever is set here, at any depth, enters <see cref="StudyFingerprint"/> as JSON unless it is at its default.
/// So a new setting must be plain data, and its default must leave the results as they were.
/// </remarks>
internal sealed record StudySettings
{
    public ImportOptions Import { get; init; } = new();

    public FilterRequest? Filter { get; init; }

    public SplitSettings Split { get; init; } = new();

    public string[]? Channels { get; init; }

    public string[]? ExcludedChannels { get; init; }

    public TestSettings Test { get; init; } = new();

    public int Seed { get; init; }

    /// <summary>The fingerprint of the <see cref="StudyPrior"/>, if there is one.</summary>
    public string? Prior { get; init; }

    /// <summary>Whether a line's files are one class throughout, whatever markers they have.</summary>
    public bool CutsWholeFiles(StudyFile line) =>
        line.Events is null && Split.Events is null && (Split.Window is not null || line.Label is not null);

    /// <summary>How a line's files are cut; null if nothing says so, and the default rule decides.</summary>
    public SplitSettings? SplitOf(StudyFile line)
    {
        if (CutsWholeFiles(line))
        {
            SplitSettings windows = Split.Window is null ? SplitSettings.DefaultWindows : Split;
            return Split with { Start = 0, End = null, Window = windows.Window, Step = windows.Step };
        }

        if ((line.Events ?? Split.Events) is { } events)
        {
            bool needsWindows = line.HasLongEvents && Split is { Window: null, End: null };
            SplitSettings windows = needsWindows ? SplitSettings.DefaultWindows : Split;
            return Split with { Events = events, Window = windows.Window, Step = windows.Step };
        }

        if (Split != new SplitSettings())
        {
            throw new EegException(
                Problem.InvalidSetting,
                "-Start, -End, -RejectAbove and -AutoReject need to know the trials. Give -Event, or an Event column."
            );
        }

        return null;
    }
}
