using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The band-passed covariance matrix of each trial, computed once for a pool and kept as lower triangles in single
/// precision.
/// </summary>
internal sealed unsafe class TrialCovariances
{
    private readonly Moments[] _moments;
    private readonly bool _oas;

    /// <param name="trials">The trials.</param>
    /// <param name="band">What to filter.</param>
    /// <param name="oas">Whether each matrix is centred and shrunk by OAS, or is the plain X·Xᵀ / samples.</param>
    /// <param name="work">The context.</param>
    public TrialCovariances(TrialSet trials, FilteredBand band, bool oas, WorkContext work)
    {
        Size = band.Channels.Length;
        _oas = oas;
        _moments = trials.Shared(band.Key(nameof(TrialCovariances)), all => Compute(all, band, work));
    }

    public int Size { get; }

    public Matrix this[int trial] => Unpack(Packed(trial), Size);

    public float[] Packed(int trial) => _oas ? _moments[trial].Shrunk : _moments[trial].Products;

    public Matrix Mean(int[] trials) => Unpack(PackedMean(trials), Size);

    [MethodImpl(Lanes.Hot)]
    public float[] PackedMean(int[] trials)
    {
        float[] sum = new float[LaneEigenSolver.PackedLength(Size)];
        foreach (int trial in trials)
        {
            SpanMath.Add(sum, Packed(trial), sum);
        }

        SpanMath.Divide(sum, trials.Length, sum);
        return sum;
    }

    /// <summary>The logarithm of each channel's variance (columns) in each trial (rows).</summary>
    public Matrix LogVariances()
    {
        double Variance(Moments one, int c) =>
            one.Products[LaneEigenSolver.PackedLength(c + 1) - 1] - ((double)one.Means[c] * one.Means[c]);
        return Matrix.Create(_moments.Length, Size, (trial, c) => Statistics.LogPower(Variance(_moments[trial], c)));
    }

    /// <summary>log(wᵀ·C·w) for each trial (rows) and each filter w (columns).</summary>
    [MethodImpl(Lanes.Hot)]
    public Matrix LogVariances(Matrix filters)
    {
        var result = new Matrix(_moments.Length, filters.Rows);
        using var filtered = new FilteredCovariance(filters);
        for (int trial = 0; trial < _moments.Length; trial++)
        {
            filtered.Variances(Packed(trial), result.Row(trial));
        }

        Statistics.ToLogPowers(result.Values);
        return result;
    }

    private static Moments[] Compute(TrialSet trials, FilteredBand band, WorkContext work)
    {
        var signals = new BandSignals(trials, band, work);
        var moments = new Moments[trials.Count];
        work.For(
            trials.Count,
            () => new TrialFilter(band, signals),
            (trial, filter) => moments[trial] = MomentsOf(filter.Filter(trial), filter.Stride, signals.Length, band)
        );
        return moments;
    }

    [MethodImpl(Lanes.Hot)]
    private static Moments MomentsOf(Scratch samples, int stride, int length, FilteredBand band)
    {
        int size = band.Channels.Length;
        using var product = Scratch.Unset((long)size * stride);
        float share = 1f / length;
        MatrixProduct.Multiply(
            new(&share, 0, 0),
            samples.Pointer,
            product.Pointer,
            new ProductShape(1, stride, length)
        );
        float[] means = product.Slice(0, size).ToArray();

        var shape = new ProductShape(size, stride, length) { LowerOnly = true };
        MatrixProduct.Multiply(new(samples.Pointer, 1, stride), samples.Pointer, product.Pointer, shape);
        float[] packed = new float[LaneEigenSolver.PackedLength(size)];
        PackedTriangle.Pack(product.Pointer, stride, size, packed);
        SpanMath.Divide(packed, length, packed);
        return new Moments(packed, means, band.Window.Length);
    }

    [MethodImpl(Lanes.Hot)]
    private static Matrix Unpack(float[] packed, int size)
    {
        var matrix = new Matrix(size, size);
        double[] values = matrix.Values;
        for (int i = 0, at = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                values[(i * size) + j] = values[(j * size) + i] = packed[at++];
            }
        }

        return matrix;
    }

    /// <param name="Products">X·Xᵀ / samples, packed.</param>
    /// <param name="Means">Each channel's.</param>
    /// <param name="SampleCount">At the recording's own rate.</param>
    private sealed record Moments(float[] Products, float[] Means, int SampleCount)
    {
        public float[] Shrunk => field ??= Shrink();

        [MethodImpl(Lanes.Hot)]
        private float[] Shrink()
        {
            int size = Means.Length;
            float[] packed = new float[Products.Length];
            double trace = 0;
            double squares = 0;
            for (int i = 0, at = 0; i < size; i++)
            {
                double value = 0;
                for (int j = 0; j <= i; j++, at++)
                {
                    value = packed[at] = Products[at] - (Means[i] * Means[j]);
                    squares += 2 * value * value;
                }

                trace += value;
                squares -= value * value;
            }

            double amount = Shrinkage.OasAmount(trace, squares, size, SampleCount);
            SpanMath.Multiply(packed, (float)(1 - amount), packed);
            for (int i = 1; i <= size; i++)
            {
                packed[LaneEigenSolver.PackedLength(i) - 1] += (float)(amount * trace / size);
            }

            return packed;
        }
    }
}
