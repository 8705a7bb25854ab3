using System.Numerics.Tensors;

namespace EegBands;

/// <summary>The band-passed covariance matrix of each trial, computed once for a pool and kept as lower triangles in single precision.</summary>
internal sealed class TrialCovariances
{
    private readonly float[][] _packed;

    /// <param name="trials">The trials.</param>
    /// <param name="band">What to filter.</param>
    /// <param name="oas">Whether each matrix is centred and shrunk by OAS; otherwise it is the plain X·Xᵀ / samples.</param>
    /// <param name="work">The context.</param>
    public TrialCovariances(TrialSet trials, FilteredBand band, bool oas, WorkContext work)
    {
        Size = band.Channels.Length;
        _packed = trials.Shared(band.Key(oas ? "OAS covariance" : "covariance"), all =>
        {
            float[][] packed = new float[all.Count][];
            work.For(
                all.Count,
                () => new TrialFilter(band, all.SampleRate),
                (trial, filter) => packed[trial] = Compute(filter.Filter(all, trial), filter.Stride, band, oas)
            );
            return packed;
        });
    }

    public int Size { get; }

    public Matrix this[int trial] => Unpack(_packed[trial], Size);

    public Matrix Mean(IReadOnlyList<int> trials)
    {
        float[] sum = new float[_packed[0].Length];
        foreach (int trial in trials)
        {
            TensorPrimitives.Add(sum, _packed[trial], sum);
        }

        return Unpack(sum, Size).Scale(1.0 / trials.Count);
    }

    /// <summary>log(wᵀ·C·w) for each trial (rows) and each filter w (columns).</summary>
    public Matrix LogVariances(Matrix filters)
    {
        double[][] outer =
        [
            .. Enumerable
                .Range(0, filters.Rows)
                .Select(f =>
                    Enumerable
                        .Range(0, Size)
                        .SelectMany(i =>
                            Enumerable.Range(0, i + 1).Select(j => (i == j ? 1 : 2) * filters[f, i] * filters[f, j])
                        )
                        .ToArray()
                ),
        ];
        var result = new Matrix(_packed.Length, filters.Rows);
        double[] covariance = new double[outer[0].Length];
        for (int trial = 0; trial < _packed.Length; trial++)
        {
            TensorPrimitives.ConvertChecked<float, double>(_packed[trial], covariance);
            for (int f = 0; f < outer.Length; f++)
            {
                result[trial, f] = Statistics.LogPower(TensorPrimitives.Dot<double>(covariance, outer[f]));
            }
        }

        return result;
    }

    private static unsafe float[] Compute(Scratch samples, int stride, FilteredBand band, bool oas)
    {
        int size = band.Channels.Length,
            length = band.Window.Length;
        float[] means = new float[stride],
            packed = new float[size * (size + 1) / 2];
        for (int t = 0; oas && t < length; t++)
        {
            TensorPrimitives.MultiplyAdd(samples.Slice((long)t * stride, stride), 1f / length, means, means);
        }

        using var product = new Scratch((long)size * stride);
        MatrixProduct.Multiply(
            new(samples.Pointer, 1, stride),
            samples.Pointer,
            product.Pointer,
            new(size, stride, length) { LowerOnly = true }
        );
        var covariance = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[i, j] = covariance[j, i] =
                    ((double)product.Pointer[(i * stride) + j] / length) - (means[i] * means[j]);
            }
        }

        covariance = oas ? Shrinkage.Oas(covariance, length) : covariance;
        for (int i = 0; i < size; i++)
        {
            TensorPrimitives.ConvertChecked<double, float>(
                covariance.Row(i)[..(i + 1)],
                packed.AsSpan(i * (i + 1) / 2)
            );
        }

        return packed;
    }

    private static Matrix Unpack(float[] packed, int size)
    {
        var matrix = new Matrix(size, size);
        for (int i = 0, at = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                matrix[i, j] = matrix[j, i] = packed[at++];
            }
        }

        return matrix;
    }
}
