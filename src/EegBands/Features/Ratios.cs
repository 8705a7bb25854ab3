namespace EegBands;

/// <summary>Contrasts of the five Niedermeyer band powers (Abdollahi and Motie-Nasrabadi).</summary>
internal static class Ratios
{
    /// <summary>
    /// Rectangular 2 s windows with half overlap, so that a band's power is its share of the variance, by Parseval.
    /// </summary>
    public static WelchSettings Welch { get; } = new(2, 0.5, Taper.Rectangular, 0, Limits.HighestRate);

    public static bool Includes(Feature feature) => feature is >= Feature.CombinedIndex and <= Feature.ThetaGamma;

    /// <summary>Delta, theta, alpha, beta and gamma.</summary>
    public static BinSum[] Bands(FrequencyGrid grid) =>
        [.. TextbookBands.Niedermeyer.Select(band => PowerOf(band, grid))];

    /// <summary>(A − B) / (A + B); 0 where both are silent.</summary>
    public static double Of(Feature feature, double[] powers)
    {
        double delta = powers[0];
        double theta = powers[1];
        double alpha = powers[2];
        double beta = powers[3];
        double gamma = powers[4];
        (double a, double b) = feature switch
        {
            Feature.AlphaBeta => (alpha, beta),
            Feature.AlphaGamma => (alpha, gamma),
            Feature.DeltaBeta => (delta, beta),
            Feature.DeltaGamma => (delta, gamma),
            Feature.ThetaBeta => (theta, beta),
            Feature.ThetaGamma => (theta, gamma),
            _ => (delta + theta + alpha, beta + gamma),
        };
        return a + b > 0 ? (a - b) / (a + b) : 0;
    }

    private static BinSum PowerOf(BandSpec band, FrequencyGrid grid)
    {
        int[] bins = grid.Within(band.Low, band.High);
        if (bins.Length == 0)
        {
            throw new EegException(
                Problem.InvalidBand,
                $"The {band.Name} band holds no frequency bin: "
                    + Invariant($"bins are {grid.Step:0.###} Hz apart and end at {grid[grid.Count - 1]} Hz. ")
                    + "Band ratios need a sample rate of 70 Hz or more, and windows of a quarter of a second or more."
            );
        }

        return BinSum.Power(0, bins, grid);
    }
}
