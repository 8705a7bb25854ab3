using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Expectation-maximization for one class's rows. A constant 1 leads each row, so that one matrix product gives a
/// component's count, sum and scatter, and one more gives every row's Mahalanobis distance.
/// </summary>
internal sealed unsafe class MixtureEm : IDisposable
{
    // Rows are handled in blocks that stay in the first-level cache.
    private const int Block = 96;

    // Smaller responsibilities would make denormal products, which are slow.
    private const float LowestLogResponsibility = -25;

    private readonly Matrix _rows;
    private readonly double[] _centre;
    private readonly int _count;
    private readonly int _size;
    private readonly int _stride;
    private readonly int _blocks;
    private readonly int _componentCount;
    private readonly Scratch _byRow;
    private readonly Scratch _byColumn;
    private readonly Scratch _temporary;
    private readonly Scratch _square;
    private readonly Scratch _moments;
    private readonly float[][] _responsibilities;

    public MixtureEm(Matrix rows, int componentCount)
    {
        _centre = rows.ColumnMeans();
        _rows = rows.MinusRow(_centre);
        _count = rows.Rows;
        _size = rows.Columns + 1;
        _blocks = (rows.Rows + Block - 1) / Block;
        _stride = Lanes.RoundUp(_size);
        _componentCount = componentCount;
        _byRow = new Scratch((long)_blocks * Block * _stride);
        _byColumn = new Scratch((long)_blocks * Block * _size);
        _temporary = new Scratch(Block * _size);
        _square = new Scratch(_size * _stride);
        _moments = new Scratch(_size * _stride);
        _responsibilities = [.. Enumerable.Range(0, componentCount).Select(_ => new float[_blocks * Block])];
        for (int i = 0; i < _count; i++)
        {
            Span<float> row = _byRow.Slice((long)i * _stride, _size);
            row[0] = 1;
            SpanMath.Convert(_rows.Row(i), row[1..]);
        }

        for (int b = 0; b < _blocks; b++)
        {
            Transposer.Copy(RowBlock(b), _stride, ColumnBlock(b), Block, Block, _size);
        }
    }

    /// <summary>One start, from randomly chosen rows as the means.</summary>
    /// <param name="random">The start's own stream.</param>
    /// <param name="prior">The variances that a component with few rows falls back on.</param>
    /// <param name="mostSteps">The limit on steps.</param>
    /// <param name="tolerance">The change in mean log-likelihood below which it ends.</param>
    /// <param name="cancellation">Checked at every step.</param>
    public GaussianComponent[] Fit(
        Random random,
        double[] prior,
        int mostSteps,
        double tolerance,
        CancellationToken cancellation
    )
    {
        GaussianComponent[] mixture = RandomStart(random, prior);
        double previous = double.NaN;
        for (int step = 0; step < mostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double likelihood = SpanMath.Sum(Expect(mixture).AsSpan(0, _count)) / (double)_count;
            if (Math.Abs(likelihood - previous) < tolerance)
            {
                break;
            }

            previous = likelihood;
            mixture = [.. _responsibilities.Take(mixture.Length).Select(weights => Maximize(weights, prior))];
        }

        return mixture;
    }

    /// <summary>How many of the rows are likelier under one of the mixtures than under all the others.</summary>
    public int CountWonBy(int winner, GaussianComponent[][] mixtures)
    {
        float[][] likelihoods = [.. mixtures.Select(Expect)];
        bool IsWon(int row) => Array.TrueForAll(likelihoods, other => other[row] <= likelihoods[winner][row]);

        return Enumerable.Range(0, _count).Count(IsWon);
    }

    public void Dispose()
    {
        _byRow.Dispose();
        _byColumn.Dispose();
        _temporary.Dispose();
        _square.Dispose();
        _moments.Dispose();
    }

    private float* RowBlock(int block) => _byRow.Pointer + ((long)block * Block * _stride);

    private float* ColumnBlock(int block) => _byColumn.Pointer + ((long)block * Block * _size);

    private GaussianComponent[] RandomStart(Random random, double[] prior)
    {
        var whitener = Matrix.Create(prior.Length, prior.Length, (i, j) => i == j ? 1 / Math.Sqrt(prior[i]) : 0);
        IEnumerable<int> chosen = random.Shuffled(Enumerable.Range(0, _count)).Take(_componentCount);
        return [.. chosen.Select(row => new GaussianComponent(LogScale: 0, Uncentre(_rows.Row(row)), whitener))];
    }

