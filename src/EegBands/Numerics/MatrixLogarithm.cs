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
    private readonly int _packed = LaneEigenSolver.PackedLength(size);

    // Each lane's mean eigenvalue.
    private readonly double[] _scales = new double[Lanes.Count];

    private float* SecondTriangle => _memory.Pointer + (_packed * Lanes.Count);

    /// <summary>
    /// Takes up to <see cref="Lanes.Count"/> matrices, and returns their logarithms as packed lower triangles.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double[][] Of(IReadOnlyList<Matrix> matrices)
    {
        for (int lane = 0; lane < matrices.Count; lane++)
        {
            Load(lane, matrices[lane]);
        }

        Compute(matrices.Count);
        double[][] logs = new double[matrices.Count][];
        for (int lane = 0; lane < logs.Length; lane++)
        {
            Read(lane, logs[lane] = new double[_packed]);
        }

        return logs;
    }

    /// <summary>Gives a lane W·C·Wᵀ + ridge·I.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Load(int lane, FilteredCovariance whitener, float[] covariance, double ridge)
    {
        Span<float> packed = Incoming(lane);
        whitener.Lower(covariance, packed);
        double trace = 0;
        for (int i = 1; i <= size; i++)
        {
            trace += packed[LaneEigenSolver.PackedLength(i) - 1] + ridge;
        }

        double factor = Rescale(lane, trace);
        for (int i = 0, at = 0; i < size; i++, at++)
        {
            for (int end = at + i; at < end; at++)
            {
                packed[at] = (float)(packed[at] * factor);
            }

            packed[at] = (float)((packed[at] + ridge) * factor);
        }
    }

    /// <summary>Takes the logarithms in the first lanes, each of which must have been loaded since the last time.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Compute(int count)
    {
        for (int lane = count; lane < Lanes.Count; lane++)
        {
            Incoming(0).CopyTo(Incoming(lane));
        }

        Transposer.Copy(SecondTriangle, _packed, _memory.Pointer, Lanes.Count, Lanes.Count, _packed);
        if (Lanes.AreWide)
        {
            Compute((WideLanes*)_memory.Pointer, (WideLanes*)SecondTriangle);
        }
        else
        {
            Compute((PortableLanes*)_memory.Pointer, (PortableLanes*)SecondTriangle);
        }

        Transposer.Copy(SecondTriangle, Lanes.Count, _memory.Pointer, _packed, _packed, Lanes.Count);
    }

    /// <summary>A lane's logarithm, as a packed lower triangle.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Read(int lane, Span<double> packed)
    {
        SpanMath.Convert(_memory.Slice((long)lane * _packed, _packed), packed);
        double logOfScale = Math.Log(_scales[lane]);
        for (int i = 1; i <= size; i++)
        {
            packed[LaneEigenSolver.PackedLength(i) - 1] += logOfScale;
        }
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

    /// <summary>Matrices wait one after another where their logarithms will be.</summary>
    private Span<float> Incoming(int lane) => _memory.Slice((long)(Lanes.Count + lane) * _packed, _packed);

    /// <summary>The factor that brings a lane to a mean eigenvalue of 1.</summary>
    private double Rescale(int lane, double trace)
    {
        _scales[lane] = Math.Max(trace / size, double.Epsilon);
        return 1 / _scales[lane];
    }

    [MethodImpl(Lanes.Hot)]
    private void Load(int lane, Matrix matrix)
    {
        Span<float> packed = Incoming(lane);
        double factor = Rescale(lane, matrix.Trace());
        for (int i = 0, at = 0; i < size; i++)
        {
            foreach (double value in matrix.Row(i)[..(i + 1)])
            {
                packed[at++] = (float)(value * factor);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Compute<T>(T* matrix, T* log)
        where T : unmanaged, ILanes<T>
    {
        T* d = log + _packed;
        T* e = d + size;
        T* work = e + size;
        LaneTridiagonal<T>.Reduce(matrix, size, d, e, work);
        new Span<T>(log, _packed).Clear();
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
