namespace EegBands;

/// <summary>
/// Cuts one run of a stream into the epochs that the same samples would give in a file, each as soon as it is complete.
/// </summary>
internal sealed class StreamSplitter(SplitSettings settings, Recording firstBlock, int countBefore)
{
    /// <summary>Seconds that are kept before a cued epoch, in which a model's filters can settle.</summary>
    public const double LeadIn = 15;

    private readonly double _rate = firstBlock.SampleRate;
    private readonly long _origin = firstBlock.Stream!.FirstSample;
    private readonly List<PendingEpoch> _pending = [];
    private float[][] _buffer = [.. firstBlock.Channels.Select(_ => Array.Empty<float>())];
    private long _bufferStart;
    private int _buffered;
    private long _nextWindow;

    public StreamRun Run { get; } = firstBlock.Stream!.Run;

    /// <summary>Trials or windows so far, those of earlier runs included.</summary>
    public int Count { get; private set; } = countBefore;

    /// <inheritdoc cref="RecordingSplitter.EpochsAreFleeting"/>
    public bool EpochsAreFleeting { get; init; }

    private long Received => _bufferStart + _buffered;

    private long NextWindowStart => settings.WindowStart(_nextWindow, _rate);

    public List<Epoch> Add(Recording block)
    {
        Append(block);
        if (settings.Events is null)
        {
            QueueWindows(block);
        }
        else
        {
            QueueTrials(block);
        }

        _pending.RemoveAll(epoch => epoch.First < _bufferStart);
        List<Epoch> ready = [.. _pending.Where(IsComplete).Select(epoch => View(block, epoch))];
        _pending.RemoveAll(IsComplete);
        return ready;
    }

    /// <summary>The next window without its last samples; null until the others are in.</summary>
    public Epoch? NextHead(int toCome)
    {
        int length = settings.WindowLength(_rate) - toCome;
        if (NextWindowStart + length > Received)
        {
            return null;
        }

        var tag = EpochTag.OfWindow(firstBlock.Label, Count + 1, TimeOf(NextWindowStart));
        return View(firstBlock, new PendingEpoch(NextWindowStart, length, tag));
    }

    private bool IsComplete(PendingEpoch epoch) => epoch.First + epoch.Length <= Received;

    private double TimeOf(long sample) => Run.Onset + ((_origin + sample) / _rate);

    private void QueueWindows(Recording block)
    {
        int length = settings.WindowLength(_rate);
        while (NextWindowStart + length <= Received)
        {
            var tag = EpochTag.OfWindow(block.Label, ++Count, TimeOf(NextWindowStart));
            _pending.Add(new PendingEpoch(NextWindowStart, length, tag));
            _nextWindow++;
        }
    }

    private void QueueTrials(Recording block)
    {
        foreach (Marker marker in block.Markers)
        {
            if (settings.ClassOf(marker) is { } label)
            {
                (int offset, int length) = settings.TrialSpan(marker, block);
                long first = (long)Math.Round((marker.Onset - TimeOf(0)) * _rate) + offset;
                var tag = new EpochTag(label, ++Count, marker.Onset, settings.Start);
                _pending.Add(new PendingEpoch(first, length, tag));
            }
        }
    }

    private Epoch View(Recording block, PendingEpoch epoch)
    {
        // The view ends with the epoch, so that what else the block happened to hold cannot matter.
        int first = (int)(epoch.First - _bufferStart);
        var segment = new Segment(TimeOf(_bufferStart), 0, first + epoch.Length, _rate);
        RecordingParts parts = block.Parts with
        {
            Channels = block.Channels,
            Samples = _buffer,
            Markers = [],
            Segments = [segment],
        };
        return new Epoch(new Recording(parts), segment, first, epoch.Length, epoch.Tag);
    }

    private void Append(Recording block)
    {
        if (_buffered + block.SampleCount > _buffer[0].Length)
        {
            MakeRoom(block.SampleCount);
        }

        for (int channel = 0; channel < _buffer.Length; channel++)
        {
            block.Samples[channel].CopyTo(_buffer[channel], _buffered);
        }

        _buffered += block.SampleCount;
    }

    /// <summary>Moves to new arrays, unless the epochs that look into the old ones are done with.</summary>
    private void MakeRoom(int incoming)
    {
        int dropped = (int)Math.Clamp(EarliestNeeded() - _bufferStart, 0, _buffered);
        int kept = _buffered - dropped;
        int capacity = (2 * kept) + incoming + (int)_rate;
        bool staysInPlace = EpochsAreFleeting && capacity - (kept / 2) <= _buffer[0].Length;
        float[] Moved(float[] old)
        {
            float[] target = staysInPlace ? old : GC.AllocateUninitializedArray<float>(capacity, pinned: true);
            old.AsSpan(dropped, kept).CopyTo(target);
            return target;
        }

        _buffer = Array.ConvertAll(_buffer, Moved);
        _bufferStart += dropped;
        _buffered = kept;
    }

    /// <summary>The first sample that an epoch still to come, or a filter before it, could read.</summary>
    private long EarliestNeeded()
    {
        // A marker may arrive a second late.
        long nextStart = settings.Events is null ? NextWindowStart : Received + (long)((settings.Start - 1) * _rate);
        long earliestStart = _pending.Select(epoch => epoch.First).Append(nextStart).Min();
        double margin = settings.Events is null ? BandPass.LongestMargin : LeadIn;
        return earliestStart - (long)Math.Ceiling(margin * _rate);
    }

    private sealed record PendingEpoch(long First, int Length, EpochTag Tag);
}
