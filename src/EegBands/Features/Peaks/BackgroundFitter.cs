namespace EegBands;

/// <summary>Fits backgrounds to one spectrum, in a way that neither peaks nor a filter's roll-off can pull.</summary>
internal sealed class BackgroundFitter
{
    // The exponents that the first, rough search tries. A filter's roll-off is steeper than any of them.
    private const double LowestExponent = -1;
    private const double ExponentStep = 0.1;
    private const int ExponentCount = 51;
    private const int MostAnchors = 40;

    // Above a knee the power must fall, and less steeply than behind a filter.
    private const double LeastExponentAboveKnee = 0.5;
    private const double GreatestExponentAboveKnee = 6;

    // Decibels by which a filter takes the end of the spectrum down.
    private const double LeastRollOff = 10;
    private const int Refinements = 4;
    private const int FewestOnLine = 4;

    private readonly double[] _hertz;
    private readonly double[] _decibels;
    private readonly double _tolerance;
    private readonly double[] _weights;
    private readonly int[] _all;

    /// <param name="grid">The bins.</param>
    /// <param name="decibels">Their densities.</param>
    /// <param name="tolerance">How many decibels a bin may lie off the background and still be on it.</param>
    public BackgroundFitter(FrequencyGrid grid, double[] decibels, double tolerance)
    {
        _all = [.. Enumerable.Range(0, grid.Count)];
        _hertz = [.. _all.Select(bin => grid[bin])];
        _decibels = decibels;
        _tolerance = tolerance;

        // Every octave counts alike, or the many bins of a low-pass filter's stop band would outvote the rest.
        // The weights add up to the number of independent bins that they are worth.
        double scale = _hertz.Sum(hertz => 1 / hertz) / _hertz.Sum(hertz => 1 / (hertz * hertz));
        _weights = [.. _hertz.Select(hertz => scale / hertz)];
    }

    /// <summary>Begins with the line through one of the bins that leaves least unexplained.</summary>
    public BackgroundFit Straight()
    {
        double[] places = [.. _hertz.Select(Bend.None.Axis)];
        int stride = (_decibels.Length + MostAnchors - 1) / MostAnchors;
        IEnumerable<BackgroundFit> rough =
            from anchor in _all
            where anchor % stride == 0
            from step in Enumerable.Range(0, ExponentCount)
            let exponent = LowestExponent + (step * ExponentStep)
            select new BackgroundFit(
                Bend.None,
                places,
                new Line(places[anchor], _decibels[anchor], -10 * exponent),
                _all
            );
        return Refined(rough.MinBy(Misfit)!);
    }

    /// <summary>The best background whose knee lies within the spectrum; null if there is none.</summary>
    public BackgroundFit? Bent()
    {
        bool HasKnee(BackgroundFit fit) =>
            fit.Exponent is > LeastExponentAboveKnee and < GreatestExponentAboveKnee
            && fit.Bend.HalfPower(fit.Exponent) is var knee
            && knee > _hertz[0]
            && knee < _hertz[^1];
        return Bend.Between(_hertz[0], _hertz[^1]).Select(BelowPeaks).Select(Refined).Where(HasKnee).MinBy(Misfit);
    }

    /// <summary>
    /// In squared tolerances. Bins off the line all cost the same if a peak or a filter explains them, and otherwise
    /// double. That keeps the line from resting on the tops of peaks, or from following one end of the spectrum alone.
    /// </summary>
    public double Misfit(BackgroundFit fit)
    {
        double misfit = 0;
        int bin = 0;
        while (bin < _weights.Length)
        {
            double distance = Residual(fit, bin) / _tolerance;
            if (Math.Abs(distance) < 1)
            {
                misfit += _weights[bin++] * distance * distance;
                continue;
            }

            int first = bin;
            int side = Math.Sign(distance);
            double weight = 0;
            do
            {
                weight += _weights[bin++];
            } while (bin < _weights.Length && side * Residual(fit, bin) >= _tolerance);
            misfit += IsExplained(fit, first, bin - 1) ? weight : 2 * weight;
        }

        return misfit;
    }

    private double Residual(BackgroundFit fit, int bin) => _decibels[bin] - fit.At(bin);

    /// <summary>Least squares, again and again without the bins that lie above the last fit.</summary>
    private BackgroundFit BelowPeaks(Bend bend)
    {
        var flat = new BackgroundFit(bend, [.. _hertz.Select(bend.Axis)], default, _all);
        return Refitted(Through(flat, _all), residual => residual < _tolerance / 2);
    }

    private BackgroundFit Refined(BackgroundFit rough) => Refitted(rough, residual => Math.Abs(residual) < _tolerance);

    private BackgroundFit Refitted(BackgroundFit fit, Func<double, bool> isKept)
    {
        for (int round = 0; round < Refinements; round++)
        {
            int[] kept = Array.FindAll(_all, bin => isKept(Residual(fit, bin)));
            if (kept.Length < FewestOnLine)
            {
                break;
            }

            fit = Through(fit, kept);
        }

        return fit;
    }

    private BackgroundFit Through(BackgroundFit fit, int[] bins) =>
        fit with
        {
            Line = Line.Fit(bins.Length, i => (fit.Places[bins[i]], _decibels[bins[i]])),
            OnLine = bins,
        };

    /// <summary>A peak comes down on both sides. A filter's roll-off goes on to the end, and far down.</summary>
    private bool IsExplained(BackgroundFit fit, int first, int last)
    {
        // Power that merely rises less steeply than the line, towards low frequencies, is no sign of a high-pass.
        if (first == 0)
        {
            return _decibels[last] - _decibels[first] > LeastRollOff;
        }

        return last == _decibels.Length - 1 ? Residual(fit, last) < -LeastRollOff : Residual(fit, first) > 0;
    }
}
