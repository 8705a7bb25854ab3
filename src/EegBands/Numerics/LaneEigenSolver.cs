namespace EegBands;

/// <summary>
/// The extreme solutions of A·v = λ·S·v for one pair of matrices a vector lane, where A and S − A are positive
/// definite. It is a direct method, so its cost and accuracy do not depend on the spectrum. Matrices are packed lower
/// triangles, laid out [element][lane].
/// </summary>
internal sealed unsafe class LaneEigenSolver(int size) : IDisposable
{
    // The two triangles, then the vectors and the working space that Solve lays out after them.
    private readonly Scratch _memory = new(((2L * PackedLength(size)) + (12L * size) + 8) * Lanes.Count);

    public float* A => _memory.Pointer;

    public float* S => A + ((long)PackedLength(size) * Lanes.Count);

    public static int PackedLength(int size) => size * (size + 1) / 2;

    /// <summary>
    /// Overwrites both matrices, and writes eigenvectors of arbitrary length as [element][vector][lane], with
    /// <paramref name="stride"/> vectors from one element to the next. <paramref name="ranks"/> count from the smallest
    /// eigenvalue.
    /// </summary>
    public void Solve(ReadOnlySpan<int> ranks, float* vectors, int stride)
    {
        if (Lanes.AreWide)
        {
            Solve(ranks, (WideLanes*)vectors, stride);
        }
        else
        {
            Solve(ranks, (PortableLanes*)vectors, stride);
        }
    }

    public void Dispose() => _memory.Dispose();

    private void Solve<T>(ReadOnlySpan<int> ranks, T* vectors, int stride)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        T* a = (T*)A;
        T* s = (T*)S;
        T* inverseDiagonal = s + PackedLength(n);
        T* d = inverseDiagonal + n;
        T* e = d + n;
        T* z = e + n;
        T* work = z + n;

        // With A = R·Rᵀ and S = L·Lᵀ, the problem is the ordinary one of M·Mᵀ, where M = L⁻¹·R is triangular too.
        LaneTriangles<T>.Cholesky(a, n, inverseDiagonal, work);
        LaneTriangles<T>.Cholesky(s, n, inverseDiagonal, work);
        LaneTriangles<T>.SolveLower(s, inverseDiagonal, a, n, work);
        LaneTriangles<T>.TimesOwnTranspose(a, n, work);
        LaneTridiagonal<T>.Reduce(a, n, d, e, work);
        for (int k = 0; k < ranks.Length; k++)
        {
            T value = LaneTridiagonal<T>.Eigenvalue(d, e, n, ranks[k]);
            LaneTridiagonal<T>.Eigenvector(d, e, n, value, z, work);
            LaneTridiagonal<T>.UndoReduction(a, n, z);
            LaneTriangles<T>.SolveTransposed(s, inverseDiagonal, n, z);
            for (int i = 0; i < n; i++)
            {
                vectors[(i * stride) + k] = z[i];
            }
        }
    }
}
