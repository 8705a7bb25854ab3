namespace EegBands;

/// <summary>A bounded buffer between the reading thread and the pipeline's.</summary>
internal sealed class FrameQueue(long capacity)
{
    private const int CancellationCheckMilliseconds = 100;

    private readonly Queue<StreamItem> _items = new();
    private long _bytes;
    private bool _isOverflowing;

    public bool IsHalfFull => Volatile.Read(ref _bytes) > capacity / 2;

    /// <summary>
    /// Refuses frames that do not fit, and then until the queue is half empty, so that a loss is one gap and not many.
    /// </summary>
    public bool HasRoomFor(int bytes)
    {
        lock (_items)
        {
            bool isTooFull = _isOverflowing ? IsHalfFull : _bytes + bytes > capacity;
            _isOverflowing = _bytes > 0 && isTooFull;
            return !_isOverflowing;
        }
    }

    public void Add(StreamItem item)
    {
        lock (_items)
        {
            _items.Enqueue(item);
            if (item is StreamItem.Frames frames)
            {
                _bytes += frames.Bytes.Length;
            }

            Monitor.Pulse(_items);
        }
    }

    /// <summary>The warning reaches the user after the frames before it.</summary>
    public void Notify(string message) => Add(new StreamItem.Notice(message));

    /// <summary>
    /// Waits for the next item. Frames that are waiting one after another come joined, up to about
    /// <paramref name="mostBytes"/>.
    /// </summary>
    public StreamItem Take(int mostBytes, CancellationToken cancellation)
    {
        lock (_items)
        {
            while (_items.Count == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                Monitor.Wait(_items, CancellationCheckMilliseconds);
            }

            return _items.Peek() is StreamItem.Frames ? TakeFrames(mostBytes) : _items.Dequeue();
        }
    }

    private StreamItem.Frames TakeFrames(int mostBytes)
    {
        List<byte[]> pieces = [];
        int total = 0;
        while (total < mostBytes && _items.TryPeek(out StreamItem? next) && next is StreamItem.Frames frames)
        {
            _items.Dequeue();
            pieces.Add(frames.Bytes);
            total += frames.Bytes.Length;
        }

        _bytes -= total;
        return new StreamItem.Frames(pieces is [var only] ? only : [.. pieces.SelectMany(piece => piece)]);
    }
}
