using MathNet.Numerics;

namespace EegBands;

/// <summary>
/// The 1/f part of a spectrum. It is straight over log frequency, unless one with a knee fits clearly better.
/// </summary>
internal sealed class Background
{
    private const double DecibelsPerLog = 4.342944819032518;

    // A bin is on the line if it is within so many deviations of the noise, or within what real backgrounds bend by.
    private const double Deviations = 2.5;
    private const double LeastTolerance = 1;

    // Leaving out far bins makes the line noisier than plain least squares would be.
    private const double CostOfRobustness = 1.5;

    // In units of one bin's variance. The skirts of a peak look a little like a knee, so it takes four deviations.
    private const double CostOfAKnee = 16;

    private readonly double _logVariance;
    private readonly BackgroundFit _straight;
    private readonly BackgroundFit _fit;

    public Background(PooledSpectrum spectrum)
    {
        // The logarithm of a gamma variable is low on average, by ln k − ψ(k), and its variance is about 1/k + 1/2k².
        double shape = spectrum.Averages;
        double bias = Math.Log(shape) - SpecialFunctions.DiGamma(shape);
        _logVariance = (1 / shape) + (1 / (2 * shape * shape)) + (1 / (6 * shape * shape * shape));
        double[] decibels = [.. spectrum.Density.Select(power => DecibelsPerLog * (Math.Log(power) + bias))];
        var fitter = new BackgroundFitter(spectrum.Grid, decibels, Math.Max(LeastTolerance, Deviations * Noise));
        _straight = fitter.Straight();

        double cost = CostOfAKnee / (Deviations * Deviations);
        _fit = fitter.Bent() is { } bent && fitter.Misfit(bent) + cost < fitter.Misfit(_straight) ? bent : _straight;
    }

    /// <summary>On the straight line, the power falls as 1 / f to this.</summary>
    public double Exponent => _straight.Exponent;

    /// <summary>The logarithm, to base 10, of the straight line's density at 1 Hz.</summary>
    public double Offset => _straight.Line.At(0) / 10;

    /// <summary>
    /// In Hz, where the power has fallen to half of its level part; null if the background is straight.
    /// </summary>
    public double? Knee => _fit == _straight ? null : _fit.Bend.HalfPower(_fit.Exponent);

    public double? ExponentAboveKnee => _fit == _straight ? null : _fit.Exponent;

    /// <summary>The standard deviation of one bin, in decibels.</summary>
    public double Noise => DecibelsPerLog * Math.Sqrt(_logVariance);

    public double DensityAt(int bin) => Math.Pow(10, _fit.At(bin) / 10);

    /// <summary>The variance of the background's natural logarithm at a bin, which grows towards the ends.</summary>
    public double VarianceAt(int bin)
    {
        (_, double[] places, _, int[] onLine) = _fit;
        double mean = onLine.Average(i => places[i]);
        double spread = onLine.Sum(i => Math.Pow(places[i] - mean, 2));
        double leverage = (1.0 / onLine.Length) + (Math.Pow(places[bin] - mean, 2) / spread);
        double sharing = onLine.Length / PooledSpectrum.IndependentBins(onLine.Length);
        return CostOfRobustness * sharing * leverage * _logVariance;
    }
}
