namespace EegBands;

/// <summary>Cuts one run of a stream into the epochs that the same samples would give in a file, each as soon as it is complete.</summary>
internal sealed class StreamSplitter(SplitSettings settings, Recording firstBlock, int countBefore)
{
    private readonly double _rate = firstBlock.SampleRate;
    private readonly long _origin = firstBlock.Stream!.FirstSample;
    private readonly List<(long First, int Length, EpochTag Tag)> _pending = [];
    private float[][] _buffer = [.. firstBlock.Channels.Select(_ => Array.Empty<float>())];
    private long _bufferStart;
    private int _buffered;
    private long _nextWindow;

    public StreamRun Run { get; } = firstBlock.Stream!.Run;

    /// <summary>Trials or windows so far, those of earlier runs included.</summary>
    public int Count { get; private set; } = countBefore;

    private long Received => _bufferStart + _buffered;

    public List<Epoch> Add(Recording block)
    {
        Append(block);
        if (settings.Events is null)
        {
            int length = settings.WindowLength(_rate);
            for (; settings.WindowStart(_nextWindow, _rate) is var start && start + length <= Received; _nextWindow++)
            {
                _pending.Add((start, length, EpochTag.OfWindow(block.Label, ++Count, TimeOf(start))));
            }
        }

        foreach (Marker marker in block.Markers)
        {
            if (settings.ClassOf(marker) is { } label)
            {
                (int offset, int length) = settings.TrialSpan(marker, block);
                long first = (long)Math.Round((marker.Onset - TimeOf(0)) * _rate) + offset;
                _pending.Add((first, length, new EpochTag(label, ++Count, marker.Onset, settings.Start)));
            }
        }

        _pending.RemoveAll(item => item.First < _bufferStart);
        List<Epoch> ready =
        [
            .. _pending.Where(item => item.First + item.Length <= Received).Select(item => View(block, item)),
        ];
        _pending.RemoveAll(item => item.First + item.Length <= Received);
        return ready;
    }

    private double TimeOf(long sample) => Run.Onset + ((_origin + sample) / _rate);

    private Epoch View(Recording block, (long First, int Length, EpochTag Tag) item)
    {
        // The view ends with the epoch, so that what else the block happened to hold cannot matter.
        int first = (int)(item.First - _bufferStart);
        var segment = new Segment(TimeOf(_bufferStart), 0, first + item.Length, _rate);
        var view = new Recording(
            block.Parts with
            {
                Channels = block.Channels,
                Samples = _buffer,
                Markers = [],
                Segments = [segment],
            }
        );
        return new Epoch(view, segment, first, item.Length, item.Tag);
    }

    private void Append(Recording block)
    {
        if (_buffered + block.SampleCount > _buffer[0].Length)
        {
            // Epochs already emitted look into the old arrays, so those are left as they are.
            long needed = settings.Events is null
                ? settings.WindowStart(_nextWindow, _rate)
                : Received + (long)((settings.Start - 1) * _rate);
            needed =
                _pending.Select(item => item.First).Append(needed).Min()
                - (long)Math.Ceiling(BandPass.LongestMargin * _rate);
            int dropped = (int)Math.Clamp(needed - _bufferStart, 0, _buffered),
                kept = _buffered - dropped;
            int capacity = (2 * kept) + block.SampleCount + (int)_rate;
            _buffer =
            [
                .. _buffer.Select(old =>
                {
                    float[] fresh = GC.AllocateUninitializedArray<float>(capacity, pinned: true);
                    old.AsSpan(dropped, kept).CopyTo(fresh);
                    return fresh;
                }),
            ];
            (_bufferStart, _buffered) = (_bufferStart + dropped, kept);
        }

        for (int c = 0; c < _buffer.Length; c++)
        {
            block.Samples[c].CopyTo(_buffer[c], _buffered);
        }

        _buffered += block.SampleCount;
    }
}
