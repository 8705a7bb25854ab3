namespace EegBands;

/// <summary>The buffers of samples in a FIF file and its further parts, and the skips between them.</summary>
internal sealed class FifSamples(int channelCount, double rate)
{
    private readonly JoinedLayout _buffers = new();

    // Where the last buffer ended, on the acquisition's count of samples, which runs on through skips.
    private long _end;

    /// <summary>The acquisition's number for the first stored sample. Events count from its zero.</summary>
    public long First { get; private set; }

    public long Count => _buffers.Count;

    /// <summary>From the first sample to the last, with the skips.</summary>
    public double Seconds => (_end - First) / rate;

    public List<StoredRun> Runs { get; } = [new StoredRun(0, 0)];

    public void Add(FifBlock raw)
    {
        long next = raw.Tag(FifTagKind.FirstSample)?.Integer() ?? _end;
        long skippedBuffers = 0;
        foreach (FifTag tag in raw.Tags)
        {
            if (tag.Kind == FifTagKind.SkippedBuffers)
            {
                skippedBuffers += tag.Integer();
            }
            else if (tag.Kind == FifTagKind.SkippedSamples)
            {
                next += tag.Integer();
            }
            else if (tag.Kind == FifTagKind.Samples)
            {
                // A skipped buffer is as long as the one that follows it.
                int length = LengthOf(tag, mayBeCut: !raw.IsClosed && ReferenceEquals(tag, raw.Tags[^1]));
                next += skippedBuffers * length;
                skippedBuffers = 0;
                AddBuffer(tag, next, length);
                next += length;
            }
        }
    }

    /// <summary>Begins a new run at a time where recordings were joined, unless one begins there already.</summary>
    public void BreakAt(double onset)
    {
        onset = Math.Round(onset * rate) / rate;
        int run = Runs.FindLastIndex(one => one.Onset < onset - (0.5 / rate));
        if (run < 0)
        {
            return;
        }

        double secondsBefore = Runs[run].SecondsBefore + onset - Runs[run].Onset;
        double runEnd = run + 1 < Runs.Count ? Runs[run + 1].SecondsBefore : Count / rate;
        if (secondsBefore < runEnd - (0.5 / rate))
        {
            Runs.Insert(run + 1, new StoredRun(onset, secondsBefore));
        }
    }

    /// <summary>Fills the targets with the stored values, uncalibrated.</summary>
    public void Read(int[] channels, long firstSample, Memory<float>[] targets) =>
        _buffers.Read(channels, firstSample, targets);

    private int LengthOf(FifTag buffer, bool mayBeCut)
    {
        (int length, int spare) = Math.DivRem(buffer.Size, channelCount * buffer.NumberType.Width());
        if (spare != 0 && !mayBeCut)
        {
            throw EegException.Damaged(
                $"Its buffer at byte {buffer.Offset} does not hold whole samples of {channelCount} channels."
            );
        }

        return length;
    }

    private void AddBuffer(FifTag tag, long start, int length)
    {
        if (length == 0)
        {
            return;
        }

        if (Count == 0)
        {
            First = start;
        }
        else if (start > _end)
        {
            Runs.Add(new StoredRun((start - First) / rate, Count / rate));
        }
        else if (start < _end)
        {
            throw EegException.Damaged($"Its buffer at byte {tag.Offset} starts before the one before it ends.");
        }

        var array = new StoredArray(tag.Source, tag.Offset, tag.NumberType, IsBigEndian: true);
        _buffers.Add(ArrayLayout.Multiplexed(array, channelCount), length);
        _end = start + length;
    }
}
