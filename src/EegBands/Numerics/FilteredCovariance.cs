using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Applies one set of filters W to packed covariances C, in single precision, as those were measured. One serves one
/// thread.
/// </summary>
internal sealed unsafe class FilteredCovariance : IDisposable
{
    // For so few filters, their outer products cost less than unpacking each covariance.
    private const int FewFilters = 8;

    private readonly int _size;
    private readonly int _count;
    private readonly int _stride;
    private readonly int _filterStride;

    private readonly float[] _filters;

    // Wᵀ, C, W·C and W·C·Wᵀ.
    private readonly Scratch _memory;
    private readonly float* _transposed;
    private readonly float* _covariance;
    private readonly float* _product;
    private readonly float* _result;
    private bool _isTransposed;
    private Scratch? _outer;

    /// <param name="filters">A row a filter.</param>
    [MethodImpl(Lanes.Hot)]
    public FilteredCovariance(Matrix filters)
    {
        (_count, _size) = (filters.Rows, filters.Columns);
        (_filterStride, _stride) = (Lanes.RoundUp(_count), Lanes.RoundUp(_size));
        long length = (long)(_size + _count) * (_stride + _filterStride);
        bool hasPadding = _stride > _size || _filterStride > _count;
        _memory = hasPadding ? new Scratch(length) : Scratch.Unset(length);
        _filters = filters.Singles();
        _covariance = _memory.Pointer;
        _product = _covariance + (_size * _stride);
        _transposed = _product + (_count * _stride);
        _result = _transposed + (_size * _filterStride);
    }

    /// <summary>The diagonal of W·C·Wᵀ.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Variances(float[] packed, Span<float> variances)
    {
        if (_count <= FewFilters)
        {
            Scratch outer = _outer ??= PackedOuterProducts();
            for (int f = 0; f < _count; f++)
            {
                variances[f] = SpanMath.Dot<float>(packed, outer.Slice((long)f * packed.Length, packed.Length));
            }

            return;
        }

        Multiply(packed);
        for (int f = 0; f < _count; f++)
        {
            ReadOnlySpan<float> row = new(_product + (f * _stride), _stride);
            variances[f] = SpanMath.Dot(row, _filters.AsSpan(f * _stride, _stride));
        }
    }

    /// <summary>The lower triangle of W·C·Wᵀ, packed.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Lower(float[] packed, Span<float> filtered)
    {
        Multiply(packed);
        if (!_isTransposed)
        {
            fixed (float* filters = _filters)
            {
                Transposer.Copy(filters, _stride, _transposed, _filterStride, _count, _size);
            }

            _isTransposed = true;
        }

        var shape = new ProductShape(_count, _filterStride, _size) { LowerOnly = true };
        MatrixProduct.Multiply(new(_product, _stride, 1), _transposed, _result, shape);
        PackedTriangle.Pack(_result, _filterStride, _count, filtered);
    }

    /// <summary>W·x.</summary>
    [MethodImpl(Lanes.Hot)]
    public float[] Apply(float[] x)
    {
        float[] filtered = new float[_count];
        for (int f = 0; f < _count; f++)
        {
            filtered[f] = SpanMath.Dot<float>(x, _filters.AsSpan(f * _stride, _size));
        }

        return filtered;
    }

    public void Dispose()
    {
        _memory.Dispose();
        _outer?.Dispose();
    }

    [MethodImpl(Lanes.Hot)]
    private void Multiply(float[] packed)
    {
        PackedTriangle.Unpack(packed, _size, _covariance, _stride);
        fixed (float* filters = _filters)
        {
            MatrixProduct.Multiply(
                new(filters, _stride, 1),
                _covariance,
                _product,
                new ProductShape(_count, _stride, _size)
            );
        }
    }

    /// <summary>
    /// For each filter, the lower triangle of w·wᵀ, doubled off the diagonal: its dot product with a packed C is
    /// wᵀ·C·w.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private Scratch PackedOuterProducts()
    {
        int length = LaneEigenSolver.PackedLength(_size);
        var packed = Scratch.Unset((long)_count * length);
        for (int f = 0; f < _count; f++)
        {
            ReadOnlySpan<float> w = _filters.AsSpan(f * _stride, _size);
            for (int i = 0; i < _size; i++)
            {
                Span<float> row = packed.Slice(((long)f * length) + LaneEigenSolver.PackedLength(i), i + 1);
                SpanMath.Multiply(w[..i], 2 * w[i], row);
                row[i] = w[i] * w[i];
            }
        }

        return packed;
    }
}
