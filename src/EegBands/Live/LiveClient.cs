using System.Diagnostics;

namespace EegBands;

/// <summary>Gives the pipeline what a thread reads from an amplifier, as consecutive blocks of a recording.</summary>
internal abstract class LiveClient(LiveSettings settings, WorkContext work)
{
    /// <summary>Why the stream ended, if it did not end normally. The blocks before that are all good.</summary>
    public EegException? Failure { get; private set; }

    protected WorkContext Work => work;

    protected BlockBuilder Blocks { get; } = new(settings);

    protected abstract int LongestBlockBytes { get; }

    /// <summary>Gives null, in place of a block, when there may only be a new warning to show.</summary>
    public IEnumerable<Recording?> Receive()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        var queue = new FrameQueue(settings.BufferBytes);
        var reader = new Thread(() => Read(queue, stop.Token)) { IsBackground = true, Name = GetType().Name };
        reader.Start();
        try
        {
            StreamItem item;
            do
            {
                long began = Stopwatch.GetTimestamp();
                item = queue.Take(LongestBlockBytes, work.Cancellation);
                Blocks.IsNearOverflow = queue.IsHalfFull;
                Handle(item);
                do
                {
                    yield return Blocks.Take();
                } while (Blocks.HasMore);

                PauseAfter(item, began);
            } while (item is not StreamItem.End);
        }
        finally
        {
            stop.Cancel();
            reader.Join();
        }
    }

    /// <summary>Runs a <see cref="LiveReader"/>. Only this is called on the reading thread.</summary>
    protected abstract void Read(FrameQueue queue, CancellationToken stop);

    /// <summary>Adds the frames' samples to <see cref="Blocks"/>.</summary>
    protected abstract void Decode(byte[] frames);

    /// <summary>A gap or the end follows, so no frames may be held back.</summary>
    protected virtual void EndRun() { }

    protected virtual void PauseAfter(StreamItem item, long began) { }

    private void Handle(StreamItem item)
    {
        switch (item)
        {
            case StreamItem.Frames frames:
                Decode(frames.Bytes);
                break;
            case StreamItem.Mark mark:
                Blocks.Add(mark.Marker);
                break;
            case StreamItem.Notice notice:
                work.Warn(notice.Message);
                break;
            case StreamItem.Gap gap:
                EndRun();
                Blocks.BeginRun(gap.Onset);
                break;
            case StreamItem.End end:
                EndRun();
                Blocks.AddLateMarkers();
                Failure = end.Failure;
                break;
        }
    }
}
