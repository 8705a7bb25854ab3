using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>
/// Zeroed floats outside the managed heap, aligned to a cache line so that no vector load straddles two.
/// </summary>
internal sealed unsafe class Scratch : IDisposable
{
    private const int CacheLineBytes = 64;

    public Scratch(long length)
        : this(length, isZeroed: true) { }

    private Scratch(long length, bool isZeroed)
    {
        Length = length;
        var bytes = (nuint)(Math.Max(length, 1) * sizeof(float));
        Pointer = (float*)NativeMemory.AlignedAlloc(bytes, CacheLineBytes);
        NativeMemory.Clear(Pointer, isZeroed ? bytes : 0);
    }

    public long Length { get; }

    public float* Pointer { get; private set; }

    public Span<float> Span => new(Pointer, checked((int)Length));

    /// <summary>Not zeroed, for a user that writes each float before it reads it.</summary>
    public static Scratch Unset(long length) => new(length, isZeroed: false);

    public Span<float> Slice(long start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)start + (ulong)length, (ulong)Length);
        return new Span<float>(Pointer + start, length);
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Pointer);
        Pointer = null;
    }
}
