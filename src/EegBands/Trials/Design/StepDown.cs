namespace EegBands;

/// <summary>
/// Corrects several tests by their largest statistic under the same arrangements (Westfall and Young, 1993). Tests that
/// are alike then cost little more than one, where Holm's correction counts each in full.
/// </summary>
/// <param name="seen">Each test's statistic.</param>
/// <param name="arranged">Each test's statistic under every other arrangement.</param>
internal sealed class StepDown(double[] seen, double[][] arranged)
{
    /// <summary>Each test is set against the largest of those that are no larger than itself.</summary>
    public double[] PValues()
    {
        int[] rising = [.. Enumerable.Range(0, seen.Length).OrderBy(test => seen[test])];
        double[] pValues = new double[seen.Length];
        double[] largest = [.. arranged[rising[0]]];
        foreach (int test in rising)
        {
            Raise(largest, arranged[test]);
            pValues[test] = new NullDistribution(largest).PValue(seen[test]);
        }

        // A smaller statistic never gets a smaller p-value.
        for (int place = rising.Length - 2; place >= 0; place--)
        {
            pValues[rising[place]] = Math.Max(pValues[rising[place]], pValues[rising[place + 1]]);
        }

        return pValues;
    }

    /// <summary>Each test against its own statistics alone.</summary>
    public double[] Uncorrected() =>
        [.. arranged.Zip(seen, (own, statistic) => new NullDistribution(own).PValue(statistic))];

    /// <summary>The uncorrected p-value that a test needs, on average, to be significant among all.</summary>
    public double Level()
    {
        double[] largest = [.. arranged[0]];
        Array.ForEach(arranged, test => Raise(largest, test));
        double threshold = new NullDistribution(largest).Threshold ?? double.PositiveInfinity;
        double level = arranged.Average(test =>
            new NullDistribution(test).PValue(Math.Min(threshold, double.MaxValue))
        );
        return Math.Clamp(level, ExperimentDesign.Alpha / seen.Length, ExperimentDesign.Alpha);
    }

    private static void Raise(double[] largest, double[] statistics)
    {
        for (int i = 0; i < largest.Length; i++)
        {
            largest[i] = double.MaxNumber(largest[i], statistics[i]);
        }
    }
}
