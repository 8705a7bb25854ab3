using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>All trials in one band, laid out [block][slot][sample][channel], with each cell's running sum of X·Xᵀ over the blocks.</summary>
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

    public float* Start(int block, int slot) =>
        _samples.Pointer
        + (
            (((long)(_layout.Edges[block] - _layout.Edges[0]) * _layout.Order.Length) + ((long)slot * LengthOf(block)))
            * Stride
        );

    /// <summary>The packed sum of X·Xᵀ over a cell's trials and all the blocks before an edge.</summary>
    public Span<float> SumBefore(int cell, int edge) =>
        _sums.Slice((((long)cell * _layout.Edges.Length) + edge) * _packed, _packed);

    [MethodImpl(Lanes.Hot)]
    public void Fill(BandPass band, CancellationToken cancellation)
    {
        int groups = _layout.Columns / Lanes.Count,
            blocks = _layout.Edges.Length - 1;
        for (int slot = 0; slot < _layout.Order.Length; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int g = 0; g < groups; g++)
            {
                _layout
                    .Loaded[(slot * groups) + g]
                    .Filter(band, _filterWork, _trial.Pointer + (g * Lanes.Count), Stride);
            }

            for (int b = 0; b < blocks; b++)
            {
                int count = LengthOf(b) * Stride;
                _trial
                    .Slice((long)(_layout.Edges[b] - _layout.Edges[0]) * Stride, count)
                    .CopyTo(new Span<float>(Start(b, slot), count));
            }
        }

        for (int b = 0; b < blocks; b++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int c = 0; c < _layout.Cells.Length; c++)
            {
                AddBlock(c, b);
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

    [MethodImpl(Lanes.Hot)]
    private void AddBlock(int cell, int block)
    {
        int size = _layout.Size,
            columns = _layout.Columns,
            rows = _layout.Cells[cell].Count * LengthOf(block);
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

        Span<float> before = SumBefore(cell, block),
            after = SumBefore(cell, block + 1);
        for (int i = 0, at = 0; i < size; at += ++i)
        {
            TensorPrimitives.Add(before.Slice(at, i + 1), _product.Slice(i * columns, i + 1), after.Slice(at, i + 1));
        }
    }
}
