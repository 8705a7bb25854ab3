using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Operations on packed lower triangles, one matrix a lane. Each works on a panel of four rows or columns, interleaved
/// as [k][4], so that the matrix streams from the second-level cache once for every four.
/// </summary>
internal static unsafe class LaneTriangles<T>
    where T : unmanaged, ILanes<T>
{
    private const float SmallestPivot = 1e-30f;

    [MethodImpl(Lanes.Inline)]
    public static T* Row(T* matrix, int i) => matrix + ((nint)i * (i + 1) / 2);

    [MethodImpl(Lanes.Inline)]
    public static T Dot(T* a, T* b, int count)
    {
        T even = default;
        T odd = count % 2 == 1 ? a[count - 1] * b[count - 1] : default;
        for (int k = 0; k < count - 1; k += 2)
        {
            T.AddProduct(ref even, a[k], b[k]);
            T.AddProduct(ref odd, a[k + 1], b[k + 1]);
        }

        return even + odd;
    }

    /// <summary>Replaces a matrix by its factor L, and gives 1 / L[i, i].</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Cholesky(T* matrix, int n, T* inverseDiagonal, T* panel)
    {
        T* sums = panel + (4 * n);
        for (int first = 0; first < n; first += 4)
        {
            int end = Math.Min(n, first + 4);
            LoadRows(matrix, first, end, panel);
            for (int j = 0; j < end; j++)
            {
                T* row = Row(matrix, j);
                for (int k = 0; j >= first && k < j; k++)
                {
                    row[k] = panel[(4 * k) + j - first];
                }

                Dots(row, panel, j, sums);
                if (j >= first)
                {
                    row[j] = T.Sqrt(T.Max(row[j] - sums[j - first], T.All(SmallestPivot)));
                    inverseDiagonal[j] = T.All(1) / row[j];
                }

                Eliminate(panel + (4 * j), sums, inverseDiagonal[j]);
            }
        }
    }

    /// <summary>Replaces the triangle R by L⁻¹·R.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void SolveLower(T* l, T* inverseDiagonal, T* r, int n, T* panel)
    {
        T* sums = panel + (4 * n);
        for (int first = 0; first < n; first += 4)
        {
            for (int i = first; i < n; i++)
            {
                T* x = panel + (4 * (i - first));
                T* row = Row(r, i) + first;
                int width = Math.Min(4, i - first + 1);
                for (int c = 0; c < 4; c++)
                {
                    x[c] = c < width ? row[c] : default;
                }

                Dots(Row(l, i) + first, panel, i - first, sums);
                Eliminate(x, sums, inverseDiagonal[i]);
                for (int c = 0; c < width; c++)
                {
                    row[c] = x[c];
                }
            }
        }
    }

    /// <summary>
    /// Replaces the triangle M by the lower half of M·Mᵀ, from the bottom up, since a row needs only those above it.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void TimesOwnTranspose(T* matrix, int n, T* panel)
    {
        T* sums = panel + (4 * n);
        for (int end = n; end > 0; end -= 4)
        {
            int first = Math.Max(0, end - 4);
            LoadRows(matrix, first, end, panel);
            for (int j = end - 1; j >= 0; j--)
            {
                Dots(Row(matrix, j), panel, j + 1, sums);
                for (int i = Math.Max(first, j); i < end; i++)
                {
                    Row(matrix, i)[j] = sums[i - first];
                }
            }
        }
    }

    /// <summary>Replaces x by L⁻ᵀ·x.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void SolveTransposed(T* l, T* inverseDiagonal, int n, T* x)
    {
        for (int i = n - 1; i >= 0; i--)
        {
            T* row = Row(l, i);
            x[i] *= inverseDiagonal[i];
            T minus = default(T) - x[i];
            for (int k = 0; k < i; k++)
            {
                x[k] = T.MulAdd(minus, row[k], x[k]);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void LoadRows(T* matrix, int first, int end, T* panel)
    {
        for (int i = first; i < first + 4; i++)
        {
            T* row = Row(matrix, i);
            for (int k = 0; k < end; k++)
            {
                panel[(4 * k) + i - first] = i < end && k <= i ? row[k] : default;
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Eliminate(T* x, T* sums, T inversePivot)
    {
        x[0] = (x[0] - sums[0]) * inversePivot;
        x[1] = (x[1] - sums[1]) * inversePivot;
        x[2] = (x[2] - sums[2]) * inversePivot;
        x[3] = (x[3] - sums[3]) * inversePivot;
    }

    /// <summary>
    /// The dot product of a row with each of the panel's four, in eight chains to hide the latency of a multiply-add.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void Dots(T* row, T* panel, int count, T* sums)
    {
        T a0 = default;
        T a1 = default;
        T a2 = default;
        T a3 = default;
        T b0 = default;
        T b1 = default;
        T b2 = default;
        T b3 = default;
        for (; count >= 2; count -= 2, row += 2, panel += 8)
        {
            T x = row[0];
            T y = row[1];
            T.AddProduct(ref a0, x, panel[0]);
            T.AddProduct(ref a1, x, panel[1]);
            T.AddProduct(ref a2, x, panel[2]);
            T.AddProduct(ref a3, x, panel[3]);
            T.AddProduct(ref b0, y, panel[4]);
            T.AddProduct(ref b1, y, panel[5]);
            T.AddProduct(ref b2, y, panel[6]);
            T.AddProduct(ref b3, y, panel[7]);
        }

        if (count == 1)
        {
            T.AddProduct(ref a0, *row, panel[0]);
            T.AddProduct(ref a1, *row, panel[1]);
            T.AddProduct(ref a2, *row, panel[2]);
            T.AddProduct(ref a3, *row, panel[3]);
        }

        sums[0] = a0 + b0;
        sums[1] = a1 + b1;
        sums[2] = a2 + b2;
        sums[3] = a3 + b3;
    }
}
