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

    /// <summary>target[r, c] = block[r, c] × factors[c].</summary>
    public static void Scale(float* block, int rows, int columns, float* factors, float* target)
    {
        if (Lanes.AreWide)
        {
            Scale((WideLanes*)block, rows, columns / WideLanes.Count, (WideLanes*)factors, (WideLanes*)target);
        }
        else
        {
            Scale(
                (PortableLanes*)block,
                rows,
                columns / PortableLanes.Count,
                (PortableLanes*)factors,
                (PortableLanes*)target
            );
        }
    }

    /// <summary>
    /// The rows belong to consecutive runs of <paramref name="runLength"/>, the first being row
    /// <paramref name="firstRow"/> of them all. sums[run, c] += laneWeights[c mod lanes] × Σ block[r, c]².
    /// </summary>
    public static void AddSquaresByRun(
        float* block,
        int rows,
        int columns,
        int firstRow,
        int runLength,
        float* laneWeights,
        float* sums
    )
    {
        if (Lanes.AreWide)
        {
            AddSquaresByRun(
                (WideLanes*)block,
                rows,
                columns / WideLanes.Count,
                firstRow,
                runLength,
                (WideLanes*)laneWeights,
                (WideLanes*)sums
            );
        }
        else
        {
            AddSquaresByRun(
                (PortableLanes*)block,
                rows,
                columns / PortableLanes.Count,
                firstRow,
                runLength,
                (PortableLanes*)laneWeights,
                (PortableLanes*)sums
            );
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void AddSquaresByRun<T>(
        T* block,
        int rows,
        int vectors,
        int firstRow,
        int runLength,
        T* weights,
        T* sums
    )
        where T : unmanaged, ILanes<T>
    {
        sums += (nint)(firstRow / runLength) * vectors;
        int count = runLength - (firstRow % runLength);
        while (rows > 0)
        {
            T* end = block + (Math.Min(count, rows) * vectors);
            for (int v = 0; v < vectors; v++)
            {
                T sum = default;
                for (T* x = block + v; x < end; x += vectors)
                {
                    sum = T.MulAdd(*x, *x, sum);
                }

                sums[v] = T.MulAdd(sum, *weights, sums[v]);
            }

            block = end;
            rows -= count;
            sums += vectors;
            count = runLength;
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
                sum = T.MulAdd(*x, *x, sum);
            }

            sums[v] = sum;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Scale<T>(T* block, int rows, int vectors, T* factors, T* target)
        where T : unmanaged, ILanes<T>
    {
        for (int v = 0; v < vectors; v++)
        {
            T factor = factors[v];
            for (nint at = v; at < (nint)rows * vectors; at += vectors)
            {
                target[at] = block[at] * factor;
            }
        }
    }
}
