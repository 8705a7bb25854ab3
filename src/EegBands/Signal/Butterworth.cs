using System.Numerics;

namespace EegBands;

/// <summary>
/// Butterworth filters of design order 4, equal to SciPy's <c>butter(4, …)</c>, and its <c>iirnotch</c>.
/// </summary>
internal static class Butterworth
{
    private const double NotchQuality = 30;

    private static readonly Complex[] Poles =
    [
        Complex.FromPolarCoordinates(1, 5 * Math.PI / 8),
        Complex.FromPolarCoordinates(1, 7 * Math.PI / 8),
    ];

    public static FilterSection[] LowPass(double cutoff, double rate)
    {
        double g = Prewarp(cutoff, rate);
        return [.. Poles.Select(Damping).Select(k => new FilterSection(g, k, Direct: 0, Band: 0, Low: 1))];
    }

    public static FilterSection[] HighPass(double cutoff, double rate)
    {
        double g = Prewarp(cutoff, rate);
        return [.. Poles.Select(Damping).Select(k => new FilterSection(g, k, Direct: 1, Band: -k, Low: -1))];
    }

    /// <summary>Four sections: each prototype pole p becomes the two roots of s² − p·B·s + ω₀².</summary>
    public static FilterSection[] BandPass(double low, double high, double rate)
    {
        double lower = Prewarp(low, rate);
        double upper = Prewarp(high, rate);
        double width = upper - lower;
        List<FilterSection> sections = [];
        foreach (Complex pole in Poles)
        {
            Complex centre = pole * width / 2;
            Complex spread = Complex.Sqrt((centre * centre) - (lower * upper));
            sections.Add(BandSection(centre + spread, width));
            sections.Add(BandSection(centre - spread, width));
        }

        return [.. sections];
    }

    public static FilterSection Notch(double frequency, double rate)
    {
        double g = Prewarp(frequency, rate);
        double k = Prewarp(frequency / NotchQuality, rate) * (1 + (g * g)) / g;
        return new FilterSection(g, k, Direct: 1, Band: -k, Low: 0);
    }

    /// <summary>The odd extension that <c>sosfiltfilt</c> adds at each end.</summary>
    public static int Padding(int sectionCount) => 3 * ((2 * sectionCount) + 1);

    private static FilterSection BandSection(Complex root, double width)
    {
        double g = root.Magnitude;
        return new FilterSection(g, Damping(root) / g, Direct: 0, Band: width / g, Low: 0);
    }

    private static double Damping(Complex pole) => -2 * pole.Real;

    private static double Prewarp(double frequency, double rate) => Math.Tan(Math.PI * frequency / rate);
}
