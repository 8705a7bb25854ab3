using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Scores every window of one band at a time with CSSD features, in single precision, a window to a vector lane.</summary>
internal sealed unsafe class CssdScorer : IDisposable
{
    private const long MemoryForAllThreads = 2L << 30;
    private const int RowsPerProduct = 48;

    private readonly SearchLayout _layout;
    private readonly JmParts _parts;
    private readonly double _shrinkage;
    private readonly int[] _ranks;
    private readonly int _problems;
    private readonly int _packed;
    private readonly int _filtersPerBatch;
    private readonly FilteredBlocks _blocks;
    private readonly LaneEigenSolver _solver;
    private readonly Scratch _running;
    private readonly Scratch _differences;
    private readonly Scratch _filters;
    private readonly Scratch _projected;
    private readonly Scratch _power;

    private CssdScorer(SearchLayout layout, JmParts parts, SpatialSettings settings, int classCount)
    {
        (_layout, _parts, _shrinkage) = (layout, parts, settings.Shrinkage);
        _ranks = settings.Ranks(layout.Size);
        _problems = SpatialSettings.ProblemCount(classCount);
        _packed = LaneEigenSolver.PackedLength(layout.Size);
        _filtersPerBatch = parts.Count * FeatureCount;
        _blocks = new FilteredBlocks(layout);
        _solver = new LaneEigenSolver(layout.Size);
        _running = new Scratch(2L * layout.Edges.Length * _packed);
        _differences = new Scratch(256 * Lanes.Count);
        _filters = new Scratch((long)layout.Batches.Length * layout.Size * _filtersPerBatch * Lanes.Count);
        _projected = new Scratch(RowsPerProduct * FeatureCount * Lanes.Count);
        _power = new Scratch((long)layout.Batches.Length * layout.Order.Length * _filtersPerBatch * Lanes.Count);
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
        long bytesPerThread = 4L * layout.Length * trials.Count * layout.Columns;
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
        foreach (
            IDisposable memory in (ReadOnlySpan<IDisposable>)
                [_blocks, _solver, _running, _differences, _filters, _projected, _power]
        )
        {
            memory.Dispose();
        }
    }

    private double[] Score(BandPass band, CancellationToken cancellation)
    {
        _blocks.Fill(band, cancellation);
        for (int part = 0; part < _parts.Count; part++)
        {
            for (int label = 0; label < _problems; label++)
            {
                SumClasses(part, label);
                for (int batch = 0; batch < _layout.Batches.Length; batch++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    LoadWindows(batch, 0, _solver.A);
                    LoadWindows(batch, 1, _solver.S);
                    _solver.Solve(_ranks, Filters(batch, part) + (label * _ranks.Length * Lanes.Count), FeatureCount);
                }
            }
        }

        _power.Span.Clear();
        for (int block = 0; block < _layout.Edges.Length - 1; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            Project(block);
        }

        return Distances();
    }

    /// <summary>[channel][feature][lane].</summary>
    private float* Filters(int batch, int part) =>
        _filters.Pointer + ((((long)batch * _parts.Count) + part) * _layout.Size * FeatureCount * Lanes.Count);

    /// <summary>[slot][feature][lane].</summary>
    private float* Power(int batch, int part) =>
        _power.Pointer + ((((long)batch * _parts.Count) + part) * _layout.Order.Length * FeatureCount * Lanes.Count);

    private Span<float> Running(int matrix, int edge) => _running.Slice(((2L * edge) + matrix) * _packed, _packed);

    /// <summary>Running sums of A and of A + B. Averaging and shrinking are linear, so they are done before windows are cut out.</summary>
    [MethodImpl(Lanes.Hot)]
    private void SumClasses(int part, int label)
    {
        int Trials(bool own) =>
            _layout
                .Cells.Where(cell => cell.Label == label == own && _parts.Trains(cell.Part, part))
                .Sum(cell => cell.Count);
        float ownWeight = (float)(1 - _shrinkage) / Trials(true),
            restWeight = (float)(1 - _shrinkage) / Trials(false);
        _running.Span.Clear();
        for (int edge = 1; edge < _layout.Edges.Length; edge++)
        {
            Span<float> a = Running(0, edge),
                s = Running(1, edge);
            for (int c = 0; c < _layout.Cells.Length; c++)
            {
                if (_parts.Trains(_layout.Cells[c].Part, part))
                {
                    bool own = _layout.Cells[c].Label == label;
                    TensorPrimitives.MultiplyAdd(
                        _blocks.SumBefore(c, edge),
                        own ? ownWeight : restWeight,
                        own ? a : s,
                        own ? a : s
                    );
                }
            }

            TensorPrimitives.Add(s, a, s);
            AddShrinkageTarget(a);
            AddShrinkageTarget(s);
        }
    }

