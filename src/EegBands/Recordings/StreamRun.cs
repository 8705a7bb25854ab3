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
}

/// <summary>Where a block lies in its stream.</summary>
internal sealed record StreamPosition(StreamRun Run, long FirstSample);
