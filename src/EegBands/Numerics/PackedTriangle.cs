using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Converts between symmetric matrices and their lower triangles, stored row after row.</summary>
internal static unsafe class PackedTriangle
{
    // What the transposer moves at once.
    private const int BlockRows = 8;

    public static float[] Identity(int size)
    {
        float[] packed = new float[LaneEigenSolver.PackedLength(size)];
        for (int i = 1; i <= size; i++)
        {
            packed[LaneEigenSolver.PackedLength(i) - 1] = 1;
        }

        return packed;
    }

    public static Span<float> PackInPlace(float* matrix, int stride, int size)
    {
        var packed = new Span<float>(matrix, LaneEigenSolver.PackedLength(size));
        Pack(matrix, stride, size, packed);
        return packed;
    }

    [MethodImpl(Lanes.Hot)]
    public static void Pack(float* matrix, int stride, int size, Span<float> packed)
    {
        for (int i = 0; i < size; i++)
        {
            new Span<float>(matrix + ((nint)i * stride), i + 1).CopyTo(packed[LaneEigenSolver.PackedLength(i)..]);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Unpack(ReadOnlySpan<float> packed, int size, float* matrix, int stride)
    {
        for (int first = 0; first < size; first += BlockRows)
        {
            int count = Math.Min(BlockRows, size - first);
            for (int i = first; i < first + count; i++)
            {
                ReadOnlySpan<float> row = packed.Slice(LaneEigenSolver.PackedLength(i), i + 1);
                row.CopyTo(new Span<float>(matrix + ((nint)i * stride), size));
                for (int j = first; j < i; j++)
                {
                    matrix[((nint)j * stride) + i] = row[j];
                }
            }

            Transposer.Copy(matrix + ((nint)first * stride), stride, matrix + first, stride, count, first);
        }
    }
}
