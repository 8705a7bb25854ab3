namespace EegBands;

/// <summary>Which frequencies some signals still hold. It is measured, since few files state their filters.</summary>
/// <param name="HasSlow">Whether 1-3 Hz is there.</param>
/// <param name="Highest">Where a low-pass sets in, or else 0.45 of the rate, in Hz.</param>
internal sealed record Passband(bool HasSlow, double Highest)
{
    // A filter has cut where the density is this share of the least that EEG has there.
    private const double Cut = 0.1;

    // Above the beta band, EEG falls no faster than 1 / f to this power.
    private const double SteepestFall = 3;
    private const double MiddleOfBeta = 17;

    // A low-pass is noticed about so many hertz above its corner.
    private const double Overshoot = 4;
    private const double HalfWidthOfNotch = 3;

    /// <summary>The spectra that <see cref="Of"/> needs.</summary>
    public static WelchSettings Welch { get; } = new(MinFrequency: 0, MaxFrequency: 100);

    /// <param name="densities">One for each channel and epoch.</param>
    /// <param name="grid">Their frequencies.</param>
    /// <param name="rate">The sample rate.</param>
    public static Passband Of(IReadOnlyList<double[]> densities, FrequencyGrid grid, double rate)
    {
        double[][] some = [.. QualityWindows.Spread(densities.Count, 101).Select(i => densities[i])];
        double Level(double low, double high)
        {
            int nearest = Math.Min(grid.Count - 1, (int)Math.Round((low + high) / 2 / grid.Step));
            int[] bins = [.. grid.Within(low, high).DefaultIfEmpty(nearest)];
            return Statistics.Median(some.Select(density => density[bins[0]..(bins[^1] + 1)].Average()));
        }

        bool hasSlow = Level(1, 3) > Cut * Level(5, 8);
        double beta = Math.Min(Level(13, 17), Level(17, 21));
        double top = Math.Min(Welch.MaxFrequency, 0.45 * rate);
        for (double hertz = 22; hertz <= top; hertz += 2)
        {
            double least = beta * Math.Pow(MiddleOfBeta / hertz, SteepestFall);
            if (!IsNearMains(hertz) && Level(hertz - 1, hertz + 1) <= Cut * least)
            {
                return new Passband(hasSlow, hertz - Overshoot);
            }
        }

        return new Passband(hasSlow, top);
    }

    public static bool IsNearMains(double hertz) =>
        QualityMeter.Mains.Any(mains =>
            Math.Abs(hertz - (mains * Math.Max(1, Math.Round(hertz / mains)))) <= HalfWidthOfNotch
        );
}
