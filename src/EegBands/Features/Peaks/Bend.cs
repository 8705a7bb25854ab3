namespace EegBands;

/// <summary>
/// The axis on which a background is a straight line. Without a knee it is log f. With one it is level below the knee
/// and log f above: log(kᵐ + fᵐ) / m.
/// </summary>
/// <param name="Corner">k, in Hz; 0 for no knee.</param>
/// <param name="Sharpness">m.</param>
internal readonly record struct Bend(double Corner, double Sharpness)
{
    private const double StepInOctaves = 0.25;

    // That of a simple low-pass, and a sharper one.
    private static readonly double[] Sharpnesses = [2, 4];

    public static Bend None => new(0, 1);

    public static IEnumerable<Bend> Between(double lowest, double highest)
    {
        for (double corner = lowest; corner <= highest; corner *= Math.Pow(2, StepInOctaves))
        {
            foreach (double sharpness in Sharpnesses)
            {
                yield return new Bend(corner, sharpness);
            }
        }
    }

    public double Axis(double hertz) =>
        Math.Log10(Math.Pow(Corner, Sharpness) + Math.Pow(hertz, Sharpness)) / Sharpness;

    /// <summary>Where a background that falls with this exponent has half of its power at 0 Hz.</summary>
    public double HalfPower(double exponent) => Corner * Math.Pow(Math.Pow(2, Sharpness / exponent) - 1, 1 / Sharpness);
}
