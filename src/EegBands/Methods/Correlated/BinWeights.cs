namespace EegBands;

/// <summary>
/// Weights for the bins of a group, in place of the paper's 1/l. They are never negative, and sum to one.
/// </summary>
internal static class BinWeights
{
    /// <summary>
    /// Bins are first put on one scale, as power falls with frequency. With classes, a bin then counts by the share of
    /// its log power's spread that lies between them; without, by the inverse of its noise around the group's common
    /// source (equation 3).
    /// </summary>
    public static double[] Fit(Matrix power, int[] bins, int[] labels)
    {
        Matrix logs = Matrix.Create(power.Rows, bins.Length, (row, j) => Statistics.LogPower(power[row, bins[j]]));
        double[] levels = logs.ColumnMeans();
        logs = logs.MinusRow(levels);
        double[] source = [.. Enumerable.Range(0, logs.Rows).Select(row => logs.Row(row).ToArray().Average())];
        bool hasClasses = labels.Any(label => label != labels[0]);

        double[] weights = new double[bins.Length];
        for (int j = 0; j < bins.Length; j++)
        {
            double[] bin = logs.Column(j);
            double merit = hasClasses ? Separation(bin, labels) : InverseNoise(bin, source);
            weights[j] = merit / Math.Exp(levels[j]);
        }

        double sum = weights.Sum();
        return [.. weights.Select(weight => weight / sum)];
    }

    private static double Separation(double[] centred, int[] labels)
    {
        double between = 0;
        foreach (int label in labels.Distinct())
        {
            double[] members = [.. centred.Where((_, row) => labels[row] == label)];
            between += members.Length * Math.Pow(members.Average(), 2);
        }

        // Noise alone explains a share of about 1/n. It is added so that no bin gets a weight of nothing by chance.
        return Math.Sqrt((between / Spread(centred)) + (1.0 / centred.Length));
    }

    private static double InverseNoise(double[] centred, double[] source)
    {
        double noise = centred.Zip(source, (value, common) => Math.Pow(value - common, 2)).Sum();
        return 1 / (noise + (0.01 * Spread(centred)));
    }

    private static double Spread(double[] centred) => centred.Sum(value => value * value) + 1e-12;
}
