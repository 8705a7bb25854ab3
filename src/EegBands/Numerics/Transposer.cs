using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EegBands;

/// <summary>Turns rows into columns: how signals get into, and out of, one vector lane each.</summary>
internal static unsafe class Transposer
{
    /// <summary>target[c × targetStride + r] = source[r × sourceStride + c].</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Copy(float* source, nint sourceStride, float* target, nint targetStride, int rows, int columns)
    {
        int blockRows = Avx.IsSupported ? rows & ~7 : 0;
        int blockColumns = columns & ~3;
        for (int r = 0; r < blockRows; r += 8)
        {
            for (int c = 0; c < blockColumns; c += 4)
            {
                float* from = source + (r * sourceStride) + c;
                float* to = target + (c * targetStride) + r;
                EightByFour(from, sourceStride, to, targetStride);
            }
        }

        // What the blocks of eight by four left over.
        for (int r = 0; r < rows; r++)
        {
            for (int c = r < blockRows ? blockColumns : 0; c < columns; c++)
            {
                target[(c * targetStride) + r] = source[(r * sourceStride) + c];
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void EightByFour(float* s, nint ss, float* t, nint ts)
    {
        Vector256<float> a = Vector256.Create(Vector128.Load(s), Vector128.Load(s + (4 * ss)));
        Vector256<float> b = Vector256.Create(Vector128.Load(s + ss), Vector128.Load(s + (5 * ss)));
        Vector256<float> c = Vector256.Create(Vector128.Load(s + (2 * ss)), Vector128.Load(s + (6 * ss)));
        Vector256<float> d = Vector256.Create(Vector128.Load(s + (3 * ss)), Vector128.Load(s + (7 * ss)));
        Vector256<float> abLow = Avx.UnpackLow(a, b);
        Vector256<float> abHigh = Avx.UnpackHigh(a, b);
        Vector256<float> cdLow = Avx.UnpackLow(c, d);
        Vector256<float> cdHigh = Avx.UnpackHigh(c, d);
        Avx.Shuffle(abLow, cdLow, 0x44).Store(t);
        Avx.Shuffle(abLow, cdLow, 0xEE).Store(t + ts);
        Avx.Shuffle(abHigh, cdHigh, 0x44).Store(t + (2 * ts));
        Avx.Shuffle(abHigh, cdHigh, 0xEE).Store(t + (3 * ts));
    }
}
