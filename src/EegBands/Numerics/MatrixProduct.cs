using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The sizes of C (Rows × Columns) = A (Rows × Depth) · B. Columns is a multiple of <see cref="Lanes.Count"/>.
/// </summary>
internal readonly record struct ProductShape(int Rows, int Columns, int Depth)
{
    /// <summary>Floats from one row of B to the next.</summary>
    public int RightStride { get; init; } = Columns;

    /// <summary>The product is symmetric, and only its lower triangle will be read.</summary>
    public bool LowerOnly { get; init; }

    /// <summary>Adds to C, rather than replacing it.</summary>
    public bool Adds { get; init; }
}

/// <summary>
/// Single-precision matrix products in register tiles of six rows by two vectors. B and C are row-major.
/// </summary>
internal static unsafe class MatrixProduct
{
    private const int TileRows = 6;

    public static void Multiply(Strided a, float* b, float* c, ProductShape shape)
    {
        if (Lanes.AreWide)
        {
            Multiply(a, (WideLanes*)b, (WideLanes*)c, shape);
        }
        else
        {
            Multiply(a, (PortableLanes*)b, (PortableLanes*)c, shape);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Multiply<T>(Strided a, T* b, T* c, ProductShape shape)
        where T : unmanaged, ILanes<T>
    {
        int rows = shape.Rows;
        int vectors = shape.Columns / T.Count;
        for (int v = 0; v < vectors; v += 2)
        {
            bool hasSecond = v + 1 < vectors;
            var layout = new Layout(shape.RightStride / T.Count, vectors, hasSecond ? 1 : 0, shape.Adds);
            int firstRow = shape.LowerOnly ? v * T.Count : 0;
            for (int i = firstRow; i < rows; i += TileRows)
            {
                if (rows >= TileRows && i < rows - 1)
                {
                    // The last tile moves up to fit, and skips the rows that the one before has written.
                    int top = Math.Min(i, rows - TileRows);
                    float* left = a.Start + (top * a.RowStep);
                    T* target = c + ((nint)top * vectors) + v;
                    Tile(left, a.RowStep, a.ColumnStep, b + v, target, shape.Depth, layout, skipped: i - top);
                    continue;
                }

                for (int r = i; r < rows; r++)
                {
                    Row(a.Start + (r * a.RowStep), a.ColumnStep, b + v, c + (r * vectors) + v, shape.Depth, layout);
                }
            }
        }
    }

    [MethodImpl(Lanes.HotAndAlone)]
    private static void Tile<T>(
        float* a,
        nint rowStep,
        nint columnStep,
        T* b,
        T* c,
        int depth,
        in Layout layout,
        int skipped
    )
        where T : unmanaged, ILanes<T>
    {
        T c00 = default;
        T c01 = default;
        T c10 = default;
        T c11 = default;
        T c20 = default;
        T c21 = default;
        T c30 = default;
        T c31 = default;
        T c40 = default;
        T c41 = default;
        T c50 = default;
        T c51 = default;

        // In bytes, so that the loop has no shifts to do.
        nint second = layout.Second * sizeof(T);
        nint bStride = layout.BStride * sizeof(T);
        nint aStride = columnStep * sizeof(float);
        nint twoRows = 2 * rowStep;
        float* lower = a + (3 * rowStep);
        for (; depth > 0; depth--)
        {
            T b0 = b[0];
            T b1 = *(T*)((byte*)b + second);
            T x = T.All(a[0]);
            T.AddProduct(ref c00, x, b0);
            T.AddProduct(ref c01, x, b1);
            x = T.All(a[rowStep]);
            T.AddProduct(ref c10, x, b0);
            T.AddProduct(ref c11, x, b1);
            x = T.All(a[twoRows]);
            T.AddProduct(ref c20, x, b0);
            T.AddProduct(ref c21, x, b1);
            x = T.All(lower[0]);
            T.AddProduct(ref c30, x, b0);
            T.AddProduct(ref c31, x, b1);
            x = T.All(lower[rowStep]);
            T.AddProduct(ref c40, x, b0);
            T.AddProduct(ref c41, x, b1);
            x = T.All(lower[twoRows]);
            T.AddProduct(ref c50, x, b0);
            T.AddProduct(ref c51, x, b1);
            a = (float*)((byte*)a + aStride);
            lower = (float*)((byte*)lower + aStride);
            b = (T*)((byte*)b + bStride);
        }

        Store(c, 0, c00, c01, layout, skipped);
        Store(c, 1, c10, c11, layout, skipped);
        Store(c, 2, c20, c21, layout, skipped);
        Store(c, 3, c30, c31, layout, skipped);
        Store(c, 4, c40, c41, layout, skipped);
        Store(c, 5, c50, c51, layout, skipped);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Row<T>(float* a, nint columnStep, T* b, T* c, int depth, in Layout layout)
        where T : unmanaged, ILanes<T>
    {
        T first = default;
        T last = default;
        for (; depth > 0; depth--, a += columnStep, b += layout.BStride)
        {
            T.AddProduct(ref first, T.All(*a), b[0]);
            T.AddProduct(ref last, T.All(*a), b[layout.Second]);
        }

        Store(c, 0, first, last, layout, 0);
    }

    [MethodImpl(Lanes.Inline)]
    private static void Store<T>(T* c, int row, T first, T last, in Layout layout, int skipped)
        where T : unmanaged, ILanes<T>
    {
        if (row < skipped)
        {
            return;
        }

        c += row * layout.CStride;
        if (layout.Adds)
        {
            first += c[0];
            last += c[layout.Second];
        }

        c[0] = first;
        c[layout.Second] = last;
    }

    /// <summary>
    /// A matrix whose element (i, k) is at i × RowStep + k × ColumnStep, so that a transpose costs nothing.
    /// </summary>
    public readonly struct Strided(float* start, nint rowStep, nint columnStep)
    {
        public float* Start { get; } = start;

        public nint RowStep { get; } = rowStep;

        public nint ColumnStep { get; } = columnStep;
    }

    /// <summary>
    /// Strides in vectors. <c>Second</c> is 0 for a last, single column of vectors, which is then computed twice.
    /// </summary>
    private readonly record struct Layout(nint BStride, nint CStride, nint Second, bool Adds);
}
