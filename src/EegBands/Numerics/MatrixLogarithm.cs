using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Logarithms of positive definite matrices, one a vector lane. One-sided Jacobi rotations make the columns g of the
/// Cholesky factor orthogonal, and then log M = Σ log(|g|²) / |g|² · g·gᵀ. A lane that has converged is left exactly as
/// it is, so a result does not depend on what it was batched with.
/// </summary>
internal sealed unsafe class MatrixLogarithm(int size) : IDisposable
{
    private const int MostSweeps = 30;
    private const float Tolerance = 1e-5f;
    private const float SmallestEigenvalue = 1e-12f;

    // The triangle, its columns, their squared lengths, and the working space of the factorization.
    private readonly Scratch _memory = new(
        (LaneEigenSolver.PackedLength(size) + ((size + 6L) * size) + 4) * Lanes.Count
    );

    /// <summary>
    /// Takes up to <see cref="Lanes.Count"/> matrices, and returns their logarithms as packed lower triangles.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double[][] Of(IReadOnlyList<Matrix> matrices)
    {
        int width = Lanes.Count;
        int packed = LaneEigenSolver.PackedLength(size);
        for (int lane = 0; lane < width; lane++)
        {
            Matrix matrix = matrices[Math.Min(lane, matrices.Count - 1)];
            for (int i = 0, at = lane; i < size; i++)
            {
                for (int j = 0; j <= i; j++, at += width)
                {
                    _memory.Pointer[at] = (float)matrix[i, j];
                }
            }
        }

        if (Lanes.AreWide)
        {
            Compute((WideLanes*)_memory.Pointer);
        }
        else
        {
            Compute((PortableLanes*)_memory.Pointer);
        }

        double[][] logs = new double[matrices.Count][];
        for (int lane = 0; lane < logs.Length; lane++)
        {
            logs[lane] = new double[packed];
            for (int at = 0; at < packed; at++)
            {
                logs[lane][at] = _memory.Pointer[(at * width) + lane];
            }
        }

        return logs;
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(Lanes.Hot)]
    private void Compute<T>(T* matrix)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        T* columns = matrix + LaneEigenSolver.PackedLength(n);
        T* norms = columns + (n * n);
        T* work = norms + n;
        LaneTriangles<T>.Cholesky(matrix, n, norms, work);
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                columns[(j * n) + i] = i >= j ? LaneTriangles<T>.Row(matrix, i)[j] : default;
            }
        }

        for (int sweep = 0; sweep <= MostSweeps; sweep++)
        {
            for (int j = 0; j < n; j++)
            {
                T* column = columns + (j * n);
                norms[j] = T.Max(LaneTriangles<T>.Dot(column, column, n), T.All(SmallestEigenvalue));
            }

            if (sweep == MostSweeps || !Sweep(columns, norms))
            {
                break;
            }
        }

        SumOuterProducts(columns, norms, work, matrix);
    }

    /// <summary>Writes Σ log(|g|²) / |g|² · g·gᵀ over the columns g, as a packed triangle.</summary>
    [MethodImpl(Lanes.Hot)]
    private void SumOuterProducts<T>(T* columns, T* norms, T* work, T* matrix)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        var values = new Span<float>(norms, n * T.Count);
        var weights = new Span<float>(work, values.Length);
        for (int k = 0; k < values.Length; k++)
        {
            weights[k] = MathF.Log(values[k]) / values[k];
        }

        new Span<T>(matrix, LaneEigenSolver.PackedLength(n)).Clear();
        for (int i = 0; i < n; i++)
        {
            T* row = LaneTriangles<T>.Row(matrix, i);
            for (int k = 0; k < n; k++)
            {
                T* g = columns + (k * n);
                T factor = work[k] * g[i];
                for (int j = 0; j <= i; j++)
                {
                    row[j] = T.MulAdd(factor, g[j], row[j]);
                }
            }
        }
    }

    /// <summary>Rotates every pair of columns once, and says whether any lane needed it.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Sweep<T>(T* columns, T* norms)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        T one = T.All(1);
        T largest = default;
        for (int p = 0; p < n; p++)
        {
            for (int q = p + 1; q < n; q++)
            {
                T* a = columns + (p * n);
                T* b = columns + (q * n);
                T dot = LaneTriangles<T>.Dot(a, b, n);
                T gap = (norms[q] - norms[p]) * T.All(0.5f);
                T root = T.Sqrt(T.MulAdd(gap, gap, dot * dot));
                T tan = dot / T.IfLess(gap, default, gap - root, gap + root);
                T negligible = T.All(Tolerance * Tolerance) * norms[p] * norms[q];
                tan = T.IfLess(negligible, dot * dot, tan, default);
                largest = T.Max(largest, T.Abs(tan));
                T cos = one / T.Sqrt(T.MulAdd(tan, tan, one));
                T sin = cos * tan;
                T minusSin = default(T) - sin;
                norms[p] -= tan * dot;
                norms[q] += tan * dot;
                for (nint i = 0; i < n; i++)
                {
                    T x = a[i];
                    T y = b[i];
                    a[i] = T.MulAdd(cos, x, minusSin * y);
                    b[i] = T.MulAdd(cos, y, sin * x);
                }
            }
        }

        T result = largest;
        return TensorPrimitives.Max(new ReadOnlySpan<float>(&result, T.Count)) > 0;
    }
}
