using System.Buffers.Binary;

namespace EegBands;

/// <summary>
/// Reads a source in order, through a buffer, for formats made of many small fields. One serves one thread.
/// </summary>
internal sealed class ByteCursor(ByteSource source, long position, bool isBigEndian = false)
{
    private const int BufferBytes = 1 << 14;

    private byte[] _buffer = [];
    private long _bufferStart;
    private int _buffered;

    public ByteSource Source { get; } = source;

    public bool IsBigEndian { get; } = isBigEndian;

    public long Position { get; set; } = position;

    public long Remaining => Source.Length - Position;

    /// <summary>The next bytes, valid until the next call.</summary>
    public ReadOnlySpan<byte> Take(long count, string what = "next field")
    {
        Source.Require(Position, count, what);
        if (Position < _bufferStart || Position + count > _bufferStart + _buffered)
        {
            Refill(count, what);
        }

        int start = (int)(Position - _bufferStart);
        Position += count;
        return _buffer.AsSpan(start, (int)count);
    }

    public uint UInt32() =>
        IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public double Number(SampleType type) => type.Read(Take(type.Width()), IsBigEndian);

    private void Refill(long needed, string what)
    {
        long wanted = Math.Max(needed, BufferBytes);
        _buffered = Limits.CheckArray(Math.Min(Remaining, wanted), what);
        _bufferStart = Position;
        if (_buffer.Length < _buffered)
        {
            _buffer = new byte[_buffered];
        }

        Source.Read(Position, _buffer.AsSpan(0, _buffered));
    }
}
