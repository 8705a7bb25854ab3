using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// A centred covariance after OAS: <paramref name="Share"/> of it, with <paramref name="Ridge"/> on the diagonal.
/// </summary>
internal sealed record ShrunkCovariance(float[] Packed, float Share, float Ridge);

/// <summary>The first and second moments of one trial's band-passed channels.</summary>
/// <param name="Products">X·Xᵀ / samples, packed.</param>
/// <param name="Means">Each channel's.</param>
/// <param name="SampleCount">At the recording's own rate.</param>
internal sealed record BandMoments(float[] Products, float[] Means, int SampleCount) : ISized
{
    /// <summary>The spatial filters that were begun on the head of this live window.</summary>
    public EarlyFilters[] Begun { get; init; } = [];

    public ShrunkCovariance Shrunk => field ??= Shrink();

    public long Bytes => 2L * Products.Length * sizeof(float);

    /// <summary>From what a <see cref="TrialFilter"/> gives.</summary>
    [MethodImpl(Lanes.Hot)]
    public static unsafe BandMoments Of(Scratch samples, int length, FilteredBand band)
    {
        int size = band.Channels.Length;
        int stride = Lanes.RoundUp(size);
        using var product = Scratch.Unset((long)size * stride);
        float share = 1f / length;
        var oneRow = new ProductShape(1, stride, length);
        MatrixProduct.Multiply(new(&share, 0, 0), samples.Pointer, product.Pointer, oneRow);
        float[] means = product.Slice(0, size).ToArray();

        var shape = new ProductShape(size, stride, length) { LowerOnly = true };
        MatrixProduct.Multiply(new(samples.Pointer, 1, stride), samples.Pointer, product.Pointer, shape);
        float[] packed = new float[LaneEigenSolver.PackedLength(size)];
        PackedTriangle.Pack(product.Pointer, stride, size, packed);
        SpanMath.Divide(packed, length, packed);
        return new BandMoments(packed, means, band.Window.Length);
    }

    [MethodImpl(Lanes.Hot)]
    private ShrunkCovariance Shrink()
    {
        int size = Means.Length;
        float[] packed = new float[Products.Length];
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < size; i++)
        {
            int first = LaneEigenSolver.PackedLength(i);
            Span<float> row = packed.AsSpan(first, i + 1);
            SpanMath.MultiplyAdd<float>(Means.AsSpan(0, i + 1), -Means[i], Products.AsSpan(first), row);
            trace += row[i];
            squares -= (double)row[i] * row[i];
        }

        squares += 2 * Statistics.SumOfSquares(packed);
        double amount = Shrinkage.OasAmount(trace, squares, size, SampleCount);
        var shrunk = new ShrunkCovariance(packed, (float)(1 - amount), (float)(amount * trace / size));
        SpanMath.Multiply(packed, shrunk.Share, packed);
        for (int i = 1; i <= size; i++)
        {
            packed[LaneEigenSolver.PackedLength(i) - 1] += shrunk.Ridge;
        }

        return shrunk;
    }
}
