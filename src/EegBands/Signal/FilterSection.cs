namespace EegBands;

/// <summary>
/// A second-order section as a trapezoidal state-variable filter. It has the transfer function of the usual biquad, but
/// stays accurate in single precision when the cut-off is far below the sample rate.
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
