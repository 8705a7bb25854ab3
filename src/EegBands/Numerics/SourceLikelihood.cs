using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>What one pass over the samples says of some sources y, whose score function is ψ.</summary>
/// <param name="Cost">The mean of −log p(y), summed over the sources.</param>
/// <param name="Gradient">E[ψ(y)·yᵀ] − I.</param>
/// <param name="Variances">E[y²].</param>
/// <param name="Slopes">E[ψ′(y)].</param>
/// <param name="OwnCurvatures">1 + E[ψ′(y)·y²].</param>
/// <param name="Peakedness">Above 0 for a source that is more peaked than a Gaussian, and below for a flatter.</param>
internal sealed record SourceMoments(
    double Cost,
    Matrix Gradient,
    double[] Variances,
    double[] Slopes,
    double[] OwnCurvatures,
    double[] Peakedness
);

/// <summary>
/// The likelihood of unmixed signals under −log p(y) = a·y²/2 + b·u, with u = √(1 + y²). That has the shape of
/// Infomax's log cosh, and costs a square root where that costs two transcendental functions.
/// </summary>
internal sealed unsafe class SourceLikelihood : IDisposable
{
    // The sources and scores of so many samples stay in the cache.
    private const int SamplesAtOnce = 96;
    private const int SamplesPerTask = 32 * SamplesAtOnce;

    // The sums of y², u, 1/u and 1/u³.
    private const int SumCount = 4;

    // With these, a Gaussian of variance 1 is at rest under either density, so that a change of density is gentle.
    private static readonly (float A, float B) Peaked = (0, 1.77f);
    private static readonly (float A, float B) Flat = (2, -1.77f);

    private readonly int _width;
    private readonly Scratch _samples;
    private readonly Scratch _weights;
    private readonly Scratch _densities;
    private readonly Scratch _products;

    [MethodImpl(Lanes.Hot)]
    public SourceLikelihood(float[][] signals)
    {
        Size = signals.Length;
        SampleCount = signals[0].Length;
        _width = Lanes.RoundUp(Size);
        _samples = new Scratch((long)SampleCount * _width);
        _weights = new Scratch(Size * _width);
        _densities = new Scratch(2 * _width);
        _products = new Scratch((long)TaskCount * Size * _width);
        for (int t = 0; t < SampleCount; t++)
        {
            for (int i = 0; i < Size; i++)
            {
                _samples.Pointer[((long)t * _width) + i] = signals[i][t];
            }
        }
    }

    public int Size { get; }

    public int SampleCount { get; }

    private int TaskCount => (SampleCount + SamplesPerTask - 1) / SamplesPerTask;

    public SourceMoments Measure(Matrix unmixing, bool[] isFlat, WorkContext work)
    {
        unmixing.Transpose().Singles().CopyTo(_weights.Span);
        for (int i = 0; i < Size; i++)
        {
            (_densities.Span[i], _densities.Span[_width + i]) = isFlat[i] ? Flat : Peaked;
        }

        double[][] sums = new double[TaskCount][];
        work.For(
            TaskCount,
            () => new Scratch(((2 * SamplesAtOnce) + SumCount) * _width),
            (task, scratch) => sums[task] = Pass(task, scratch)
        );
        return MomentsOf(sums);
    }

    public void Dispose()
    {
        _samples.Dispose();
        _weights.Dispose();
        _densities.Dispose();
        _products.Dispose();
    }