    private double[] Uncentre(ReadOnlySpan<double> mean)
    {
        double[] result = new double[mean.Length];
        SpanMath.Add(mean, _centre, result);
        return result;
    }

    /// <summary>Sets the responsibilities, and returns each row's log-likelihood.</summary>
    [MethodImpl(Lanes.Hot)]
    private float[] Expect(GaussianComponent[] mixture)
    {
        float[] largest = new float[_blocks * Block];
        float[] total = new float[largest.Length];
        Array.Fill(largest, float.MinValue);
        for (int m = 0; m < mixture.Length; m++)
        {
            LogDensities(mixture[m], _responsibilities[m]);
            SpanMath.Max(largest, _responsibilities[m], largest);
        }

        foreach (float[] r in _responsibilities.AsSpan(0, mixture.Length))
        {
            SpanMath.Subtract(r, largest, r);
            SpanMath.Max(r, LowestLogResponsibility, r);
            SpanMath.Exp(r);
            SpanMath.Add(total, r, total);
        }

        foreach (float[] r in _responsibilities.AsSpan(0, mixture.Length))
        {
            SpanMath.Divide(r, total, r);
        }

        SpanMath.Log(total);
        SpanMath.Add(total, largest, total);
        return total;
    }

    [MethodImpl(Lanes.Hot)]
    private void LogDensities(GaussianComponent component, float[] target)
    {
        // [0 0; −W·mean W] times [1; x] is W·(x − mean), and is still lower triangular.
        double[] mean = new double[_size - 1];
        SpanMath.Subtract(component.Mean, _centre, mean);
        _square.Span.Clear();
        for (int i = 1; i < _size; i++)
        {
            Span<double> row = component.Whitener.Row(i - 1)[..i];
            _square.Pointer[i * _stride] = (float)-SpanMath.Dot(row, mean.AsSpan(0, i));
            SpanMath.Convert(row, _square.Slice((i * _stride) + 1, i));
        }

        fixed (float* densities = target)
        {
            for (int b = 0; b < _blocks; b++)
            {
                var shape = new ProductShape(_size, Block, _size) { LeftIsLower = true };
                MatrixProduct.Multiply(new(_square.Pointer, _stride, 1), ColumnBlock(b), _temporary.Pointer, shape);
                ColumnKernels.SumSquares(_temporary.Pointer, _size, Block, densities + (b * Block));
            }
        }

        SpanMath.Multiply(target, -0.5f, target);
        SpanMath.Add(target, (float)component.LogScale, target);
    }

    /// <summary>Sets the moments to the weighted sum of [1; x]·[1; x]ᵀ: the count, the sums and the scatter.</summary>
    [MethodImpl(Lanes.Hot)]
    private void SumMoments(float[] responsibilities)
    {
        fixed (float* weights = responsibilities)
        {
            for (int b = 0; b < _blocks; b++)
            {
                ColumnKernels.Scale(ColumnBlock(b), _size, Block, weights + (b * Block), _temporary.Pointer);
                var shape = new ProductShape(_size, _stride, Block) { LowerOnly = true, Adds = b > 0 };
                MatrixProduct.Multiply(new(_temporary.Pointer, Block, 1), RowBlock(b), _moments.Pointer, shape);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private GaussianComponent Maximize(float[] responsibilities, double[] prior)
    {
        SumMoments(responsibilities);

        // A conjugate prior worth d + 2 rows (Fraley and Raftery 2007) keeps a small component from collapsing.
        int d = _size - 1;
        double count = _moments.Pointer[0];
        double pull = (d + 2) / (count + d + 2);
        double[] mean = new double[d];
        var covariance = new Matrix(d, d);
        for (int i = 0; i < d; i++)
        {
            float* row = _moments.Pointer + ((i + 1) * _stride);
            mean[i] = row[0] / count;
            for (int j = 0; j <= i; j++)
            {
                covariance[i, j] = (1 - pull) * ((row[j + 1] / count) - (mean[i] * mean[j]));
            }

            covariance[i, i] += pull * prior[i];
        }

        return GaussianComponent.Create(count / _count, Uncentre(mean), covariance);
    }
}
