namespace EegBands;

/// <summary>A Welch spectrum of Hann segments with half overlap, and how noisy it is.</summary>
/// <param name="Grid">The bins.</param>
/// <param name="Density">In µV²/Hz, all above 0.</param>
/// <param name="Averages">
/// How many independent periodograms it is worth. A bin is gamma distributed with this shape.
/// </param>
internal sealed record PooledSpectrum(FrequencyGrid Grid, double[] Density, double Averages)
{
    // How the power of Gaussian noise is correlated between segments that half overlap, and between bins 1 and 2 apart.
    private const double NextSegment = 1.0 / 36;
    private const double NextBin = 4.0 / 9;
    private const double SecondBin = 1.0 / 36;

    /// <summary>Null if the channel is flat or missing throughout.</summary>
    public static PooledSpectrum? Estimate(SignalPool pool, int channel, WelchPlan plan, WorkContext work)
    {
        List<Stretch> segments = pool.Segments(channel, plan);
        double[][] periodograms =
        [
            .. Welch.Estimate(plan, segments.Count, i => [segments[i]], work).OfType<double[]>(),
        ];
        double[] density = new double[plan.Grid.Count];
        foreach (double[] periodogram in periodograms)
        {
            SpanMath.MultiplyAdd(periodogram, 1.0 / periodograms.Length, density, density);
        }

        if (!density.All(double.IsNormal))
        {
            return null;
        }

        return new PooledSpectrum(plan.Grid, density, AveragesOf(EffectiveCount(periodograms, density)));
    }

    /// <summary>How many independent periodograms so many segments are worth.</summary>
    public static double AveragesOf(double count) => count / (1 + (2 * NextSegment * (1 - (1 / count))));

    /// <summary>How many independent bins so many adjacent ones are worth.</summary>
    public static double IndependentBins(int count)
    {
        double shared = (NextBin * (count - 1)) + (SecondBin * Math.Max(0, count - 2));
        return count / (1 + (2 * shared / count));
    }

    /// <summary>
    /// A few loud segments decide the mean, which is then as noisy as they are few. With each segment's level as its
    /// weight, the count is (Σw)² / Σw².
    /// </summary>
    private static double EffectiveCount(double[][] periodograms, double[] density)
    {
        double sum = 0;
        double squares = 0;
        foreach (double[] periodogram in periodograms)
        {
            double level = 0;
            for (int bin = 0; bin < density.Length; bin++)
            {
                level += periodogram[bin] / density[bin];
            }

            sum += level;
            squares += level * level;
        }

        return sum * sum / squares;
    }
}
