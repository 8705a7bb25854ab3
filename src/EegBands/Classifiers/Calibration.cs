namespace EegBands;

/// <summary>Turns decision values into probabilities.</summary>
internal static class Calibration
{
    /// <summary>
    /// Platt's sigmoid without an offset, so that the probability is one half exactly where the decision changes. A margin is a held-out
    /// decision, positive when it was right. The slope stays above zero, or a useless classifier's decisions would be reversed.
    /// </summary>
    public static double Slope(IReadOnlyList<double> margins)
    {
        double target = (margins.Count + 2.0) / (margins.Count + 4),
            low = 0.05,
            high = 1000;
        for (int step = 0; step < 40; step++)
        {
            double slope = Math.Sqrt(low * high),
                gradient = margins.Sum(margin => margin * (target - (1 / (1 + Math.Exp(-slope * margin)))));
            (low, high) = gradient > 0 ? (slope, high) : (low, slope);
        }

        return low;
    }
}
