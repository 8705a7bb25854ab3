using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Scores every window of one band at a time with CSSD features, in single precision, a window to a vector lane.
/// </summary>
internal sealed unsafe class CssdScorer : IDisposable
{
    private const long MemoryForAllThreads = 2L << 30;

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
    private readonly WindowPowers _powers;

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
        _filters = new Scratch((long)layout.Size * _ranks.Length * Lanes.Count);
        _powers = new WindowPowers(layout, parts.Count * FeatureCount);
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
        _powers.Dispose();
    }

    /// <summary>Where a diagonal entry lies in a lower triangle that is packed row by row.</summary>
    private static int Diagonal(int row) => row * (row + 3) / 2;

    private double[] Score(BandPass band, CancellationToken cancellation)
    {
        _blocks.Fill(band, cancellation);
        FitFilters(cancellation);
        _powers.Measure(_blocks, cancellation);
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
                    _solver.Solve(_ranks, _filters.Pointer, _ranks.Length);
                    KeepFilters(_layout.Batches[batch], (part * FeatureCount) + (label * _ranks.Length));
                }
            }
        }
    }

    /// <summary>The solver leaves them as [channel][rank][lane].</summary>
    private void KeepFilters(int[] windows, int firstFilter)
    {
        for (int lane = 0; lane < windows.Length; lane++)
        {
            for (int k = 0; k < _ranks.Length; k++)
            {
                float* weights = _filters.Pointer + (k * Lanes.Count) + lane;
                _powers.SetFilter(windows[lane], firstFilter + k, weights, _ranks.Length * Lanes.Count);
            }
        }
    }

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

    [MethodImpl(Lanes.Hot)]
    private double[] Distances()
    {
        int[] order = _layout.Order;
        double[] distances = new double[_layout.Spans.Length];
        Matrix[] features = [.. Enumerable.Range(0, _parts.Count).Select(_ => new Matrix(order.Length, FeatureCount))];
        for (int window = 0; window < distances.Length; window++)
        {
            for (int filter = 0; filter < features.Length * FeatureCount; filter++)
            {
                (int part, int feature) = Math.DivRem(filter, FeatureCount);
                for (int slot = 0; slot < order.Length; slot++)
                {
                    features[part][order[slot], feature] = _powers.LogPower(window, filter, slot);
                }
            }

            distances[window] = _parts.Distance(features);
        }

        return distances;
    }
}
