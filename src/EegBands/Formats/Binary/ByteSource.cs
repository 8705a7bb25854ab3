using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>Bytes that can be read at any offset from any thread. Nothing is allocated for bytes that are not there.</summary>
internal abstract class ByteSource
{
    public abstract long Length { get; }

    public abstract void Read(long offset, Span<byte> target);

    public byte[] ReadUpTo(long offset, int count) => Read(offset, Math.Clamp(Length - offset, 0, count), "start");

    public byte[] Read(long offset, long count, string what)
    {
        Require(offset, count, what);
        byte[] bytes = new byte[Limits.CheckArray(count, what)];
        Read(offset, bytes);
        return bytes;
    }

    public void Require(long offset, double count, string what)
    {
        if (offset < 0 || !(count >= 0 && count <= Length - offset))
        {
            throw EegException.Damaged(
                Invariant(
                    $"The file is cut short or damaged: its {what} needs {count:0} bytes from byte {offset}, and there are {Length}."
                )
            );
        }
    }
}

internal sealed class MemorySource(byte[] bytes) : ByteSource
{
    public override long Length => bytes.Length;

    public override void Read(long offset, Span<byte> target) =>
        bytes.AsSpan((int)offset, target.Length).CopyTo(target);
}

/// <summary>Values that were parsed from text, seen as an array of 32-bit floats.</summary>
internal sealed class FloatSource(List<float> values) : ByteSource
{
    public override long Length => 4L * values.Count;

    public override void Read(long offset, Span<byte> target) =>
        MemoryMarshal
            .AsBytes(CollectionsMarshal.AsSpan(values).Slice((int)(offset / 4), target.Length / 4))
            .CopyTo(target);
}

/// <summary>Reads a source in order, through a buffer, for formats made of many small fields. One serves one thread.</summary>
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
            (_bufferStart, _buffered) = (
                Position,
                Limits.CheckArray(Math.Min(Remaining, Math.Max(count, BufferBytes)), what)
            );
            _buffer = _buffer.Length >= _buffered ? _buffer : new byte[_buffered];
            Source.Read(Position, _buffer.AsSpan(0, _buffered));
        }

        Position += count;
        return _buffer.AsSpan((int)(Position - count - _bufferStart), (int)count);
    }

    public uint UInt32() =>
        IsBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public double Number(SampleType type) => type.Read(Take(type.Width()), IsBigEndian);
}
