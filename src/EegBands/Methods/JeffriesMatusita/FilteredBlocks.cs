using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// All trials in one band, laid out [block][slot][sample][channel], with each cell's running sum of X·Xᵀ over the
/// blocks.
/// </summary>
internal sealed unsafe class FilteredBlocks : IDisposable
{
    // Rows of one product, so that its operands stay in the first-level cache.
    private const int RowsPerProduct = 96;

    private readonly SearchLayout _layout;
    private readonly int _packed;
    private readonly Scratch _samples;
    private readonly Scratch _trial;
    private readonly Scratch _filterWork;
    private readonly Scratch _product;
    private readonly Scratch _sums;

    public FilteredBlocks(SearchLayout layout)
    {
        _layout = layout;
        _packed = LaneEigenSolver.PackedLength(layout.Size);

        // An odd number of vectors a row spreads a column over all the cache's sets.
        Stride = Lanes.Count * (Lanes.Groups(layout.Size) | 1);
        _samples = new Scratch((long)layout.Length * layout.Order.Length * Stride);
        _trial = new Scratch((long)layout.Length * Stride);
        _filterWork = new Scratch(layout.Loaded[0].WorkLength);
        _product = new Scratch(layout.Size * layout.Columns);
        _sums = new Scratch((long)layout.Cells.Length * layout.Edges.Length * _packed);
    }

    /// <summary>Floats from one sample to the next.</summary>
    public int Stride { get; }

    public int LengthOf(int block) => _layout.Edges[block + 1] - _layout.Edges[block];

    public float* Start(int block, int slot)
    {
        long rowsOfEarlierBlocks = (long)SamplesBefore(block) * _layout.Order.Length;
        long rowsOfEarlierSlots = (long)slot * LengthOf(block);
        return _samples.Pointer + ((rowsOfEarlierBlocks + rowsOfEarlierSlots) * Stride);
    }

    /// <summary>The packed sum of X·Xᵀ over a cell's trials and all the blocks before an edge.</summary>
    public Span<float> SumBefore(int cell, int edge) =>
        _sums.Slice((((long)cell * _layout.Edges.Length) + edge) * _packed, _packed);

    [MethodImpl(Lanes.Hot)]
    public void Fill(BandPass band, CancellationToken cancellation)
    {
        for (int slot = 0; slot < _layout.Order.Length; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            FilterTrial(band, slot);
        }

        for (int block = 0; block < _layout.BlockCount; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int cell = 0; cell < _layout.Cells.Length; cell++)
            {
                AddBlock(cell, block);
            }
        }
    }

    public void Dispose()
    {
        _samples.Dispose();
        _trial.Dispose();
        _filterWork.Dispose();
        _product.Dispose();
        _sums.Dispose();
    }

    private int SamplesBefore(int block) => _layout.Edges[block] - _layout.Edges[0];

    /// <summary>Filters a trial whole, and deals its samples out to the blocks.</summary>
    [MethodImpl(Lanes.Hot)]
    private void FilterTrial(BandPass band, int slot)
    {
        for (int group = 0; group < _layout.ChannelGroups; group++)
        {
            BandPassBatch channels = _layout.Loaded[(slot * _layout.ChannelGroups) + group];
            channels.Filter(band, _filterWork, _trial.Pointer + (group * Lanes.Count), Stride);
        }

        for (int block = 0; block < _layout.BlockCount; block++)
        {
            Span<float> samples = _trial.Slice((long)SamplesBefore(block) * Stride, LengthOf(block) * Stride);
            samples.CopyTo(new Span<float>(Start(block, slot), samples.Length));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void AddBlock(int cell, int block)
    {
        int size = _layout.Size;
        int columns = _layout.Columns;
        int rows = _layout.Cells[cell].Count * LengthOf(block);
        for (int done = 0; done < rows; done += RowsPerProduct)
        {
            float* x = Start(block, _layout.Cells[cell].FirstSlot) + ((long)done * Stride);
            var shape = new ProductShape(size, columns, Math.Min(RowsPerProduct, rows - done))
            {
                LowerOnly = true,
                Adds = done > 0,
                RightStride = Stride,
            };
            MatrixProduct.Multiply(new(x, 1, Stride), x, _product.Pointer, shape);
        }

        // The sums are lower triangles, packed row by row.
        Span<float> before = SumBefore(cell, block);
        Span<float> after = SumBefore(cell, block + 1);
        int at = 0;
        for (int row = 0; row < size; row++)
        {
            int count = row + 1;
            SpanMath.Add(before.Slice(at, count), _product.Slice(row * columns, count), after.Slice(at, count));
            at += count;
        }
    }
}
