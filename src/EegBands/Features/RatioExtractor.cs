namespace EegBands;

/// <summary>Contrasts of the five Niedermeyer band powers (Abdollahi and Motie-Nasrabadi).</summary>
internal static class Ratios
{
    /// <summary>Rectangular 2 s windows with half overlap, so that a band's power is its share of the variance, by Parseval.</summary>
    public static WelchSettings Welch { get; } = new(2, 0.5, Taper.Rectangular, 0, Limits.HighestRate);

    public static bool Includes(Feature feature) => feature is >= Feature.CombinedIndex and <= Feature.ThetaGamma;

    /// <summary>Delta, theta, alpha, beta and gamma.</summary>
    public static BinSum[] Bands(FrequencyGrid grid) =>
        [
            .. TextbookBands.Niedermeyer.Select(band =>
                grid.Within(band.Low, band.High) is { Length: > 0 } bins
                    ? BinSum.Power(0, bins, grid)
                    : throw new EegException(
                        Problem.InvalidBand,
                        Invariant(
                            $"The {band.Name} band holds no frequency bin: bins are {grid.Step:0.###} Hz apart and end at {grid[grid.Count - 1]} Hz. "
                        )
                            + "Band ratios need a sample rate of 70 Hz or more, and windows of a quarter of a second or more."
                    )
            ),
        ];

    /// <summary>(A − B) / (A + B); 0 where both are silent.</summary>
    public static double Of(Feature feature, double[] powers)
    {
        (double delta, double theta, double alpha, double beta, double gamma) = (
            powers[0],
            powers[1],
            powers[2],
            powers[3],
            powers[4]
        );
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
}

/// <summary>One ratio on each of some channels.</summary>
internal sealed record RatioExtractor(Feature Feature, SampleWindow Window, int[] Channels) : IFeatureExtractor
{
    public Matrix Extract(TrialSet trials, WorkContext work)
    {
        var spectra = new TrialSpectra(trials, Ratios.Welch, Window, work);
        BinSum[] bands = Ratios.Bands(spectra.Grid);
        return Matrix.Create(trials.Count, Channels.Length, (trial, c) =>
            Ratios.Of(Feature, [.. bands.Select(band => band.Of(spectra[trial, Channels[c]]))])
        );
    }
}
