using System.Globalization;

namespace EegBands;

/// <summary>What a column of time stamps says about the sample rate and about gaps.</summary>
internal sealed class TimeColumn(string? unit, NumberReader numbers)
{
    private const double LatestTime = 1e15;

    // Stamps are regular if most steps are near the typical one, and none is much shorter. In typical steps:
    private const double RegularTolerance = 0.55;
    private const double ShortestRegularStep = 0.45;
    private const double ShareOfRegularSteps = 0.9;

    // Regular stamps show a single missing sample. Stamps that come in bursts show only a long silence.
    private const double RegularGapSteps = 1.6;
    private const double BurstGapSteps = 3;
    private const double BurstGapSeconds = 0.5;

    // The share by which two rates may differ and still agree.
    private const double RateTolerance = 0.05;

    // In Hz. Below the first it is no raw EEG; below the second the times may not be seconds.
    private const double LowestRawRate = 1.2;
    private const double LowestLikelyRate = 20;

    private readonly double? _secondsPerUnit = Heading.Seconds(unit);
    private readonly List<double> _times = [];

    public void Add(ReadOnlySpan<char> cell, long line)
    {
        double time = cell.Contains(':') ? ReadClock(cell) : numbers.Read(cell, line) * (_secondsPerUnit ?? 1);
        if (double.IsNaN(time) || Math.Abs(time) >= LatestTime)
        {
            throw EegException.Damaged($"Line {line} has '{Prose.Excerpt(cell)}' where a time should be.");
        }

        _times.Add(time);
    }

    /// <summary>The rate, and the runs between gaps. A rate that is known only decides what counts as a gap.</summary>
    public (double Rate, StoredRun[] Runs) Analyze(double? knownRate, ImportSession session)
    {
        double[] steps = [.. _times.Zip(_times.Skip(1), (earlier, later) => later - earlier)];
        double typical = steps.Length == 0 ? 0 : Statistics.Quantile(steps, 0.5);
        bool isRegular = AreRegular(steps, typical);
        List<Stretch> stretches = SplitAtGaps(steps, typical, isRegular);
        double measured = MeasureRate(stretches.MaxBy(stretch => stretch.Count));
        if (knownRate is not { } rate)
        {
            Check(measured, isRegular, session);
            return (measured, Runs(stretches, measured));
        }

        if (Math.Abs((measured / rate) - 1) < RateTolerance)
        {
            return (rate, Runs(stretches, rate));
        }

        bool differsEvenAsMilliseconds = Math.Abs((1000 * measured / rate) - 1) > RateTolerance;
        if (isRegular && differsEvenAsMilliseconds)
        {
            session.Warn(Invariant($"The time column gives {measured:0.###} Hz. It was set aside for {rate} Hz."));
        }

        return (rate, []);
    }

    /// <summary>Seconds since 1970, or since midnight if there is no date. NaN if it is no time.</summary>
    private static double ReadClock(ReadOnlySpan<char> cell)
    {
        const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        string text = cell.ToString().Replace(',', '.');
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime clock))
        {
            return double.NaN;
        }

        bool hasDate = clock.Year > 1;
        DateTime origin = hasDate ? DateTime.UnixEpoch : DateTime.MinValue;
        return (clock - origin).TotalSeconds;
    }

    private static bool AreRegular(double[] steps, double typical)
    {
        int nearTypical = steps.Count(step => Math.Abs(step - typical) < RegularTolerance * typical);

        // A long step back is a clock that was set, not a burst.
        bool hasBursts = steps.Any(step => step < ShortestRegularStep * typical && step > -typical);
        return typical > 0 && nearTypical >= ShareOfRegularSteps * steps.Length && !hasBursts;
    }

    private List<Stretch> SplitAtGaps(double[] steps, double typical, bool isRegular)
    {
        double longest = isRegular ? RegularGapSteps * typical : Math.Max(BurstGapSeconds, BurstGapSteps * typical);
        double shortest = isRegular ? 0 : -longest;
        List<Stretch> stretches = [];
        int first = 0;
        for (int row = 1; row < _times.Count; row++)
        {
            double step = steps[row - 1];
            if (step > longest || step < shortest)
            {
                stretches.Add(new Stretch(first, row - first));
                first = row;
            }
        }

        stretches.Add(new Stretch(first, _times.Count - first));
        return stretches;
    }

    /// <summary>
    /// The line's scatter bounds the error of its slope, and a whole number within that is the rate that was meant.
    /// </summary>
    private double MeasureRate(Stretch stretch)
    {
        const double SmallestError = 1e-7;

        (int first, int count) = stretch;
        Line line = Line.Fit(count, i => (i, _times[first + i]));
        double scatter = Enumerable.Range(0, count).Max(i => Math.Abs(_times[first + i] - line.At(i)));
        double duration = count * line.Slope;
        double relativeError = Math.Max(SmallestError, 4 * scatter / duration);
        return Limits.Tidy(1 / line.Slope, relativeError);
    }

    private void Check(double rate, bool isRegular, ImportSession session)
    {
        if (rate <= 0 || !double.IsFinite(rate))
        {
            throw new EegException(
                Problem.InvalidSetting,
                "Its time column does not rise, so it gives no sample rate. Give one with -SampleRate."
            );
        }

        if (rate < LowestRawRate)
        {
            throw new EegException(
                Problem.UnknownFormat,
                Invariant($"It has one row every {1 / rate:0.#} s, so it is not raw EEG: ")
                    + "band powers are logged that way. Export the raw samples instead. "
                    + "If the times are milliseconds, head the column 'Time (ms)', or give -SampleRate."
            );
        }

        bool isUnitInDoubt = rate < LowestLikelyRate && _secondsPerUnit is null;
        if (!isRegular || isUnitInDoubt)
        {
            string doubt = isRegular ? "if it is in seconds" : "but its steps are uneven";
            session.Warn(Invariant($"The time column gives {rate:0.###} Hz, {doubt}. -SampleRate sets another rate."));
        }
    }

    /// <summary>A run begins when its stamp says, but not before the one before it has ended.</summary>
    private StoredRun[] Runs(List<Stretch> stretches, double rate)
    {
        var runs = new StoredRun[stretches.Count];
        for (int r = 1; r < runs.Length; r++)
        {
            int first = stretches[r].First;
            Stretch previous = stretches[r - 1];
            double previousEnd = runs[r - 1].Onset + (previous.Count / rate);
            double stamped = runs[r - 1].Onset + _times[first] - _times[previous.First];
            runs[r] = new StoredRun(Math.Max(previousEnd, stamped), first / rate);
        }

        return runs;
    }

    /// <summary>Rows with no gap between them.</summary>
    private readonly record struct Stretch(int First, int Count);
}
