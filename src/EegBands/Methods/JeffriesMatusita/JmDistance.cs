using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>The Jeffries-Matusita distance between classes taken as Gaussian: from 0 to √2.</summary>
internal static class JmDistance
{
    /// <summary>
    /// The mean over pairs of classes, weighted by the products of their priors (the paper's equation 4, normalized).
    /// </summary>
    public static double Of(Matrix features, int[] labels, int classCount)
    {
        Moments[] classes = new Moments[classCount];
        for (int k = 0; k < classCount; k++)
        {
            classes[k] = MomentsOf(features, labels, k);
        }

        double sum = 0;
        double weights = 0;
        for (int i = 0; i < classCount; i++)
        {
            for (int j = i + 1; j < classCount; j++)
            {
                double weight = (double)classes[i].Count * classes[j].Count;
                sum += weight * Between(classes[i], classes[j]);
                weights += weight;
            }
        }

        return sum / weights;
    }

    private static double Between(Moments a, Moments b)
    {
        double bhattacharyya = Math.Max(0, Bhattacharyya(a, b));
        return Math.Sqrt(2 * (1 - Math.Exp(-bhattacharyya)));
    }

    /// <summary>Equation 3, with |(Σi + Σj) / 2| where the paper prints |Σi + Σj| / 2.</summary>
    private static double Bhattacharyya(Moments a, Moments b)
    {
        var pooled = new Cholesky(a.Covariance.Clone().Add(b.Covariance).Scale(0.5));
        double[] meanDifference = [.. a.Mean.Zip(b.Mean, (x, y) => x - y)];
        double squaredMahalanobis = pooled.Whiten(meanDifference).Sum(x => x * x);
        double logDeterminantRatio = pooled.LogDeterminant - ((a.LogDeterminant + b.LogDeterminant) / 2);
        return (squaredMahalanobis / 8) + (logDeterminantRatio / 2);
    }

    [MethodImpl(Lanes.Hot)]
    private static Moments MomentsOf(Matrix features, int[] labels, int label)
    {
        int size = features.Columns;
        int count = labels.AsSpan().Count(label);
        double[] values = features.Values;
        double[] mean = new double[size];
        var covariance = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            double sum = 0;
            for (int row = 0; row < labels.Length; row++)
            {
                sum += labels[row] == label ? values[(row * size) + i] : 0;
            }

            mean[i] = sum / count;
            for (int j = 0; j <= i; j++)
            {
                double products = 0;
                for (int row = 0; row < labels.Length; row++)
                {
                    if (labels[row] == label)
                    {
                        int at = row * size;
                        products += (values[at + i] - mean[i]) * (values[at + j] - mean[j]);
                    }
                }

                covariance[i, j] = products / (count - 1);
            }
        }

        // Features that repeat each other, as two channels do after an average reference, would otherwise be
        // scored on rounding.
        covariance.Shrink(1e-7);
        return new Moments(count, mean, covariance, new Cholesky(covariance).LogDeterminant);
    }

    private readonly record struct Moments(int Count, double[] Mean, Matrix Covariance, double LogDeterminant);
}
