namespace EegBands;

/// <summary>
/// An unbroken run of a stream. Blocks that share one are consecutive, and state is carried between them.
/// </summary>
/// <param name="index">0 for the first run, 1 after the first gap, and so on.</param>
/// <param name="onset">Seconds from the start of the stream.</param>
internal sealed class StreamRun(int index, double onset)
{
    public int Index { get; } = index;

    public double Onset { get; } = onset;

    /// <summary>Whether it comes from an amplifier, which does not wait, and not from a recording.</summary>
    public bool IsLive { get; private init; }

    public static StreamRun Live(int index, double onset) => new(index, onset) { IsLive = true };
}

/// <summary>Where a block lies in its stream.</summary>
internal sealed record StreamPosition(StreamRun Run, long FirstSample)
{
    /// <summary>
    /// Whether so much is waiting behind the block that samples will be lost unless the pipeline speeds up.
    /// </summary>
    public bool IsNearOverflow { get; init; }
}
