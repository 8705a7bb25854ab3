using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EegBands;

/// <summary>Stored numbers to scaled floats; the common types a vector at a time.</summary>
internal static class SampleDecoder
{
    // Counts around a zero beyond this would lose digits as floats, before the zero is subtracted.
    private const int LargestFloatZero = 1 << 23;

    [MethodImpl(Lanes.Hot)]
    public static void Decode(
        SampleType type,
        ReadOnlySpan<byte> bytes,
        Scaling scaling,
        Span<float> target,
        bool isBigEndian = false
    )
    {
        if (isBigEndian)
        {
            OneByOne(type, bytes, scaling, target, isBigEndian);
            return;
        }

        switch (type)
        {
            case SampleType.Int16:
                Int16(bytes, scaling, target);
                return;
            case SampleType.Int24:
                Int24(bytes, scaling, target);
                return;
            case SampleType.Int32 when Math.Abs(scaling.Zero) < LargestFloatZero:
                Int32(MemoryMarshal.Cast<byte, int>(bytes), target);
                break;
            case SampleType.Float32:
                MemoryMarshal.Cast<byte, float>(bytes)[..target.Length].CopyTo(target);
                break;
            case SampleType.Float64:
                SpanMath.Convert(MemoryMarshal.Cast<byte, double>(bytes)[..target.Length], target);
                break;
            default:
                OneByOne(type, bytes, scaling, target, isBigEndian);
                return;
        }

        Scale(target, scaling);
    }

    public static void Scale(Span<float> values, Scaling scaling)
    {
        if (scaling != Scaling.None)
        {
            SpanMath.Subtract(values, (float)scaling.Zero, values);
            SpanMath.Multiply(values, (float)scaling.Gain, values);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Int16(ReadOnlySpan<byte> bytes, Scaling scaling, Span<float> target)
    {
        ReadOnlySpan<short> counts = MemoryMarshal.Cast<byte, short>(bytes)[..target.Length];
        (float whole, float rest, float gain) = Split(scaling);
        int i = 0;
        ref float scaled = ref MemoryMarshal.GetReference(target);
        for (; i <= target.Length - Vector<short>.Count; i += Vector<short>.Count)
        {
            Vector<short> some = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(counts), (nuint)i);
            Scale(Vector.WidenLower(some), whole, rest, gain).StoreUnsafe(ref scaled, (nuint)i);
            Scale(Vector.WidenUpper(some), whole, rest, gain).StoreUnsafe(ref scaled, (nuint)(i + Vector<int>.Count));
        }

        for (; i < target.Length; i++)
        {
            target[i] = (counts[i] - whole - rest) * gain;
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Int24(ReadOnlySpan<byte> bytes, Scaling scaling, Span<float> target)
    {
        // Each sample goes to the top three bytes of an int, and an arithmetic shift brings it down with its sign.
        Vector128<byte> spread = Vector128.Create((byte)0, 0, 1, 2, 0, 3, 4, 5, 0, 6, 7, 8, 0, 9, 10, 11);
        (float whole, float rest, float gain) = Split(scaling);

        // A step decodes four samples but loads 16 bytes, which reach into the sixth.
        int i = 0;
        for (; i <= target.Length - 6; i += 4)
        {
            Vector128<int> counts = Vector128.Shuffle(Vector128.Create(bytes[(3 * i)..]), spread).AsInt32() >> 8;
            Scale(counts, whole, rest, gain).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            int signed = UInt24(bytes[(3 * i)..]) << 8 >> 8;
            target[i] = (signed - whole - rest) * gain;
        }
    }

    public static int UInt24(ReadOnlySpan<byte> bytes) => bytes[0] | (bytes[1] << 8) | (bytes[2] << 16);

    [MethodImpl(Lanes.Hot)]
    private static void OneByOne(
        SampleType type,
        ReadOnlySpan<byte> bytes,
        Scaling scaling,
        Span<float> target,
        bool isBigEndian
    )
    {
        int width = type.Width();
        for (int i = 0; i < target.Length; i++)
        {
            double stored = type.Read(bytes[(i * width)..], isBigEndian);
            target[i] = (float)((stored - scaling.Zero) * scaling.Gain);
        }
    }

    /// <summary>The zero as the sum of two floats, since one would round it, and the gain.</summary>
    [MethodImpl(Lanes.Inline)]
    private static (float Whole, float Fraction, float Gain) Split(Scaling scaling) =>
        ((float)scaling.Zero, (float)(scaling.Zero - (float)scaling.Zero), (float)scaling.Gain);

    [MethodImpl(Lanes.Inline)]
    private static Vector128<float> Scale(Vector128<int> counts, float whole, float rest, float gain) =>
        (Vector128.ConvertToSingle(counts) - Vector128.Create(whole) - Vector128.Create(rest)) * gain;

    [MethodImpl(Lanes.Inline)]
    private static Vector<float> Scale(Vector<int> counts, float whole, float rest, float gain) =>
        (Vector.ConvertToSingle(counts) - new Vector<float>(whole) - new Vector<float>(rest)) * gain;

    [MethodImpl(Lanes.Hot)]
    private static void Int32(ReadOnlySpan<int> counts, Span<float> target)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = counts[i];
        }
    }
}