    private void AddShrinkageTarget(Span<float> matrix)
    {
        double trace = 0;
        for (int i = 0; i < _layout.Size; i++)
        {
            trace += matrix[i * (i + 3) / 2];
        }

        for (int i = 0; i < _layout.Size; i++)
        {
            matrix[i * (i + 3) / 2] += (float)(trace / _layout.Size * _shrinkage / (1 - _shrinkage));
        }
    }

    /// <summary>Each window's matrix is the difference of two running sums. Spare lanes repeat the batch's last window.</summary>
    [MethodImpl(Lanes.Hot)]
    private void LoadWindows(int batch, int matrix, float* target)
    {
        int[] windows = _layout.Batches[batch];
        int width = Lanes.Count,
            piece = (int)_differences.Length / width;
        for (int at = 0; at < _packed; at += piece)
        {
            int count = Math.Min(piece, _packed - at);
            for (int lane = 0; lane < width; lane++)
            {
                (int from, int to) = _layout.Spans[windows[Math.Min(lane, windows.Length - 1)]];
                TensorPrimitives.Subtract(
                    Running(matrix, to).Slice(at, count),
                    Running(matrix, from).Slice(at, count),
                    _differences.Slice(lane * piece, count)
                );
            }

            Transposer.Copy(_differences.Pointer, piece, target + ((long)at * width), width, width, count);
        }
    }

    /// <summary>Passes one block of every trial through the filters of each batch that has a window on it, and adds up the squares.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Project(int block)
    {
        int length = _blocks.LengthOf(block),
            rows = length * _layout.Order.Length,
            columns = FeatureCount * Lanes.Count;
        float* covers = stackalloc float[Lanes.Count];

        // A slab of rows stays in the second-level cache while every batch passes over it.
        int slab = RowsPerProduct * Math.Max(1, (48 << 10) / (RowsPerProduct * _blocks.Stride));
        for (int first = 0; first < rows; first += slab)
        {
            for (int batch = 0; batch < _layout.Batches.Length; batch++)
            {
                for (int part = Cover(batch, block, covers) ? 0 : _parts.Count; part < _parts.Count; part++)
                {
                    for (int row = first; row < Math.Min(rows, first + slab); row += RowsPerProduct)
                    {
                        int count = Math.Min(RowsPerProduct, rows - row);
                        float* x = _blocks.Start(block, 0) + ((long)row * _blocks.Stride);
                        MatrixProduct.Multiply(
                            new(x, _blocks.Stride, 1),
                            Filters(batch, part),
                            _projected.Pointer,
                            new ProductShape(count, columns, _layout.Size)
                        );
                        ColumnKernels.AddSquaresByRun(
                            _projected.Pointer,
                            count,
                            columns,
                            row,
                            length,
                            covers,
                            Power(batch, part)
                        );
                    }
                }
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
            bool holds =
                lane < windows.Length
                && _layout.Spans[windows[lane]].From <= block
                && block < _layout.Spans[windows[lane]].To;
            covers[lane] = holds ? 1 : 0;
            any |= holds;
        }

        return any;
    }

    [MethodImpl(Lanes.Hot)]
    private double[] Distances()
    {
        // Log sums stand in for log variances: a constant added to a feature does not change the distance.
        TensorPrimitives.MaxNumber(_power.Span, 1e-30f, _power.Span);
        TensorPrimitives.Log(_power.Span, _power.Span);
        double[] distances = new double[_layout.Spans.Length];
        Matrix[] features =
        [
            .. Enumerable.Range(0, _parts.Count).Select(_ => new Matrix(_layout.Order.Length, FeatureCount)),
        ];
        for (int batch = 0; batch < _layout.Batches.Length; batch++)
        {
            for (int lane = 0; lane < _layout.Batches[batch].Length; lane++)
            {
                for (int part = 0; part < features.Length; part++)
                {
                    float* value = Power(batch, part) + lane;
                    foreach (int trial in _layout.Order)
                    {
                        for (int f = 0; f < FeatureCount; f++, value += Lanes.Count)
                        {
                            features[part][trial, f] = *value;
                        }
                    }
                }

                distances[_layout.Batches[batch][lane]] = _parts.Distance(features);
            }
        }

        return distances;
    }
}
