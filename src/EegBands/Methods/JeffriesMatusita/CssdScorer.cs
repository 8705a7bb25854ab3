using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Scores every window of one band at a time with CSSD features, in single precision, a window to a vector lane.
/// </summary>
internal sealed unsafe class CssdScorer : IDisposable
{
    private const long MemoryForAllThreads = 2L << 30;
    private const int RowsPerProduct = 48;

    // A slab of rows this large stays in the second-level cache while every batch passes over it.
    private const int FloatsPerSlab = 48 * 1024;

    // The two matrices of the eigenproblem: one class's covariance, and its sum with that of the rest.
    private const int OwnMatrix = 0;
    private const int TotalMatrix = 1;

    private readonly SearchLayout _layout;
    private readonly JmParts _parts;
    private readonly double _shrinkage;
    private readonly int[] _ranks;
    private readonly int _problems;
    private readonly int _packed;
    private readonly FilteredBlocks _blocks;
    private readonly LaneEigenSolver _solver;
    private readonly Scratch _running;
    private readonly Scratch _differences;
    private readonly Scratch _filters;
    private readonly Scratch _projected;
    private readonly Scratch _power;

    private CssdScorer(SearchLayout layout, JmParts parts, SpatialSettings settings, int classCount)
    {
        _layout = layout;
        _parts = parts;
        _shrinkage = settings.Shrinkage;
        _ranks = settings.Ranks(layout.Size);
        _problems = SpatialSettings.ProblemCount(classCount);
        _packed = LaneEigenSolver.PackedLength(layout.Size);
        _blocks = new FilteredBlocks(layout);
        _solver = new LaneEigenSolver(layout.Size);
        _running = new Scratch(2L * layout.Edges.Length * _packed);
        _differences = new Scratch(256 * Lanes.Count);
        _projected = new Scratch(RowsPerProduct * FeatureCount * Lanes.Count);

        long filterCount = (long)layout.Batches.Length * parts.Count * FeatureCount * Lanes.Count;
        _filters = new Scratch(filterCount * layout.Size);
        _power = new Scratch(filterCount * layout.Order.Length);
    }

    private int FeatureCount => _problems * _ranks.Length;

    /// <summary>The distance of every band (rows) and window.</summary>
    public static double[][] ScoreAll(
        TrialSet trials,
        JmParts parts,
        SpatialSettings settings,
        (double Low, double High)[] bands,
        SampleWindow[] windows,
        WorkProgress progress,
        WorkContext work
    )
    {
        BandPass[] designs = [.. bands.Select(band => new BandPass(band.Low, band.High, trials.SampleRate))];
        using var layout = new SearchLayout(trials, parts, windows, designs.Max(design => design.Margin), work);
        double[][] scores = new double[bands.Length][];
        long bytesPerThread = (long)sizeof(float) * layout.Length * trials.Count * layout.Columns;
        int threads = (int)Math.Clamp(MemoryForAllThreads / bytesPerThread, 1, bands.Length);
        work.For(
            bands.Length,
            () => new CssdScorer(layout, parts, settings, trials.Classes.Length),
            (b, scorer) =>
            {
                scores[b] = scorer.Score(designs[b], work.Cancellation);
                progress.Advance();
            },
            threads
        );
        return scores;
    }

    public void Dispose()
    {
        _blocks.Dispose();
        _solver.Dispose();
        _running.Dispose();
        _differences.Dispose();
        _filters.Dispose();
        _projected.Dispose();
        _power.Dispose();
    }

    /// <summary>Where a diagonal entry lies in a lower triangle that is packed row by row.</summary>
    private static int Diagonal(int row) => row * (row + 3) / 2;

    private double[] Score(BandPass band, CancellationToken cancellation)
    {
        _blocks.Fill(band, cancellation);
        FitFilters(cancellation);
        _power.Span.Clear();
        for (int block = 0; block < _layout.BlockCount; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            Project(block);
        }

        return Distances();
    }

    private void FitFilters(CancellationToken cancellation)
    {
        for (int part = 0; part < _parts.Count; part++)
        {
            for (int label = 0; label < _problems; label++)
            {
                SumClasses(part, label);
                for (int batch = 0; batch < _layout.Batches.Length; batch++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    LoadWindows(batch, OwnMatrix, _solver.A);
                    LoadWindows(batch, TotalMatrix, _solver.S);
                    float* filtersOfClass = Filters(batch, part) + (label * _ranks.Length * Lanes.Count);
                    _solver.Solve(_ranks, filtersOfClass, FeatureCount);
                }
            }
        }
    }

    /// <summary>[channel][feature][lane].</summary>
    private float* Filters(int batch, int part) =>
        _filters.Pointer + ((((long)batch * _parts.Count) + part) * _layout.Size * FeatureCount * Lanes.Count);

    /// <summary>[slot][feature][lane].</summary>
    private float* Power(int batch, int part) =>
        _power.Pointer + ((((long)batch * _parts.Count) + part) * _layout.Order.Length * FeatureCount * Lanes.Count);

    private Span<float> Running(int matrix, int edge) => _running.Slice(((2L * edge) + matrix) * _packed, _packed);

    /// <summary>
    /// Running sums of A and of A + B. Averaging and shrinking are linear, so they are done before windows are cut out.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void SumClasses(int part, int label)
    {
        (float ownWeight, float restWeight) = TrialWeights(part, label);
        _running.Span.Clear();
        for (int edge = 1; edge < _layout.Edges.Length; edge++)
        {
            Span<float> own = Running(OwnMatrix, edge);
            Span<float> total = Running(TotalMatrix, edge);
            for (int c = 0; c < _layout.Cells.Length; c++)
            {
                SearchLayout.Cell cell = _layout.Cells[c];
                if (_parts.Trains(cell.Part, part))
                {
                    Span<float> sum = cell.Label == label ? own : total;
                    float weight = cell.Label == label ? ownWeight : restWeight;
                    SpanMath.MultiplyAdd(_blocks.SumBefore(c, edge), weight, sum, sum);
                }
            }

            SpanMath.Add(total, own, total);
            AddShrinkageTarget(own);
            AddShrinkageTarget(total);
        }
    }

