using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Expectation-maximization for one class's rows.</summary>
internal sealed class MixtureEm : IDisposable
{
    // Smaller responsibilities would make denormal products, which are slow.
    private const float LowestLogResponsibility = -25;

    private readonly Matrix _rows;
    private readonly double[] _centre;
    private readonly int _count;
    private readonly MixtureRows _lanes;
    private readonly Matrix _allMoments;
    private readonly float[][] _responsibilities;

    public MixtureEm(Matrix rows, int componentCount)
    {
        _centre = rows.ColumnMeans();
        _rows = rows.MinusRow(_centre);
        _count = rows.Rows;
        _lanes = new MixtureRows(_rows, componentCount);
        _allMoments = _lanes.Moments([
            [.. Enumerable.Repeat(1f, _lanes.PaddedCount)],
        ])[0];
        _responsibilities = [.. Enumerable.Range(0, componentCount).Select(_ => new float[_lanes.PaddedCount])];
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
            mixture = Array.ConvertAll(Moments(mixture.Length), moments => Maximize(moments, prior));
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

    public void Dispose() => _lanes.Dispose();

    private GaussianComponent[] RandomStart(Random random, double[] prior)
    {
        var whitener = Matrix.Create(prior.Length, prior.Length, (i, j) => i == j ? 1 / Math.Sqrt(prior[i]) : 0);
        IEnumerable<int> chosen = random.Shuffled(Enumerable.Range(0, _count)).Take(_responsibilities.Length);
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
        float[] largest = new float[_lanes.PaddedCount];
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
        double[] mean = new double[_centre.Length];
        SpanMath.Subtract(component.Mean, _centre, mean);
        _lanes.SquaredDistances(component.Whitener, mean, target);
        SpanMath.Multiply(target, -0.5f, target);
        SpanMath.Add(target, (float)component.LogScale, target);
    }

    /// <summary>A row's responsibilities add up to 1, so the largest component has what the others leave.</summary>
    private Matrix[] Moments(int componentCount)
    {
        List<float[]> others = [.. _responsibilities.Take(componentCount)];
        int largest = others.IndexOf(others.MaxBy(weights => SpanMath.Sum<float>(weights.AsSpan(0, _count)))!);
        others.RemoveAt(largest);
        List<Matrix> moments = [.. _lanes.Moments([.. others])];
        Matrix rest = _allMoments.Clone();
        moments.ForEach(other => SpanMath.Subtract<double>(rest.Values, other.Values, rest.Values));
        moments.Insert(largest, rest);
        return [.. moments];
    }

    [MethodImpl(Lanes.Hot)]
    private GaussianComponent Maximize(Matrix moments, double[] prior)
    {
        // A conjugate prior worth d + 2 rows (Fraley and Raftery 2007) keeps a small component from collapsing.
        int d = _centre.Length;
        double count = moments[0, 0];
        double pull = (d + 2) / (count + d + 2);
        double[] mean = new double[d];
        var covariance = new Matrix(d, d);
        for (int i = 0; i < d; i++)
        {
            Span<double> sums = moments.Row(i + 1);
            Span<double> row = covariance.Row(i)[..(i + 1)];
            mean[i] = sums[0] / count;
            SpanMath.Multiply(sums.Slice(1, i + 1), (1 - pull) / count, row);
            SpanMath.MultiplyAdd(mean.AsSpan(0, i + 1), -(1 - pull) * mean[i], row, row);
            row[i] += pull * prior[i];
        }

        return GaussianComponent.Create(count / _count, Uncentre(mean), covariance);
    }
}
