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

    // The years 2001 to 2100.
    private const double EarliestUnixTime = 1e9;
    private const double LatestUnixTime = 4.1e9;

    // Stamps that were taken on arrival give a device's rate only roughly.
    private const double ModelTolerance = 0.2;

    private readonly List<double> _times = [];
    private double? _secondsPerUnit = Heading.Seconds(unit);
    private bool _isUnixTime;

    public double Latest => _times[^1];

    /// <summary>When the first sample was taken, if the stamps have dates.</summary>
    public DateTime? Start =>
        _times[0] is >= EarliestUnixTime and <= LatestUnixTime
            ? DateTime.SpecifyKind(
                DateTime.UnixEpoch.AddSeconds(_times[0]),
                _isUnixTime ? DateTimeKind.Utc : DateTimeKind.Unspecified
            )
            : null;

    /// <summary>In seconds, or in thousandths, millionths or billionths of one.</summary>
    public static bool IsUnixTime(double value) => UnitOfUnixTime(value) > 0;

    public static double UnitOfUnixTime(double value) =>
        Array.Find([1, 1e-3, 1e-6, 1e-9], unit => value * unit is >= EarliestUnixTime and <= LatestUnixTime);

    public void Add(ReadOnlySpan<char> cell, long line)
    {
        double time = cell.Contains(':') ? ReadClock(cell) : ToSeconds(numbers.Read(cell, line));
        if (double.IsNaN(time) || Math.Abs(time) >= LatestTime)
        {
            throw EegException.Damaged($"Line {line} has '{Prose.Excerpt(cell)}' where a time should be.");
        }

        _times.Add(time);
    }

    /// <summary>The rate, and the runs between gaps.</summary>
    /// <param name="knownRate">If given, the stamps only tell where the gaps are.</param>
    /// <param name="usualRates">The device's. The nearest is taken, if it is near.</param>
    /// <param name="session">For the warnings.</param>
    public (double Rate, StoredRun[] Runs) Analyze(double? knownRate, double[] usualRates, ImportSession session)
    {
        double[] steps = [.. _times.Zip(_times.Skip(1), (earlier, later) => later - earlier)];
        double typical = steps.Length == 0 ? 0 : Statistics.Quantile(steps, 0.5);
        bool isRegular = AreRegular(steps, typical);
        List<Stretch> stretches = SplitAtGaps(steps, typical, isRegular && usualRates.Length == 0);
        double measured = MeasureRate(stretches.MaxBy(stretch => stretch.Count));
        if ((knownRate ?? NearestRate(usualRates, measured, stretches)) is not { } rate)
        {
            Check(measured, isRegular, session);
            return (measured, Runs(stretches, measured));
        }

        if (knownRate is null && Math.Abs((measured / rate) - 1) > RateTolerance && HasLasted(stretches))
        {
            session.Warn(
                Invariant($"The device samples at {rate} Hz, and the time stamps give {measured:0.#} Hz. ")
                    + "Samples may have been lost. -SampleRate sets another rate."
            );
            return (rate, Runs(stretches, rate));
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
    public static double ReadClock(ReadOnlySpan<char> cell)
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

    private double ToSeconds(double value)
    {
        if (_times.Count == 0 && IsUnixTime(value))
        {
            _isUnixTime = true;
            _secondsPerUnit ??= UnitOfUnixTime(value);
        }

        return value * (_secondsPerUnit ?? 1);
    }

    /// <summary>A few bursts say nothing of the rate, so a brief file is taken to have the usual one.</summary>
    private double? NearestRate(double[] usualRates, double measured, List<Stretch> stretches)
    {
        if (usualRates.Length == 0)
        {
            return null;
        }

        double nearest = usualRates.MinBy(rate => Math.Abs(Math.Log(measured / rate)));
        if (Math.Abs((measured / nearest) - 1) < ModelTolerance)
        {
            return nearest;
        }

        return HasLasted(stretches) ? null : usualRates[0];
    }

    private bool HasLasted(List<Stretch> stretches) =>
        stretches.Any(stretch => _times[stretch.First + stretch.Count - 1] - _times[stretch.First] >= 2);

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
