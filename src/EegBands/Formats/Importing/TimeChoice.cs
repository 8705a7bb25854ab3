namespace EegBands;

/// <summary>The stored samples between -From and -To, and the segments of the recording that they become.</summary>
internal sealed class TimeChoice
{
    private readonly ImportOptions _options;
    private readonly List<StoredRun> _runs;
    private readonly long _storedCount;

    public TimeChoice(ImportOptions options, StoredChannel stored, List<StoredRun> runs)
    {
        _options = options;
        _runs = runs.Count > 0 ? runs : [new StoredRun(0, 0)];
        _storedCount = stored.SampleCount;
        StoredRate = Limits.CheckRate(stored.SampleRate);
        SampleRate = options.Resample ?? StoredRate;
        Resampler = SampleRate == StoredRate ? null : new Resampler(StoredRate, SampleRate);
        Zero = Math.Round(options.From * StoredRate) / StoredRate;
        for (int run = 0; run < _runs.Count; run++)
        {
            AddWantedPart(run);
        }

        if (Pieces.Count == 0)
        {
            throw new EegException(Problem.NotEnoughData, WhyEmpty());
        }
    }

    public double StoredRate { get; }

    public double SampleRate { get; }

    /// <summary>Null when the stored rate is kept.</summary>
    public Resampler? Resampler { get; }

    /// <summary>The time in the file that becomes time 0.</summary>
    public double Zero { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>The length of a channel of the recording.</summary>
    public int SampleCount => Pieces.Count == 0 ? 0 : Pieces[^1].Segment.EndSample;

    private void AddWantedPart(int run)
    {
        long first = SamplesBefore(_options.From, run);
        long count = SamplesBefore(_options.To, run) - first;
        if (count <= 0)
        {
            return;
        }

        int start = SampleCount;
        int end = Limits.CheckArray(start + (Resampler?.OutputCount(count) ?? count), "longest channel");
        double onset = Math.Round(_runs[run].Onset + (first / StoredRate) - Zero, 9);
        Pieces.Add(new Piece(StartOf(run) + first, count, new Segment(onset, start, end - start, SampleRate)));
    }

    /// <summary>How many of a run's samples come before a time.</summary>
    private long SamplesBefore(double seconds, int run) =>
        (long)Math.Clamp(Math.Round((seconds - _runs[run].Onset) * StoredRate), 0, LengthOf(run));

    private long LengthOf(int run)
    {
        long withPadding = StartOf(run + 1) - StartOf(run);
        double withoutPadding = Math.Round((_runs[run].Seconds ?? double.MaxValue) * StoredRate);
        return (long)Math.Max(0, Math.Min(withPadding, withoutPadding));
    }

    private long StartOf(int run) =>
        run < _runs.Count
            ? (long)Math.Clamp(Math.Round(_runs[run].SecondsBefore * StoredRate), 0, _storedCount)
            : _storedCount;

    private string WhyEmpty()
    {
        if (_storedCount == 0)
        {
            return "It holds no samples.";
        }

        double end = _runs[^1].Onset + ((_storedCount - StartOf(_runs.Count - 1)) / StoredRate);
        return Invariant($"It has no samples between -From {_options.From} and -To; it ends at {end:0.###} s.");
    }

    /// <summary>Consecutive stored samples, and the segment that they become.</summary>
    public readonly record struct Piece(long FirstStored, long StoredCount, Segment Segment);
}
