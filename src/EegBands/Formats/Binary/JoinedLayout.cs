namespace EegBands;

/// <summary>Arrays of the same channels that follow one another in time: buffers, trials, or parts of a file.</summary>
internal sealed class JoinedLayout
{
    private readonly List<ArrayLayout> _parts = [];

    // The samples before each part, and last, all of them.
    private readonly List<long> _starts = [0];

    public long Count => _starts[^1];

    public void Add(ArrayLayout part, long samples)
    {
        if (samples > 0)
        {
            _parts.Add(part);
            _starts.Add(Count + samples);
        }
    }

    /// <summary>Fills the targets with the stored values, unscaled.</summary>
    public void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        int found = _starts.BinarySearch(firstSample);
        int done = 0;
        for (int part = found < 0 ? ~found - 1 : found; done < targets[0].Length; part++)
        {
            long sample = firstSample + done;
            int count = (int)Math.Min(targets[0].Length - done, _starts[part + 1] - sample);
            Memory<float>[] pieces = [.. targets.Select(target => target.Slice(done, count))];
            _parts[part].Read(channels, sample - _starts[part], pieces);
            done += count;
        }
    }
}