    /// <summary>What one training trial counts for in the shrunken mean of its class, or of the rest.</summary>
    private (float Own, float Others) TrialWeights(int part, int label)
    {
        SearchLayout.Cell[] training = [.. _layout.Cells.Where(cell => _parts.Trains(cell.Part, part))];
        int ownTrials = training.Where(cell => cell.Label == label).Sum(cell => cell.Count);
        int restTrials = training.Sum(cell => cell.Count) - ownTrials;
        float kept = (float)(1 - _shrinkage);
        return (kept / ownTrials, kept / restTrials);
    }

    private void AddShrinkageTarget(Span<float> matrix)
    {
        double trace = 0;
        for (int i = 0; i < _layout.Size; i++)
        {
            trace += matrix[Diagonal(i)];
        }

        // The matrix is already scaled by 1 − shrinkage.
        float target = (float)(trace / _layout.Size * _shrinkage / (1 - _shrinkage));
        for (int i = 0; i < _layout.Size; i++)
        {
            matrix[Diagonal(i)] += target;
        }
    }

    /// <summary>
    /// Each window's matrix is the difference of two running sums. Spare lanes repeat the batch's last window.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void LoadWindows(int batch, int matrix, float* target)
    {
        int[] windows = _layout.Batches[batch];
        int width = Lanes.Count;
        int piece = (int)_differences.Length / width;
        for (int at = 0; at < _packed; at += piece)
        {
            int count = Math.Min(piece, _packed - at);
            for (int lane = 0; lane < width; lane++)
            {
                (int from, int to) = _layout.Spans[windows[Math.Min(lane, windows.Length - 1)]];
                SpanMath.Subtract(
                    Running(matrix, to).Slice(at, count),
                    Running(matrix, from).Slice(at, count),
                    _differences.Slice(lane * piece, count)
                );
            }

            Transposer.Copy(_differences.Pointer, piece, target + ((long)at * width), width, width, count);
        }
    }

    /// <summary>
    /// Passes one block of every trial through the filters of each batch that has a window on it, and adds up the
    /// squares.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Project(int block)
    {
        int rows = _blocks.LengthOf(block) * _layout.Order.Length;
        int rowsPerSlab = RowsPerProduct * Math.Max(1, FloatsPerSlab / (RowsPerProduct * _blocks.Stride));
        float* covers = stackalloc float[Lanes.Count];
        for (int first = 0; first < rows; first += rowsPerSlab)
        {
            int end = Math.Min(rows, first + rowsPerSlab);
            for (int batch = 0; batch < _layout.Batches.Length; batch++)
            {
                if (Cover(batch, block, covers))
                {
                    ProjectSlab(block, first, end, batch, covers);
                }
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void ProjectSlab(int block, int firstRow, int endRow, int batch, float* covers)
    {
        int rowsPerTrial = _blocks.LengthOf(block);
        int columns = FeatureCount * Lanes.Count;
        for (int part = 0; part < _parts.Count; part++)
        {
            float* filters = Filters(batch, part);
            float* power = Power(batch, part);
            for (int row = firstRow; row < endRow; row += RowsPerProduct)
            {
                int count = Math.Min(RowsPerProduct, endRow - row);
                float* x = _blocks.Start(block, 0) + ((long)row * _blocks.Stride);
                var shape = new ProductShape(count, columns, _layout.Size);
                MatrixProduct.Multiply(new(x, _blocks.Stride, 1), filters, _projected.Pointer, shape);
                ColumnKernels.AddSquaresByRun(_projected.Pointer, count, columns, row, rowsPerTrial, covers, power);
            }
        }
    }

    /// <summary>Sets 1 in the lanes whose window holds the block, and says whether there are any.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Cover(int batch, int block, float* covers)
    {
        int[] windows = _layout.Batches[batch];
        bool any = false;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            bool holds = lane < windows.Length && _layout.Spans[windows[lane]].Holds(block);
            covers[lane] = holds ? 1 : 0;
            any |= holds;
        }

        return any;
    }

    [MethodImpl(Lanes.Hot)]
    private double[] Distances()
    {
        // Log sums stand in for log variances: a constant added to a feature does not change the distance.
        SpanMath.Max(_power.Span, 1e-30f, _power.Span);
        SpanMath.Log(_power.Span);
        double[] distances = new double[_layout.Spans.Length];
        Matrix[] features =
        [
            .. Enumerable.Range(0, _parts.Count).Select(_ => new Matrix(_layout.Order.Length, FeatureCount)),
        ];
        for (int batch = 0; batch < _layout.Batches.Length; batch++)
        {
            int[] windows = _layout.Batches[batch];
            for (int lane = 0; lane < windows.Length; lane++)
            {
                for (int part = 0; part < features.Length; part++)
                {
                    CopyLane(Power(batch, part) + lane, features[part]);
                }

                distances[windows[lane]] = _parts.Distance(features);
            }
        }

        return distances;
    }

    /// <summary>Takes one window's features out of their lane, and puts the trials back in their own order.</summary>
    [MethodImpl(Lanes.Inline)]
    private void CopyLane(float* value, Matrix features)
    {
        foreach (int trial in _layout.Order)
        {
            for (int f = 0; f < features.Columns; f++)
            {
                features[trial, f] = *value;
                value += Lanes.Count;
            }
        }
    }
}
