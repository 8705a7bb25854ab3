using MathNet.Numerics.LinearAlgebra;

namespace EegBands.Tests;

using DoubleMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

/// <summary>One candidate's distance, straight from the definition, in double precision with MathNet.</summary>
internal static class PlainJm
{
    public static double[] Scores(Recording recording, Band[] bands, int pairs, JmCriterion criterion)
    {
        // Candidates that differ only in their window share one filtering.
        var filtered = new Fixtures<(double Low, double High), Recording>(edges =>
            recording.Filter(new FilterSettings { HighPass = edges.Low, LowPass = edges.High })
        );
        return [.. bands.Select(band => Score(filtered[(band.Low, band.High)], band, pairs, criterion))];
    }

    private static double Score(Recording recording, Band band, int pairs, JmCriterion criterion)
    {
        Epoch[] trials = recording.Trials();
        string[] channels =
        [
            .. recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Name),
        ];
        Range window = (int)Math.Round(band.Start!.Value * recording.SampleRate)..(int)
            Math.Round(band.End!.Value * recording.SampleRate);
        DoubleMatrix[] covariances =
        [
            .. trials.Select(trial => Scatter([.. channels.Select(name => trial.GetSamples(name)[window])])),
        ];
        int[] all = [.. Enumerable.Range(0, trials.Length)];
        int[][] classes =
        [
            .. all.GroupBy(i => trials[i].Label)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => group.ToArray()),
        ];

        var features = new Vector<double>[trials.Length];
        int parts = criterion == JmCriterion.InSample ? 1 : 3;
        for (int part = 0; part < parts; part++)
        {
            int[] held = [.. classes.SelectMany(own => own.Where((_, k) => k % parts == part))],
                rest = parts == 1 ? all : [.. all.Except(held)];
            Vector<double>[] filters =
            [
                .. classes
                    .Take(classes.Length == 2 ? 1 : classes.Length)
                    .SelectMany(own =>
                        Cssd(
                            [.. rest.Intersect(own).Select(i => covariances[i])],
                            [.. rest.Except(own).Select(i => covariances[i])],
                            pairs
                        )
                    ),
            ];
            Vector<double> Of(int i) =>
                Vector<double>.Build.DenseOfEnumerable(filters.Select(w => Math.Log(w * covariances[i] * w)));
            Vector<double> centre = rest.Select(Of).Aggregate((a, b) => a + b) / rest.Length;
            Array.ForEach(held, i => features[i] = Of(i) - centre);
        }

        var weighted = classes
            .SelectMany(
                (a, k) =>
                    classes
                        .Skip(k + 1)
                        .Select(b =>
                            (
                                Weight: a.Length * b.Length,
                                Distance: Distance([.. a.Select(i => features[i])], [.. b.Select(i => features[i])])
                            )
                        )
            )
            .ToList();
        return weighted.Sum(pair => pair.Weight * pair.Distance) / weighted.Sum(pair => pair.Weight);
    }

    private static DoubleMatrix Scatter(float[][] channels) =>
        DoubleMatrix.Build.Dense(channels.Length, channels.Length, (i, j) => Dot(channels[i], channels[j]));

    private static double Dot(float[] a, float[] b)
    {
        double sum = 0;
        for (int t = 0; t < a.Length; t++)
        {
            sum += (double)a[t] * b[t];
        }

        return sum;
    }

    private static IEnumerable<Vector<double>> Cssd(DoubleMatrix[] own, DoubleMatrix[] rest, int pairs)
    {
        int n = own[0].RowCount;
        DoubleMatrix Shrunk(DoubleMatrix[] group) =>
            group.Aggregate((a, b) => a + b) / group.Length is var mean
                ? (0.95 * mean) + (0.05 * mean.Trace() / n * DoubleMatrix.Build.DenseIdentity(n))
                : mean;
        DoubleMatrix a = Shrunk(own),
            whitener = (a + Shrunk(rest)).Cholesky().Factor.Inverse();
        DoubleMatrix vectors =
            whitener.Transpose() * (whitener * a * whitener.Transpose()).Evd(Symmetricity.Symmetric).EigenVectors;
        return vectors
            .EnumerateColumns()
            .Where((_, k) => k < pairs || k >= n - pairs)
            .Where((_, k) => n != 3 || pairs == 1 || k != 1);
    }

    private static double Distance(Vector<double>[] a, Vector<double>[] b)
    {
        static (Vector<double> Mean, DoubleMatrix Covariance) Moments(Vector<double>[] rows)
        {
            Vector<double> mean = rows.Aggregate((x, y) => x + y) / rows.Length;
            return (
                mean,
                rows.Select(row => (row - mean).OuterProduct(row - mean)).Aggregate((x, y) => x + y) / (rows.Length - 1)
            );
        }

        var (first, second) = (Moments(a), Moments(b));
        DoubleMatrix pooled = (first.Covariance + second.Covariance) / 2;
        Vector<double> difference = first.Mean - second.Mean;
        double bhattacharyya =
            (difference * pooled.Solve(difference) / 8)
            + (
                Math.Log(
                    pooled.Determinant() / Math.Sqrt(first.Covariance.Determinant() * second.Covariance.Determinant())
                ) / 2
            );
        return Math.Sqrt(2 * (1 - Math.Exp(-bhattacharyya)));
    }
}
