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

    // Rows for the tridiagonal matrix, and for two nodes.
    private const int WorkingRows = 2 + (2 * RowsOfANode);
    private const int RowsOfANode = 3;

    // Two triangles, then those rows. Matrices come in through the second triangle, and go out through the first.
    private readonly Scratch _memory = Scratch.Unset(
        ((2L * LaneEigenSolver.PackedLength(size)) + (WorkingRows * size)) * Lanes.Count
    );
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

    /// <summary>Where to put a lane's matrix as a packed triangle, before <see cref="Load(int, double)"/>.</summary>
    public Span<float> Incoming(int lane) => _memory.Slice((long)(Lanes.Count + lane) * _packed, _packed);

    /// <summary>Takes the incoming matrix, with a ridge added to its diagonal.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Load(int lane, double ridge)
    {
        Span<float> packed = Incoming(lane);
        double trace = 0;
        for (int i = 1; i <= size; i++)
        {
            trace += packed[LaneEigenSolver.PackedLength(i) - 1] + ridge;
        }

        double factor = Rescale(lane, trace);
        for (int i = 0; i < size; i++)
        {
            Span<float> row = packed.Slice(LaneEigenSolver.PackedLength(i), i + 1);
            SpanMath.Scale(row[..i], factor);
            row[i] = (float)((row[i] + ridge) * factor);
        }
    }

    /// <summary>
    /// Takes the logarithms in the first lanes, each of which must have been loaded since the last time.
    /// </summary>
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
            // Nodes are added in pairs, and one without weight adds nothing.
            .. Enumerable.Repeat(new Node(1, 0), count % 2),
        ];
    }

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
        T* otherWork = work + (RowsOfANode * size);
        for (int node = 0; node < _nodes.Length; node += 2)
        {
            Invert(_nodes[node], d, e, work);
            Invert(_nodes[node + 1], d, e, otherWork);
            AddNodes(_nodes[node], work, _nodes[node + 1], otherWork, log);
        }

        LaneTridiagonal<T>.UndoReduction(matrix, size, log, work);
    }

    /// <summary>
    /// The inverse of T + s has its diagonal from the pivots of an elimination upwards and one downwards. Left of the
    /// diagonal, each row is a multiple of the one above. This leaves the weighted diagonal, and then those factors.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Invert<T>(Node node, T* d, T* e, T* work)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        T* diagonal = work;
        T* factors = work + n;
        T* fromBelow = work + (2 * n);
        T shift = T.All(node.Shift);

        // No pivot is below the shift, but for rounding. The two eliminations do not wait for each other.
        T up = T.All(1);
        T down = T.All(1);
        for (int i = 0, j = n - 1; i < n; i++, j--)
        {
            fromBelow[j] = i == 0 ? default : e[j + 1] * e[j + 1] / up;
            up = T.Max(d[j] + shift - fromBelow[j], shift);
            factors[j] = default(T) - (e[j] / up);
            diagonal[i] = down = T.Max(d[i] + shift - (e[i] * e[i] / down), shift);
        }

        T weight = T.All(-node.Weight * node.Shift);
        for (int i = 0; i < n; i++)
        {
            diagonal[i] = weight / T.Max(diagonal[i] - fromBelow[i], shift);
        }
    }

    /// <summary>
    /// Two inverses at a time, which halves the passes over the triangle. Each diagonal becomes the last row.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void AddNodes<T>(Node first, T* firstRow, Node second, T* secondRow, T* log)
        where T : unmanaged, ILanes<T>
    {
        int n = size;
        T floor = T.All(Floor);
        for (int i = 0; i < n; i++)
        {
            T* target = LaneTriangles<T>.Row(log, i);
            T firstFactor = firstRow[n + i];
            T secondFactor = secondRow[n + i];
            for (nint j = 0; j < i; j++)
            {
                T a = T.MulAdd(firstRow[j], firstFactor, floor);
                T b = T.MulAdd(secondRow[j], secondFactor, floor);
                firstRow[j] = a;
                secondRow[j] = b;
                target[j] = target[j] + a + b;
            }

            target[i] += firstRow[i] + T.All(first.AtOne);
            target[i] += secondRow[i] + T.All(second.AtOne);
        }
    }

    private readonly record struct Node(float Shift, float Weight)
    {
        public float AtOne => Weight * Shift / (1 + Shift);
    }
}
