namespace EegBands;

/// <summary>
/// A straight line in decibels over some axis of frequency, through the bins that are neither on a peak nor in a
/// filter's roll-off.
/// </summary>
/// <param name="Bend">The axis.</param>
/// <param name="Places">Each bin's place on it.</param>
/// <param name="Line">The line.</param>
/// <param name="OnLine">The bins that it was fitted to.</param>
internal sealed record BackgroundFit(Bend Bend, double[] Places, Line Line, int[] OnLine)
{
    public double Exponent => -Line.Slope / 10;

    public double At(int bin) => Line.At(Places[bin]);
}
