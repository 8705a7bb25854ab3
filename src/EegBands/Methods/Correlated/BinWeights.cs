namespace EegBands;

/// <summary>Weights for the bins of a group, in place of the paper's 1/l. They are never negative, and sum to one.</summary>
internal static class BinWeights
{
    /// <summary>
    /// Bins are first put on one scale, as power falls with frequency. With classes, a bin then counts by the share of its log
    /// power's spread that lies between them; without, by the inverse of its noise around the group's common source (equation 3).
    /// </summary>
    public static double[] Fit(Matrix power, int[] bins, int[] labels)
    {
        Matrix logs = Matrix.Create(power.Rows, bins.Length, (row, j) => Statistics.LogPower(power[row, bins[j]]));
        double[] levels = logs.ColumnMeans();
        logs = logs.MinusRow(levels);
        double[] source = [.. Enumerable.Range(0, logs.Rows).Select(row => logs.Row(row).ToArray().Average())];
        bool hasClasses = labels.Any(label => label != labels[0]);

        double Merit(double[] x)
        {
            double total = x.Sum(value => value * value) + 1e-12;
            if (!hasClasses)
            {
                return 1 / (x.Zip(source, (value, common) => Math.Pow(value - common, 2)).Sum() + (0.01 * total));
            }

            // Noise alone explains a share of about 1/n, which is added so that no bin gets a weight of nothing by chance.
            double between = x.Zip(labels)
                .GroupBy(pair => pair.Second, pair => pair.First)
                .Sum(group => group.Count() * Math.Pow(group.Average(), 2));
            return Math.Sqrt((between / total) + (1.0 / x.Length));
        }

        double[] weights = [.. levels.Select((level, j) => Merit(logs.Column(j)) / Math.Exp(level))];
        double sum = weights.Sum();
        return [.. weights.Select(weight => weight / sum)];
    }
}
