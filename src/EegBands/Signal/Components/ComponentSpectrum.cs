namespace EegBands;

/// <summary>A component's density from 1 to 100 Hz, in steps of 1 Hz.</summary>
internal sealed record ComponentSpectrum(FrequencyGrid Grid, double[] Density)
{
    private const double HumHalfWidth = 2;

    public double PeakFrequency => Grid[Statistics.ArgMax(Density)];

    public double HumShare => Density.Where((_, bin) => IsHum(Grid[bin])).Sum() / Density.Sum();

    /// <param name="sources">Whole seconds end to end, so no segment overlaps two of them.</param>
    /// <param name="rate">The sample rate.</param>
    /// <param name="work">The context.</param>
    public static ComponentSpectrum[] Of(float[][] sources, double rate, WorkContext work)
    {
        int length = sources[0].Length;
        WelchPlan plan = new WelchSettings(Overlap: 0, MaxFrequency: 100).Plan(rate, length);
        double[]?[] densities = Welch.Estimate(
            plan,
            sources.Length,
            k => [new(sources[k], 0, length, 0, length)],
            work
        );
        return [.. densities.Select(density => new ComponentSpectrum(plan.Grid, density!))];
    }

    /// <summary>The densities between two frequencies, but for those of the mains.</summary>
    public double[] Between(double low, double high) =>
        [.. Grid.Within(low, high).Where(bin => !IsHum(Grid[bin])).Select(bin => Density[bin])];

    private static bool IsHum(double hertz) => QualityMeter.Mains.Any(mains => Math.Abs(hertz - mains) <= HumHalfWidth);
}
