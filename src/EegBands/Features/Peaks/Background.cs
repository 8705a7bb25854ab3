using MathNet.Numerics;

namespace EegBands;

/// <summary>
/// The 1/f part of a spectrum: a straight line in decibels over log frequency, through the bins that are neither on a
/// peak nor in a filter's roll-off.
/// </summary>
internal sealed class Background
{
    private const double DecibelsPerLog = 4.342944819032518;

    // A bin is on the line if it is within so many deviations of the noise, or within what real backgrounds bend by.
    private const double Deviations = 2.5;
    private const double LeastTolerance = 1;

    // The exponents that the first, rough search tries. A filter's roll-off is steeper than any of them.
    private const double LowestExponent = -1;
    private const double ExponentStep = 0.1;
    private const int ExponentCount = 51;
    private const int MostAnchors = 40;

    // Decibels by which a filter takes the end of the spectrum down.
    private const double LeastRollOff = 10;

    private const int Refinements = 4;
    private const int FewestOnLine = 4;

    // Leaving out far bins makes the line noisier than plain least squares would be.
    private const double CostOfRobustness = 1.5;

    private readonly double[] _logFrequency;
    private readonly double[] _decibels;
    private readonly double _logVariance;
    private readonly double _tolerance;
    private readonly Line _line;
    private readonly int[] _onLine;

    public Background(PooledSpectrum spectrum)
    {
        // The logarithm of a gamma variable is low on average, by ln k − ψ(k), and its variance is about 1/k + 1/2k².
        double shape = spectrum.Averages;
        double bias = Math.Log(shape) - SpecialFunctions.DiGamma(shape);
        _logVariance = (1 / shape) + (1 / (2 * shape * shape)) + (1 / (6 * shape * shape * shape));
        _logFrequency = [.. Enumerable.Range(0, spectrum.Grid.Count).Select(bin => Math.Log10(spectrum.Grid[bin]))];
        _decibels = [.. spectrum.Density.Select(power => DecibelsPerLog * (Math.Log(power) + bias))];
        _tolerance = Math.Max(LeastTolerance, Deviations * Noise);

        _line = RoughLine();
        _onLine = [.. Enumerable.Range(0, _decibels.Length)];
        for (int round = 0; round < Refinements; round++)
        {
            int[] near = BinsNear(_line);
            if (near.Length < FewestOnLine)
            {
                break;
            }

            _onLine = near;
            _line = Line.Fit(near.Length, i => (_logFrequency[near[i]], _decibels[near[i]]));
        }
    }

    /// <summary>The power falls as 1 / f to this.</summary>
    public double Exponent => -_line.Slope / 10;

    /// <summary>The logarithm, to base 10, of the density at 1 Hz.</summary>
    public double Offset => _line.At(0) / 10;

    /// <summary>The standard deviation of one bin, in decibels.</summary>
    public double Noise => DecibelsPerLog * Math.Sqrt(_logVariance);

    public double DensityAt(int bin) => Math.Pow(10, _line.At(_logFrequency[bin]) / 10);

    /// <summary>The variance of the line's natural logarithm at a bin, which grows towards the ends.</summary>
    public double VarianceAt(int bin)
    {
        double mean = _onLine.Average(i => _logFrequency[i]);
        double spread = _onLine.Sum(i => Math.Pow(_logFrequency[i] - mean, 2));
        double leverage = (1.0 / _onLine.Length) + (Math.Pow(_logFrequency[bin] - mean, 2) / spread);
        double sharing = _onLine.Length / PooledSpectrum.IndependentBins(_onLine.Length);
        return CostOfRobustness * sharing * leverage * _logVariance;
    }

    private double Residual(Line line, int bin) => _decibels[bin] - line.At(_logFrequency[bin]);

    private int[] BinsNear(Line line) =>
        [.. Enumerable.Range(0, _decibels.Length).Where(bin => Math.Abs(Residual(line, bin)) < _tolerance)];

    /// <summary>Of the lines through one of the bins, the one that leaves least unexplained.</summary>
    private Line RoughLine()
    {
        // Every octave counts alike, or the many bins of a low-pass filter's stop band would outvote the rest.
        double[] weights = [.. _logFrequency.Select(log => Math.Pow(10, -log))];
        int stride = (_decibels.Length + MostAnchors - 1) / MostAnchors;
        Line best = default;
        double least = double.PositiveInfinity;
        for (int anchor = 0; anchor < _decibels.Length; anchor += stride)
        {
            for (int step = 0; step < ExponentCount; step++)
            {
                double exponent = LowestExponent + (step * ExponentStep);
                var line = new Line(_logFrequency[anchor], _decibels[anchor], -10 * exponent);
                double misfit = Misfit(line, weights);
                if (misfit < least)
                {
                    least = misfit;
                    best = line;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Bins off the line all cost the same if a peak or a filter explains them, and otherwise double. That keeps the
    /// line from resting on the tops of peaks, or from following one end of the spectrum alone.
    /// </summary>
    private double Misfit(Line line, double[] weights)
    {
        double misfit = 0;
        int bin = 0;
        while (bin < weights.Length)
        {
            double distance = Residual(line, bin) / _tolerance;
            if (Math.Abs(distance) < 1)
            {
                misfit += weights[bin++] * distance * distance;
                continue;
            }

            int first = bin;
            int side = Math.Sign(distance);
            double weight = 0;
            do
            {
                weight += weights[bin++];
            } while (bin < weights.Length && side * Residual(line, bin) >= _tolerance);

            misfit += IsExplained(line, first, bin - 1) ? weight : 2 * weight;
        }

        return misfit;
    }

    /// <summary>A peak comes down on both sides. A filter's roll-off goes on to the end, and far down.</summary>
    private bool IsExplained(Line line, int first, int last)
    {
        // Power that merely rises less steeply than the line, towards low frequencies, is no sign of a high-pass.
        if (first == 0)
        {
            return _decibels[last] - _decibels[first] > LeastRollOff;
        }

        return last == _decibels.Length - 1 ? Residual(line, last) < -LeastRollOff : Residual(line, first) > 0;
    }
}
