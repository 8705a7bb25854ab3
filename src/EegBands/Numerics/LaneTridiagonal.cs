using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Symmetric matrices in tridiagonal form, and single eigenpairs of those with eigenvalues between 0 and 1. One matrix
/// a lane, with no branch on the data.
/// </summary>
internal static unsafe class LaneTridiagonal<T>
    where T : unmanaged, ILanes<T>
{
    private const int Bisections = 26;
    private const float SmallestPivot = 1e-12f;
    private const float ShortestReflector = 1e-30f;
    private const float SmallestComponent = 1e-24f;

    /// <summary>
    /// Householder's reduction from the last row up: d is the diagonal and e[i] lies beside d[i] and d[i − 1]. Row i is
    /// left holding its reflector v, with |v|² = 2. Each sweep applies the last reflector and multiplies by the next,
    /// so the matrix is read once a step.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Reduce(T* matrix, int n, T* d, T* e, T* work)
    {
        // The update still owed to the matrix is + u·wᵀ + w·uᵀ.
        T* u = work;
        T* w = work + n;
        T* p = work + (2 * n);
        new Span<T>(work, 2 * n).Clear();
        for (int i = n - 1; i >= 0; i--)
        {
            T* v = LaneTriangles<T>.Row(matrix, i);
            T squares = default;
            for (int k = 0; k < i; k++)
            {
                v[k] = T.MulAdd(u[i], w[k], T.MulAdd(w[i], u[k], v[k]));
                T.AddProduct(ref squares, v[k], v[k]);
                p[k] = default;
            }

            d[i] = T.MulAdd(u[i] + u[i], w[i], v[i]);
            e[i] = default;
            if (i == 0)
            {
                break;
            }

            T norm = T.Sqrt(squares);
            T last = v[i - 1];
            T halfLength = T.MulAdd(T.Abs(last), norm, squares);
            T scale = T.IfLess(halfLength, T.All(ShortestReflector), default, T.All(1) / T.Sqrt(halfLength));
            e[i] = T.IfLess(last, default, norm, default(T) - norm);
            v[i - 1] = last - e[i];
            for (int k = 0; k < i; k++)
            {
                v[k] *= scale;
            }

            Sweep(matrix, i, u, w, v, p);
            T half = LaneTriangles<T>.Dot(v, p, i) * T.All(0.5f);
            for (int k = 0; k < i; k++)
            {
                w[k] = (half * v[k]) - p[k];
            }

            u = v;
        }
    }

    /// <summary>The eigenvalue with <paramref name="rank"/> others below it, by bisection on Sturm's count.</summary>
    [MethodImpl(Lanes.Hot)]
    public static T Eigenvalue(T* d, T* e, int n, int rank)
    {
        T low = T.All(-0.01f);
        T high = T.All(1.01f);
        T one = T.All(1);
        T limit = T.All(rank + 0.5f);
        for (int step = 0; step < Bisections; step++)
        {
            T middle = (low + high) * T.All(0.5f);
            T pivot = one;
            T below = default;
            for (int i = 0; i < n; i++)
            {
                pivot = Guard(d[i] - middle - (e[i] * e[i] / pivot));
                below += T.IfLess(pivot, default, one, default);
            }

            low = T.IfLess(below, limit, middle, low);
            high = T.IfLess(below, limit, high, middle);
        }

        return (low + high) * T.All(0.5f);
    }

    /// <summary>
    /// The eigenvector of an eigenvalue, by a twisted factorization (Parlett and Dhillon 1997), which needs no
    /// iteration.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Eigenvector(T* d, T* e, int n, T value, T* z, T* work)
    {
        T* down = work;
        T* up = work + n;
        T one = T.All(1);
        T smallest = T.All(float.MaxValue);
        T twist = default;
        for (int i = 0; i < n; i++)
        {
            T fromAbove = i == 0 ? default : e[i] * e[i] / down[i - 1];
            down[i] = Guard(d[i] - value - fromAbove);
        }

        for (int i = n - 1; i >= 0; i--)
        {
            T fromBelow = i == n - 1 ? default : e[i + 1] * e[i + 1] / up[i + 1];
            T residual = T.Abs(down[i] - fromBelow);
            up[i] = Guard(d[i] - value - fromBelow);
            twist = T.IfLess(residual, smallest, T.All(i), twist);
            smallest = T.IfLess(residual, smallest, residual, smallest);
        }

        // The vector is 1 at the twist, and follows from there upwards and then downwards.
        z[n - 1] = one;
        for (int i = n - 2; i >= 0; i--)
        {
            T above = Flush(default(T) - (e[i + 1] * z[i + 1] / down[i]));
            z[i] = T.IfLess(T.All(i), twist, above, one);
        }

        for (int i = 1; i < n; i++)
        {
            T below = Flush(default(T) - (e[i] * z[i - 1] / up[i]));
            z[i] = T.IfLess(twist, T.All(i), below, z[i]);
        }
    }

    /// <summary>Turns an eigenvector of the tridiagonal matrix into one of the original.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void UndoReduction(T* reflectors, int n, T* z)
    {
        for (int i = 1; i < n; i++)
        {
            Reflect(LaneTriangles<T>.Row(reflectors, i), i, z);
        }
    }

    /// <summary>Turns a function of the tridiagonal matrix, as a packed triangle, into that of the original.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void UndoReduction(T* reflectors, int n, T* matrix, T* work)
    {
        // As in Reduce, the leading rows are owed + u·wᵀ + w·uᵀ.
        T* u = work;
        T* w = work + n;
        T* p = work + (2 * n);
        new Span<T>(work, 2 * n).Clear();
        for (int i = 1; i < n; i++)
        {
            T* v = LaneTriangles<T>.Row(reflectors, i);
            new Span<T>(p, i).Clear();
            Sweep(matrix, i, u, w, v, p);
            T half = LaneTriangles<T>.Dot(v, p, i) * T.All(0.5f);
            for (int k = 0; k < i; k++)
            {
                u[k] = v[k];
                w[k] = (half * v[k]) - p[k];
            }

            int r = i;
            for (; r + 1 < n; r += 2)
            {
                ReflectTwo(v, i, LaneTriangles<T>.Row(matrix, r), LaneTriangles<T>.Row(matrix, r + 1));
            }

            if (r < n)
            {
                Reflect(v, i, LaneTriangles<T>.Row(matrix, r));
            }
        }

        Sweep(matrix, n - 1, u, w, u, p);
    }

    [MethodImpl(Lanes.Inline)]
    private static void Reflect(T* v, int length, T* z)
    {
        T minus = default(T) - LaneTriangles<T>.Dot(v, z, length);
        for (nint k = 0; k < length; k++)
        {
            z[k] = T.MulAdd(minus, v[k], z[k]);
        }
    }

    /// <summary>As <see cref="Reflect"/> on each, with half the loads of v and twice the chains.</summary>
    [MethodImpl(Lanes.HotAndAlone)]
    private static void ReflectTwo(T* v, nint length, T* y, T* z)
    {
        bool isOdd = length % 2 == 1;
        T evenY = default;
        T evenZ = default;
        T oddY = isOdd ? v[length - 1] * y[length - 1] : default;
        T oddZ = isOdd ? v[length - 1] * z[length - 1] : default;
        for (nint k = 0; k < length - 1; k += 2)
        {
            T even = v[k];
            T odd = v[k + 1];
            T.AddProduct(ref evenY, even, y[k]);
            T.AddProduct(ref evenZ, even, z[k]);
            T.AddProduct(ref oddY, odd, y[k + 1]);
            T.AddProduct(ref oddZ, odd, z[k + 1]);
        }

        T minusY = default(T) - (evenY + oddY);
        T minusZ = default(T) - (evenZ + oddZ);
        for (nint k = 0; k < length; k++)
        {
            T element = v[k];
            y[k] = T.MulAdd(minusY, element, y[k]);
            z[k] = T.MulAdd(minusZ, element, z[k]);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T Guard(T pivot) => T.IfLess(T.Abs(pivot), T.All(SmallestPivot), T.All(-SmallestPivot), pivot);

    // Extreme eigenvectors decay along the tridiagonal basis, down to denormal numbers, which are slow.
    [MethodImpl(Lanes.Inline)]
    private static T Flush(T x) => T.IfLess(T.Abs(x), T.All(SmallestComponent), default, x);

    /// <summary>Updates the leading rows by u and w, two at a time, and adds their product with v to p.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Sweep(T* matrix, int rows, T* u, T* w, T* v, T* p)
    {
        if (rows % 2 == 1)
        {
            matrix[0] = T.MulAdd(u[0] + u[0], w[0], matrix[0]);
            p[0] = matrix[0] * v[0];
        }

        for (int r = rows % 2; r < rows; r += 2)
        {
            T* first = LaneTriangles<T>.Row(matrix, r);
            T* second = first + r + 1;
            T u0 = u[r];
            T w0 = w[r];
            T v0 = v[r];
            T u1 = u[r + 1];
            T w1 = w[r + 1];
            T v1 = v[r + 1];
            T sum0 = default;
            T sum1 = default;
            for (nint k = 0; k < r; k++)
            {
                T uk = u[k];
                T wk = w[k];
                T vk = v[k];
                T a = T.MulAdd(u0, wk, T.MulAdd(w0, uk, first[k]));
                T b = T.MulAdd(u1, wk, T.MulAdd(w1, uk, second[k]));
                first[k] = a;
                second[k] = b;
                T.AddProduct(ref sum0, a, vk);
                T.AddProduct(ref sum1, b, vk);
                p[k] = T.MulAdd(a, v0, T.MulAdd(b, v1, p[k]));
            }

            first[r] = T.MulAdd(u0 + u0, w0, first[r]);
            second[r] = T.MulAdd(u1, w0, T.MulAdd(w1, u0, second[r]));
            second[r + 1] = T.MulAdd(u1 + u1, w1, second[r + 1]);
            p[r] = T.MulAdd(first[r], v0, T.MulAdd(second[r], v1, sum0));
            p[r + 1] = T.MulAdd(second[r], v0, T.MulAdd(second[r + 1], v1, sum1));
        }
    }
}
