namespace EegBands;

/// <summary>Turns decision values into probabilities.</summary>
internal static class Calibration
{
    private const double LowestSlope = 0.05;
    private const double HighestSlope = 1000;
    private const int Bisections = 40;

    /// <summary>
    /// Platt's sigmoid without an offset, so that the probability is one half exactly where the decision changes. A
    /// margin is a held-out decision, positive when it was right. The slope stays above zero, or a useless classifier's
    /// decisions would be reversed.
    /// </summary>
    public static double Slope(IReadOnlyList<double> margins)
    {
        // A target just short of certainty keeps the slope finite when every decision was right.
        double target = (margins.Count + 2.0) / (margins.Count + 4);
        double low = LowestSlope;
        double high = HighestSlope;
        for (int step = 0; step < Bisections; step++)
        {
            double slope = Math.Sqrt(low * high);
            double gradient = margins.Sum(margin => margin * (target - Sigmoid(slope * margin)));
            if (gradient > 0)
            {
                low = slope;
            }
            else
            {
                high = slope;
            }
        }

        return low;
    }

    private static double Sigmoid(double x) => 1 / (1 + Math.Exp(-x));
}
