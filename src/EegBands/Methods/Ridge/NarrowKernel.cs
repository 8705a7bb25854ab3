using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>The trials' dot products in one narrow band. Its powers and its covariances count alike.</summary>
internal sealed class NarrowKernel
{
    private readonly Standardizer _scaler;
    private readonly Matrix _scaled;
    private readonly double _size;

    /// <param name="features">A row a trial: the channels' log powers, and then any covariances.</param>
    /// <param name="channelCount">The number of channels.</param>
    public NarrowKernel(Matrix features, int channelCount)
    {
        Standardizer plain = Standardizer.Fit(features);
        _scaler = plain with
        {
            Scales = [.. PowerScales(plain, channelCount), .. CovarianceScales(plain, channelCount)],
        };
        _scaled = _scaler.Apply(features);
        Products = _scaled.TimesTransposed(_scaled);

        double diagonal = Enumerable.Range(0, Products.Rows).Sum(i => Products[i, i] * Products[i, i]);
        _size = Math.Sqrt(Math.Max(1e-24, SpanMath.SumOfSquares(Products.Values) - diagonal));
    }

    public Matrix Products { get; }

    public double[] Means => _scaler.Means;

    public long Bytes => sizeof(double) * (_scaled.Values.LongLength + Products.Values.LongLength);

    /// <summary>yᵀ·K·y over the pairs of trials that are independent, relative to the kernel's size.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Agreement(double[] centredTarget, int[][] groups)
    {
        double sum = 0;
        foreach (int[] group in groups)
        {
            foreach (int i in group)
            {
                double own = 0;
                foreach (int j in group)
                {
                    own += Products[i, j] * centredTarget[j];
                }

                sum += centredTarget[i] * (SpanMath.Dot(Products.Row(i), centredTarget) - own);
            }
        }

        return sum / _size;
    }

    /// <summary>From a weight a trial back to a weight a feature, on the features' own scales.</summary>
    public double[] Coefficients(Matrix duals, double weight)
    {
        double[] coefficients = duals.Times(_scaled).Scale(weight).Values;
        SpanMath.Divide(coefficients, _scaler.Scales, coefficients);
        return coefficients;
    }

    /// <summary>Each channel gets the same variance, and together they have 1.</summary>
    private static IEnumerable<double> PowerScales(Standardizer plain, int channelCount) =>
        plain.Scales.Take(channelCount).Select(scale => scale * Math.Sqrt(channelCount));

    /// <summary>
    /// The matrices keep their geometry, in which an off-diagonal element counts twice, and have variance 1.
    /// </summary>
    private static double[] CovarianceScales(Standardizer plain, int channelCount)
    {
        double[] deviations = plain.Scales[channelCount..];
        double[] counts = [.. deviations.Select(_ => 2.0)];
        for (int c = 1; c <= channelCount && counts.Length > 0; c++)
        {
            counts[LaneEigenSolver.PackedLength(c) - 1] = 1;
        }

        double variance = deviations.Zip(counts, (deviation, count) => count * deviation * deviation).Sum();
        return [.. counts.Select(count => Math.Sqrt(variance / count))];
    }
}
