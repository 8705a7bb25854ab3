using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Which part of a product is worth computing.</summary>
internal enum ProductShape
{
    Full,

    /// <summary>The left factor is zero above its diagonal.</summary>
    LowerTriangularLeft,

    /// <summary>The product is symmetric, and only the lower triangle of it will be read.</summary>
    LowerTriangleOnly,
}

/// <summary>Single-precision matrix products in register tiles of six rows by two vectors.</summary>
internal static unsafe class MatrixProduct
{
    /// <summary>A matrix whose element (i, k) is at i × RowStep + k × ColumnStep, so that a transpose costs nothing.</summary>
    public readonly struct Strided(float* start, nint rowStep, nint columnStep)
    {
        public float* Start { get; } = start;

        public nint RowStep { get; } = rowStep;

        public nint ColumnStep { get; } = columnStep;
    }

    /// <summary>
    /// C (rows × columns) = A (rows × depth) · B (depth × columns). B and C are row-major with <paramref name="columns"/>
    /// floats a row, a multiple of <see cref="Lanes.Count"/>.
    /// </summary>
    public static void Multiply(Strided a, float* b, float* c, int rows, int columns, int depth, ProductShape shape = ProductShape.Full)
    {
        if (Lanes.AreWide)
        {
            Multiply(a, (WideLanes*)b, (WideLanes*)c, rows, columns / WideLanes.Count, depth, shape);
        }
        else
        {
            Multiply(a, (PortableLanes*)b, (PortableLanes*)c, rows, columns / PortableLanes.Count, depth, shape);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Multiply<T>(Strided a, T* b, T* c, int rows, int vectors, int depth, ProductShape shape)
        where T : unmanaged, ILanes<T>
    {
        for (int v = 0; v < vectors; v += 2)
        {
            // The last tile of a row or column overlaps the one before, rather than having a narrow kernel of its own.
            int column = Math.Max(0, Math.Min(v, vectors - 2));
            for (int i = shape == ProductShape.LowerTriangleOnly ? v * T.Count : 0; i < rows; i += 6)
            {
                int row = Math.Max(0, Math.Min(i, rows - 6));
                int steps = shape == ProductShape.LowerTriangularLeft ? Math.Min(depth, row + 6) : depth;
                if (rows >= 6)
                {
                    Tile(a.Start + (row * a.RowStep), a.RowStep, a.ColumnStep, b + column, c + ((nint)row * vectors) + column, vectors, steps);
                    continue;
                }

                for (int r = 0; r < rows; r++)
                {
                    Row(a.Start + (r * a.RowStep), a.ColumnStep, b + column, c + (r * vectors) + column, vectors, steps);
                }
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Tile<T>(float* a, nint rowStep, nint columnStep, T* b, T* c, nint stride, int depth)
        where T : unmanaged, ILanes<T>
    {
        T c00 = default, c01 = default, c10 = default, c11 = default, c20 = default, c21 = default;
        T c30 = default, c31 = default, c40 = default, c41 = default, c50 = default, c51 = default;
        nint second = stride > 1 ? 1 : 0, twoRows = 2 * rowStep;
        float* lower = a + (3 * rowStep);
        for (int k = 0; k < depth; k++, a += columnStep, lower += columnStep, b += stride)
        {
            T b0 = b[0], b1 = b[second];
            T x = T.All(a[0]);
            c00 = T.MulAdd(x, b0, c00);
            c01 = T.MulAdd(x, b1, c01);
            x = T.All(a[rowStep]);
            c10 = T.MulAdd(x, b0, c10);
            c11 = T.MulAdd(x, b1, c11);
            x = T.All(a[twoRows]);
            c20 = T.MulAdd(x, b0, c20);
            c21 = T.MulAdd(x, b1, c21);
            x = T.All(lower[0]);
            c30 = T.MulAdd(x, b0, c30);
            c31 = T.MulAdd(x, b1, c31);
            x = T.All(lower[rowStep]);
            c40 = T.MulAdd(x, b0, c40);
            c41 = T.MulAdd(x, b1, c41);
            x = T.All(lower[twoRows]);
            c50 = T.MulAdd(x, b0, c50);
            c51 = T.MulAdd(x, b1, c51);
        }

        (c[0], c[second]) = (c00, c01);
        (c[stride], c[stride + second]) = (c10, c11);
        (c[2 * stride], c[(2 * stride) + second]) = (c20, c21);
        (c[3 * stride], c[(3 * stride) + second]) = (c30, c31);
        (c[4 * stride], c[(4 * stride) + second]) = (c40, c41);
        (c[5 * stride], c[(5 * stride) + second]) = (c50, c51);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Row<T>(float* a, nint columnStep, T* b, T* c, nint stride, int depth)
        where T : unmanaged, ILanes<T>
    {
        T first = default, last = default;
        nint second = stride > 1 ? 1 : 0;
        for (int k = 0; k < depth; k++, a += columnStep, b += stride)
        {
            first = T.MulAdd(T.All(*a), b[0], first);
            last = T.MulAdd(T.All(*a), b[second], last);
        }

        (c[0], c[second]) = (first, last);
    }
}
