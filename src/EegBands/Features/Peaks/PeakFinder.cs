using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>A peak in Hz and decibels. Its p-value is corrected for the search of one spectrum.</summary>
internal readonly record struct Peak(double Frequency, double Height, double Width, double PValue);

/// <summary>
/// Finds the summits of one spectrum over its background, and tests each against the estimate's noise.
/// </summary>
internal sealed class PeakFinder
{
    // With hours of data any ripple is significant. These say what is worth calling a peak, in decibels and hertz.
    private const double LeastHeight = 1.5;
    private const double LeastDip = 1;
    private const double GreatestWidth = 12;

    // Two summits are two peaks if the dip between them is deeper than so many deviations of one bin's noise.
    private const double DipDeviations = 3.5;

    // Under 2, so that half the height of a spike is still below the smoothed top.
    private const double MostSharpening = 1.5;

    // Power is tested in windows of this many bins either side, so that both sharp and broad peaks are found.
    private static readonly int[] Reaches = [0, 1, 2, 4];

    private readonly PooledSpectrum _spectrum;
    private readonly double[] _ratios;

    // The ratios, lightly smoothed, in decibels.
    private readonly double[] _excess;

    public PeakFinder(PooledSpectrum spectrum)
    {
        _spectrum = spectrum;
        Background = new Background(spectrum);
        _ratios = [.. spectrum.Density.Select((power, bin) => power / Background.DensityAt(bin))];
        _excess = new double[_ratios.Length];
        for (int bin = 0; bin < _ratios.Length; bin++)
        {
            double neighbours = _ratios[Math.Max(0, bin - 1)] + _ratios[Math.Min(_ratios.Length - 1, bin + 1)];
            _excess[bin] = 10 * Math.Log10(((2 * _ratios[bin]) + neighbours) / 4);
        }
    }

    public Background Background { get; }

    private double PartingDip => Math.Max(LeastDip, DipDeviations * Background.Noise);

    /// <summary>Every summit with the shape of a peak, significant or not, from low to high.</summary>
    public IEnumerable<Peak> Candidates()
    {
        for (int top = 1; top < _excess.Length - 1; top++)
        {
            bool isSummit = _excess[top] > _excess[top - 1] && _excess[top] >= _excess[top + 1];
            if (isSummit && _excess[top] >= LeastHeight && Describe(top) is { } peak)
            {
                yield return peak;
            }
        }
    }

    private Peak? Describe(int top)
    {
        if (Foot(top, -1) is not { } left || Foot(top, 1) is not { } right)
        {
            return null;
        }

        // Smoothing lowers a narrow top, so the height is that of the bin itself.
        double height = Math.Max(_excess[top], 10 * Math.Log10(_ratios[top]));
        double half = Math.Min(height, MostSharpening * _excess[top]) / 2;
        double from = Crossing(top, left, half);
        double to = Crossing(top, right, half);
        double width = (to - from) * _spectrum.Grid.Step;
        if (width > GreatestWidth)
        {
            return null;
        }

        // The centre of the part above half height is steadier than the highest bin, and lies between bins.
        double mass = 0;
        double moment = 0;
        for (int bin = (int)Math.Ceiling(from); bin <= to; bin++)
        {
            mass += _excess[bin] - half;
            moment += (_excess[bin] - half) * bin;
        }

        double centre = moment / mass;
        double frequency = _spectrum.Grid[0] + (centre * _spectrum.Grid.Step);
        double pValue = Math.Min(PValueAt(top), PValueAt((int)Math.Round(centre)));

        return new Peak(frequency, height, width, pValue);
    }

    /// <summary>
    /// The lowest bin on one side before the spectrum ends or rises above the summit. Null if the summit is only a
    /// ripple on a higher peak, or does not come down before the end.
    /// </summary>
    private int? Foot(int top, int direction)
    {
        int lowest = top;
        for (int bin = top + direction; bin >= 0 && bin < _excess.Length; bin += direction)
        {
            if (_excess[bin] > _excess[top])
            {
                bool standsApart = _excess[top] - _excess[lowest] >= PartingDip || _excess[lowest] <= 0;
                return standsApart ? lowest : null;
            }

            if (_excess[bin] < _excess[lowest])
            {
                lowest = bin;
            }
        }

        return _excess[lowest] <= _excess[top] / 2 ? lowest : null;
    }

    /// <summary>
    /// Where, in bins, a flank falls to a level; or where it meets the next peak, if that comes first.
    /// </summary>
    private double Crossing(int top, int foot, double level)
    {
        int direction = Math.Sign(foot - top);
        int lowest = top;
        for (int bin = top + direction; bin != foot + direction; bin += direction)
        {
            if (_excess[bin] < level)
            {
                return bin - (direction * (level - _excess[bin]) / (_excess[bin - direction] - _excess[bin]));
            }

            if (_excess[bin] < _excess[lowest])
            {
                lowest = bin;
            }
            else if (_excess[bin] - _excess[lowest] >= PartingDip)
            {
                break;
            }
        }

        return lowest;
    }

    /// <summary>
    /// Without a peak, a window's mean ratio is F distributed: its noise over the background's. Bonferroni's correction
    /// covers every window at every bin.
    /// </summary>
    private double PValueAt(int centre)
    {
        double backgroundFreedom = 2 / Background.VarianceAt(centre);
        double least = 1;
        foreach (int reach in Reaches.Where(reach => centre - reach >= 0 && centre + reach < _ratios.Length))
        {
            int count = (2 * reach) + 1;
            double ratio = _ratios.Skip(centre - reach).Take(count).Average();
            double freedom = 2 * _spectrum.Averages * PooledSpectrum.IndependentBins(count);

            // The upper tail, as the lower one of the inverse, where it keeps its digits.
            least = Math.Min(least, FisherSnedecor.CDF(backgroundFreedom, freedom, 1 / ratio));
        }

        return Math.Min(1, least * Reaches.Length * _ratios.Length);
    }
}
