namespace EegBands;

/// <summary>What the reading thread hands on, in order.</summary>
internal abstract record StreamItem
{
    /// <summary>Whole frames.</summary>
    public sealed record Frames(byte[] Bytes) : StreamItem;

    /// <summary>The frames that follow begin a new run, this many seconds after the start of the stream.</summary>
    public sealed record Gap(double Onset) : StreamItem;

    public sealed record Notice(string Message) : StreamItem;

    /// <summary>Nothing follows. A failure says why.</summary>
    public sealed record End(EegException? Failure = null) : StreamItem;
}

/// <summary>A bounded buffer between the socket's thread and the pipeline's.</summary>
internal sealed class FrameQueue(long capacity)
{
    private readonly Queue<StreamItem> _items = new();
    private long _bytes;
    private bool _isOverflowing;

    /// <summary>Refuses frames that do not fit, and then until the queue is half empty, so that a loss is one gap and not many.</summary>
    public bool HasRoomFor(int bytes)
    {
        lock (_items)
        {
            _isOverflowing = _bytes > 0 && (_isOverflowing ? _bytes > capacity / 2 : _bytes + bytes > capacity);
            return !_isOverflowing;
        }
    }

    public void Add(StreamItem item)
    {
        lock (_items)
        {
            _items.Enqueue(item);
            _bytes += (item as StreamItem.Frames)?.Bytes.Length ?? 0;
            Monitor.Pulse(_items);
        }
    }

    /// <summary>Waits for the next item. Frames that are waiting one after another come joined, up to about <paramref name="mostBytes"/>.</summary>
    public StreamItem Take(int mostBytes, CancellationToken cancellation)
    {
        lock (_items)
        {
            while (_items.Count == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                Monitor.Wait(_items, 100);
            }

            List<byte[]> pieces = [];
            int total = 0;
            for (
                ;
                total < mostBytes && _items.TryPeek(out StreamItem? next) && next is StreamItem.Frames frames;
                _items.Dequeue()
            )
            {
                pieces.Add(frames.Bytes);
                total += frames.Bytes.Length;
            }

            _bytes -= total;
            return pieces.Count == 0
                ? _items.Dequeue()
                : new StreamItem.Frames(pieces.Count == 1 ? pieces[0] : [.. pieces.SelectMany(piece => piece)]);
        }
    }
}
