using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// W·C·Wᵀ or its diagonal, for the covariance C of an <see cref="EarlyCovariance"/>. The filtered signals have tail
/// terms of their own, so the two large products are made with the head.
/// </summary>
/// <param name="filters">W, with a row a filter.</param>
/// <param name="oas">Whether C is centred and shrunk.</param>
/// <param name="isDiagonal">Whether the variances are enough.</param>
internal sealed unsafe class EarlyFilters(Matrix filters, bool oas, bool isDiagonal)
{
    private readonly float[] _transposed = filters.Transpose().Singles();
    private readonly float[] _ofHead = new float[
        isDiagonal ? filters.Rows : LaneEigenSolver.PackedLength(filters.Rows)
    ];

    // Those of the channels, and those of the filtered signals.
    private (TailTerms Plain, TailTerms Filtered)? _terms;
    private bool _isBegun;

    public Matrix Filters => filters;

    /// <summary>What the filters make of the identity, toward which C is shrunk.</summary>
    private float[] OfIdentity
    {
        get
        {
            if (field is null)
            {
                field = new float[_ofHead.Length];
                Apply(PackedTriangle.Identity(filters.Columns), field);
            }

            return field;
        }
    }

    public void Begin(float[] productsOfHead, TailTerms plain)
    {
        if (_terms?.Plain != plain)
        {
            _terms = (plain, new TailTerms(plain.Response, filters.Rows));
        }

        Apply(productsOfHead, _ofHead);
        FilterRows(plain.Begun, _terms.Value.Filtered.Begun);
        _isBegun = true;
    }

    /// <summary>Follows the channels' own tail. It uses the head up, so it is false when asked again.</summary>
    public bool TryFinish(BandMoments window, Span<float> result)
    {
        if (!Interlocked.Exchange(ref _isBegun, false))
        {
            return false;
        }

        (TailTerms plain, TailTerms filtered) = _terms!.Value;
        FilterRows(plain.Differences, filtered.Differences);
        if (isDiagonal)
        {
            filtered.AddToSquares(_ofHead, centres: oas, result);
        }
        else
        {
            filtered.AddToProducts(_ofHead, centres: oas, result);
        }

        if (oas)
        {
            SpanMath.Multiply(result, window.Shrunk.Share, result);
            SpanMath.MultiplyAdd(OfIdentity, window.Shrunk.Ridge, result, result);
        }

        return true;
    }

    private void Apply(float[] packed, Span<float> result)
    {
        using var filtered = new FilteredCovariance(filters);
        if (isDiagonal)
        {
            filtered.Variances(packed, result);
        }
        else
        {
            filtered.Lower(packed, result);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void FilterRows(ReadOnlySpan<float> rows, Span<float> filtered)
    {
        int stride = Lanes.RoundUp(filters.Columns);
        var shape = new ProductShape(rows.Length / stride, Lanes.RoundUp(filters.Rows), filters.Columns);
        fixed (float* left = rows)
        fixed (float* right = _transposed)
        fixed (float* product = filtered)
        {
            MatrixProduct.Multiply(new(left, stride, 1), right, product, shape);
        }
    }
}
