using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Converts between symmetric matrices and their lower triangles, stored row after row.</summary>
internal static unsafe class PackedTriangle
{
    // What the transposer moves at once.
    private const int BlockRows = 8;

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