    /// <summary>ψ(y) = a·y + b·y/u of each sample, a source to a lane, and the sums.</summary>
    [MethodImpl(Lanes.HotAndAlone)]
    private static void Score<T>(T* sources, T* densities, T* scores, T* sums, int count, int vectors)
        where T : unmanaged, ILanes<T>
    {
        T one = T.All(1);
        for (int v = 0; v < vectors; v++)
        {
            T a = densities[v];
            T b = densities[vectors + v];
            T squares = default;
            T roots = default;
            T inverses = default;
            T cubes = default;
            for (int at = v; at < count * vectors; at += vectors)
            {
                T y = sources[at];
                T root = T.Sqrt(T.MulAdd(y, y, one));
                T inverse = one / root;
                scores[at] = y * T.MulAdd(b, inverse, a);
                T.AddProduct(ref squares, y, y);
                T.AddProduct(ref cubes, inverse * inverse, inverse);
                roots += root;
                inverses += inverse;
            }

            sums[v] = squares;
            sums[vectors + v] = roots;
            sums[(2 * vectors) + v] = inverses;
            sums[(3 * vectors) + v] = cubes;
        }
    }

    /// <summary>Leaves the task's Σ ψ(y)·yᵀ in its part of the products, and returns its sums.</summary>
    [MethodImpl(Lanes.Hot)]
    private double[] Pass(int task, Scratch scratch)
    {
        float* y = scratch.Pointer;
        float* scores = y + (SamplesAtOnce * _width);
        float* sums = scores + (SamplesAtOnce * _width);
        float* products = _products.Pointer + ((long)task * Size * _width);
        float* densities = _densities.Pointer;
        int vectors = _width / Lanes.Count;
        double[] totals = new double[SumCount * _width];
        int start = task * SamplesPerTask;
        int end = Math.Min(SampleCount, start + SamplesPerTask);
        for (int first = start; first < end; first += SamplesAtOnce)
        {
            int count = Math.Min(SamplesAtOnce, end - first);
            var samples = new MatrixProduct.Strided(_samples.Pointer + ((long)first * _width), _width, 1);
            MatrixProduct.Multiply(samples, _weights.Pointer, y, new ProductShape(count, _width, Size));
            if (Lanes.AreWide)
            {
                Score((WideLanes*)y, (WideLanes*)densities, (WideLanes*)scores, (WideLanes*)sums, count, vectors);
            }
            else
            {
                Score(
                    (PortableLanes*)y,
                    (PortableLanes*)densities,
                    (PortableLanes*)scores,
                    (PortableLanes*)sums,
                    count,
                    vectors
                );
            }

            var shape = new ProductShape(Size, _width, count) { Adds = first > start };
            MatrixProduct.Multiply(new MatrixProduct.Strided(scores, 1, _width), y, products, shape);
            for (int i = 0; i < totals.Length; i++)
            {
                totals[i] += sums[i];
            }
        }

        return totals;
    }

    /// <summary>The tasks are added in their order, so that the threads do not matter.</summary>
    [MethodImpl(Lanes.Hot)]
    private SourceMoments MomentsOf(double[][] sums)
    {
        var gradient = new Matrix(Size, Size);
        double[] means = new double[SumCount * _width];
        double[] row = new double[Size];
        for (int task = 0; task < sums.Length; task++)
        {
            SpanMath.MultiplyAdd(sums[task], 1.0 / SampleCount, means, means);
            for (int i = 0; i < Size; i++)
            {
                SpanMath.Convert(_products.Slice((((long)task * Size) + i) * _width, Size), row);
                SpanMath.MultiplyAdd(row, 1.0 / SampleCount, gradient.Row(i), gradient.Row(i));
            }
        }

        double cost = 0;
        double[] slopes = new double[Size];
        double[] curvatures = new double[Size];
        double[] peakedness = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            (double a, double b) = (_densities.Span[i], _densities.Span[_width + i]);
            (double square, double root) = (means[i], means[_width + i]);
            (double inverse, double cube) = (means[(2 * _width) + i], means[(3 * _width) + i]);

            // u′·y = u − 1/u, u″ = 1/u³ and u″·y² = 1/u − 1/u³.
            cost += (a * square / 2) + (b * root);
            slopes[i] = a + (b * cube);
            curvatures[i] = 1 + (a * square) + (b * (inverse - cube));
            peakedness[i] = (cube * square) - (root - inverse);
        }

        return new SourceMoments(cost, gradient.AddDiagonal(-1), means[..Size], slopes, curvatures, peakedness);
    }
}
