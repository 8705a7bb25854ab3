using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Work down the columns of a row-major block whose width is a multiple of <see cref="Lanes.Count"/>.
/// </summary>
internal static unsafe class ColumnKernels
{
    /// <summary>sums[c] = Σ block[r, c]².</summary>
    public static void SumSquares(float* block, int rows, int columns, float* sums)
    {
        if (Lanes.AreWide)
        {
            SumSquares((WideLanes*)block, rows, columns / WideLanes.Count, (WideLanes*)sums);
        }
        else
        {
            SumSquares((PortableLanes*)block, rows, columns / PortableLanes.Count, (PortableLanes*)sums);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void SumSquares<T>(T* block, int rows, int vectors, T* sums)
        where T : unmanaged, ILanes<T>
    {
        for (int v = 0; v < vectors; v++)
        {
            T sum = default;
            for (T* x = block + v, end = block + ((nint)rows * vectors); x < end; x += vectors)
            {
                T.AddProduct(ref sum, *x, *x);
            }

            sums[v] = sum;
        }
    }
}
