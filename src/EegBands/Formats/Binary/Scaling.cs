namespace EegBands;

/// <summary>
/// value = (stored − Zero) × Gain. Subtracting first keeps single precision exact for 16- and 24-bit counts.
/// </summary>
internal readonly record struct Scaling(double Gain, double Zero)
{
    public static Scaling None => new(1, 0);

    /// <summary>Null when the ranges are empty or not finite.</summary>
    public static Scaling? FromRanges(double physicalMin, double physicalMax, double digitalMin, double digitalMax)
    {
        double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
        double zero = digitalMin - (physicalMin / gain);
        return float.IsNormal((float)gain) && float.IsFinite((float)zero) ? new Scaling(gain, zero) : null;
    }
}
