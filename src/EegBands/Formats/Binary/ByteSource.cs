using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>
/// Bytes that can be read at any offset from any thread. Nothing is allocated for bytes that are not there.
/// </summary>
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
        bool isThere = offset >= 0 && count >= 0 && count <= Length - offset;
        if (!isThere)
        {
            throw EegException.Damaged(
                "The file is cut short or damaged: "
                    + Invariant($"its {what} needs {count:0} bytes from byte {offset}, and there are {Length}.")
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
    public override long Length => (long)sizeof(float) * values.Count;

    public override void Read(long offset, Span<byte> target)
    {
        int first = (int)(offset / sizeof(float));
        Span<float> wanted = CollectionsMarshal.AsSpan(values).Slice(first, target.Length / sizeof(float));
        MemoryMarshal.AsBytes(wanted).CopyTo(target);
    }
}
