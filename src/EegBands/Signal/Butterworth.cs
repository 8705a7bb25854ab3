using System.Numerics;

namespace EegBands;

/// <summary>
/// A second-order section as a trapezoidal state-variable filter. It has the transfer function of the usual biquad, but stays
/// accurate in single precision when the cut-off is far below the sample rate.
/// </summary>
/// <param name="G">The prewarped natural frequency, tan(π·f / rate).</param>
/// <param name="K">The damping, 1 / Q.</param>
/// <param name="Direct">The weight of the input in the output.</param>
/// <param name="Band">The weight of the band-pass state.</param>
/// <param name="Low">The weight of the low-pass state.</param>
internal readonly record struct FilterSection(double G, double K, double Direct, double Band, double Low)
{
    public double A1 => 1 / (1 + (G * (G + K)));

    /// <summary>The samples in which the section's ringing falls by a factor of e.</summary>
    public double TimeConstant => -2 / Math.Log((1 + (G * (G - K))) * A1);
}

/// <summary>Butterworth filters of design order 4, equal to SciPy's <c>butter(4, …)</c>, and its <c>iirnotch</c>.</summary>
internal static class Butterworth
{
    private const double NotchQuality = 30;

    private static readonly Complex[] Poles =
    [
        Complex.FromPolarCoordinates(1, 5 * Math.PI / 8),
        Complex.FromPolarCoordinates(1, 7 * Math.PI / 8),
    ];

    public static FilterSection[] LowPass(double cutoff, double rate) =>
        [.. Poles.Select(pole => new FilterSection(Prewarp(cutoff, rate), -2 * pole.Real, 0, 0, 1))];

    public static FilterSection[] HighPass(double cutoff, double rate) =>
        [.. Poles.Select(pole => new FilterSection(Prewarp(cutoff, rate), -2 * pole.Real, 1, 2 * pole.Real, -1))];

    /// <summary>Four sections: each prototype pole p becomes the two roots of s² − p·B·s + ω₀².</summary>
    public static FilterSection[] BandPass(double low, double high, double rate)
    {
        double lower = Prewarp(low, rate),
            upper = Prewarp(high, rate),
            width = upper - lower;
        return
        [
            .. Poles
                .SelectMany(pole =>
                {
                    Complex centre = pole * width / 2,
                        spread = Complex.Sqrt((centre * centre) - (lower * upper));
                    return new[] { centre + spread, centre - spread };
                })
                .Select(root => new FilterSection(
                    root.Magnitude,
                    -2 * root.Real / root.Magnitude,
                    0,
                    width / root.Magnitude,
                    0
                )),
        ];
    }

    public static FilterSection Notch(double frequency, double rate)
    {
        double g = Prewarp(frequency, rate),
            k = Prewarp(frequency / NotchQuality, rate) * (1 + (g * g)) / g;
        return new FilterSection(g, k, 1, -k, 0);
    }

    /// <summary>The odd extension that <c>sosfiltfilt</c> adds at each end.</summary>
    public static int Padding(int sectionCount) => 3 * ((2 * sectionCount) + 1);

    private static double Prewarp(double frequency, double rate) => Math.Tan(Math.PI * frequency / rate);
}
