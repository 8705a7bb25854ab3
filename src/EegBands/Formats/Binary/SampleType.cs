using System.Runtime.CompilerServices;

namespace EegBands;

internal enum SampleType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int24,
    UInt24,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,
    Float128,
}

internal static class SampleTypes
{
    [MethodImpl(Lanes.Inline)]
    public static int Width(this SampleType type) =>
        type switch
        {
            SampleType.Int8 or SampleType.UInt8 => 1,
            SampleType.Int16 or SampleType.UInt16 => 2,
            SampleType.Int24 or SampleType.UInt24 => 3,
            SampleType.Int32 or SampleType.UInt32 or SampleType.Float32 => 4,
            SampleType.Float128 => 16,
            _ => 8,
        };

    /// <summary>One value. <see cref="SampleDecoder"/> has the fast paths for many.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double Read(this SampleType type, ReadOnlySpan<byte> bytes, bool isBigEndian = false)
    {
        // Of a 128-bit float, the top eight bytes hold all that a float can use.
        int width = type.Width();
        int used = Math.Min(8, width);
        ulong bits = 0;
        for (int i = 0; i < used; i++)
        {
            bits = (bits << 8) | bytes[isBigEndian ? i : width - 1 - i];
        }

        // Shifting a signed integer to the top and back spreads its sign over the bits that it leaves spare.
        int spare = 64 - (8 * used);
        return type switch
        {
            SampleType.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
            SampleType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            SampleType.Float128 => FromQuadruple(bits),
            SampleType.UInt8 or SampleType.UInt16 or SampleType.UInt24 or SampleType.UInt32 or SampleType.UInt64 =>
                bits,
            _ => (long)(bits << spare) >> spare,
        };
    }

    /// <summary>The top half of an IEEE 754 binary128: a sign, 15 bits of exponent and 48 of the fraction.</summary>
    private static double FromQuadruple(ulong bits)
    {
        const int ExponentBias = 16383;
        int sign = bits >> 63 == 0 ? 1 : -1;
        int exponent = (int)((bits >> 48) & 0x7FFF) - ExponentBias;
        double fraction = Math.ScaleB(bits << 16, -64);
        return Math.ScaleB(1 + fraction, exponent) * sign;
    }
}
