using System.Numerics.Tensors;

namespace EegBands;

/// <summary>
/// The band-passed covariance matrix of each trial, computed once for a pool and kept as lower triangles in single
/// precision.
/// </summary>
internal sealed class TrialCovariances
{
    private readonly float[][] _packed;

    /// <param name="trials">The trials.</param>
    /// <param name="band">What to filter.</param>
    /// <param name="oas">Whether each matrix is centred and shrunk by OAS, or is the plain X·Xᵀ / samples.</param>
    /// <param name="work">The context.</param>
    public TrialCovariances(TrialSet trials, FilteredBand band, bool oas, WorkContext work)
    {
        Size = band.Channels.Length;
        _packed = trials.Shared(band.Key(oas ? "OAS covariance" : "covariance"), all => Compute(all, band, oas, work));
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
        double[][] outer = [.. Enumerable.Range(0, filters.Rows).Select(f => PackedOuterProduct(filters.Row(f)))];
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

    /// <summary>
    /// The lower triangle of w·wᵀ, doubled off the diagonal: its dot product with a packed C is wᵀ·C·w.
    /// </summary>
    private static double[] PackedOuterProduct(ReadOnlySpan<double> w)
    {
        double[] packed = new double[LaneEigenSolver.PackedLength(w.Length)];
        for (int i = 0, at = 0; i < w.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                int occurrences = i == j ? 1 : 2;
                packed[at++] = occurrences * w[i] * w[j];
            }
        }

        return packed;
    }

    private static float[][] Compute(TrialSet trials, FilteredBand band, bool oas, WorkContext work)
    {
        float[][] packed = new float[trials.Count][];
        work.For(
            trials.Count,
            () => new TrialFilter(band, trials.SampleRate),
            (trial, filter) =>
            {
                Matrix covariance = Covariance(filter.Filter(trials, trial), filter.Stride, band, centres: oas);
                packed[trial] = Pack(oas ? Shrinkage.Oas(covariance, band.Window.Length) : covariance);
            }
        );
        return packed;
    }

    private static unsafe Matrix Covariance(Scratch samples, int stride, FilteredBand band, bool centres)
    {
        int size = band.Channels.Length;
        int length = band.Window.Length;
        float[] means = new float[stride];
        if (centres)
        {
            for (int t = 0; t < length; t++)
            {
                TensorPrimitives.MultiplyAdd(samples.Slice((long)t * stride, stride), 1f / length, means, means);
            }
        }

        using var product = new Scratch((long)size * stride);
        var shape = new ProductShape(size, stride, length) { LowerOnly = true };
        MatrixProduct.Multiply(new(samples.Pointer, 1, stride), samples.Pointer, product.Pointer, shape);
        var covariance = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double meanProduct = (double)product.Pointer[(i * stride) + j] / length;
                covariance[i, j] = covariance[j, i] = meanProduct - (means[i] * means[j]);
            }
        }

        return covariance;
    }

    private static float[] Pack(Matrix matrix)
    {
        float[] packed = new float[LaneEigenSolver.PackedLength(matrix.Rows)];
        for (int i = 0; i < matrix.Rows; i++)
        {
            Span<float> target = packed.AsSpan(LaneEigenSolver.PackedLength(i));
            TensorPrimitives.ConvertChecked<double, float>(matrix.Row(i)[..(i + 1)], target);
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
