using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Logarithms of positive definite matrices, one a vector lane. log x = ∫ s/(1 + s) − s/(x + s) d(ln s), which the
/// trapezoid rule gives to single precision from some twenty values of s. On a tridiagonal matrix, each of those
/// inverses takes only n² steps. Nothing branches on the data, so a result does not depend on what it was batched with.
/// </summary>
internal sealed unsafe class MatrixLogarithm(int size) : IDisposable
{
    // In ln s. The rule's error is about 4π·exp(−2π²/step), which is 1e-6.
    private const double Step = 1.2;

    // Matrices are scaled to a mean eigenvalue of 1, and single precision resolves none below e to the −16.
    private const double LowestNode = -16;
    private const double BeyondLargestEigenvalue = 4;

    // An inverse decays away from its diagonal. Adding this stops it short of denormal numbers, which are slow.
    private const float Floor = 1e-25f;

    // The two triangles, then the tridiagonal matrix and the working space.
    private readonly Scratch _memory = new(((2L * LaneEigenSolver.PackedLength(size)) + (5L * size)) * Lanes.Count);
    private readonly Node[] _nodes = Nodes(size);

    /// <summary>
    /// Takes up to <see cref="Lanes.Count"/> matrices, and returns their logarithms as packed lower triangles.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double[][] Of(IReadOnlyList<Matrix> matrices)
    {
        double[] scales = [.. matrices.Select(matrix => Math.Max(matrix.Trace() / size, double.Epsilon))];
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            int source = Math.Min(lane, matrices.Count - 1);
            Load(matrices[source], 1 / scales[source], _memory.Pointer + lane);
        }

        float* results = _memory.Pointer + (LaneEigenSolver.PackedLength(size) * Lanes.Count);
        if (Lanes.AreWide)
        {
            Compute((WideLanes*)_memory.Pointer, (WideLanes*)results);
        }
        else
        {
            Compute((PortableLanes*)_memory.Pointer, (PortableLanes*)results);
        }

        double[][] logs = new double[matrices.Count][];
        for (int lane = 0; lane < logs.Length; lane++)
        {
            logs[lane] = Unload(results + lane, Math.Log(scales[lane]));
        }

        return logs;
    }

    public void Dispose() => _memory.Dispose();

    /// <summary>The endless tails are geometric series, and one node each matches their first two terms.</summary>
    private static Node[] Nodes(int size)
    {
        int count = (int)Math.Ceiling((Math.Log(size) + BeyondLargestEigenvalue - LowestNode) / Step);
        double ratio = Math.Exp(-Step);
        double tailWeight = Step * (1 + ratio) / (1 - ratio);
        double Shift(int k) => Math.Exp(LowestNode + (k * Step));
        return
        [
            new((float)(Shift(-1) / (1 + ratio)), (float)tailWeight),
            .. Enumerable.Range(0, count).Select(k => new Node((float)Shift(k), (float)Step)),
            new((float)(Shift(count) * (1 + ratio)), (float)tailWeight),
        ];
    }

    [MethodImpl(Lanes.Hot)]
    private void Load(Matrix matrix, double factor, float* target)
    {
        int width = Lanes.Count;
        for (int i = 0; i < size; i++)
        {
            foreach (double value in matrix.Row(i)[..(i + 1)])
            {
                *target = (float)(value * factor);
                target += width;
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private double[] Unload(float* source, double logOfScale)
    {
        int width = Lanes.Count;
        double[] packed = new double[LaneEigenSolver.PackedLength(size)];
        for (int at = 0; at < packed.Length; at++)
        {
            packed[at] = source[at * width];
        }

        for (int i = 1; i <= size; i++)
        {
            packed[LaneEigenSolver.PackedLength(i) - 1] += logOfScale;
        }

        return packed;
    }

    [MethodImpl(Lanes.Hot)]
    private void Compute<T>(T* matrix, T* log)
        where T : unmanaged, ILanes<T>
    {
        int packed = LaneEigenSolver.PackedLength(size);
        T* d = log + packed;
        T* e = d + size;
        T* work = e + size;
        LaneTridiagonal<T>.Reduce(matrix, size, d, e, work);
        new Span<T>(log, packed).Clear();
        foreach (Node node in _nodes)
        {
            AddNode(node, d, e, log, work);
        }

        LaneTridiagonal<T>.UndoReduction(matrix, size, log, work);
    }

    /// <summary>
    /// The inverse of T + s has its diagonal from the pivots of an elimination upwards and one downwards. Left of the
    /// diagonal, each row is a multiple of the one above.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void AddNode<T>(Node node, T* d, T* e, T* log, T* work)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        T* up = work;
        T* fromBelow = work + n;
        T* row = work + (2 * n);
        T shift = T.All(node.Shift);

        // No pivot is below the shift, but for rounding.
        for (int i = n - 1; i >= 0; i--)
        {
            fromBelow[i] = i == n - 1 ? default : e[i + 1] * e[i + 1] / up[i + 1];
            up[i] = T.Max(d[i] + shift - fromBelow[i], shift);
        }

        T weight = T.All(-node.Weight * node.Shift);
        T atOne = T.All(node.Weight * node.Shift / (1 + node.Shift));
        T floor = T.All(Floor);
        T down = T.All(1);
        for (int i = 0; i < n; i++)
        {
            T* target = LaneTriangles<T>.Row(log, i);
            T factor = default(T) - (e[i] / up[i]);
            for (nint j = 0; j < i; j++)
            {
                T element = T.MulAdd(row[j], factor, floor);
                row[j] = element;
                target[j] += element;
            }

            down = T.Max(d[i] + shift - (e[i] * e[i] / down), shift);
            row[i] = weight / T.Max(down - fromBelow[i], shift);
            target[i] += row[i] + atOne;
        }
    }

    private readonly record struct Node(float Shift, float Weight);
}
