namespace EegBands;

/// <summary>
/// Samples of an XDF stream with no gap between them. An amplifier's clock drifts from its nominal rate, so a marker
/// is placed at the sample that it was recorded with.
/// </summary>
internal sealed class XdfRun
{
    // A step between two time stamps is a gap if it is longer than both of these.
    private const double ShortestGapSeconds = 0.5;
    private const double ShortestGapPeriods = 2.5;

    private const double LargestJitter = 0.1;
    private const double SecondsToMeasureRate = 10;
    private const double LargestDrift = 0.01;

    private readonly List<double> _times;
    private readonly double _rate;
    private readonly int _count;
    private readonly Line _line;
    private readonly bool _isStraight;

    private XdfRun(XdfStream stream, int first, int count, double onset)
    {
        _times = stream.Times;
        _rate = stream.Header.Rate;
        _count = count;
        First = first;
        Onset = onset;

        // A line takes out the stamps' jitter, unless they stray too far from one, as when samples were dropped.
        _line = Line.Fit(count, i => (i, _times[first + i]));
        bool IsNearLine(int i) => Math.Abs(_times[first + i] - _line.At(i)) < LargestJitter;
        _isStraight = _line.Slope > 0 && Enumerable.Range(0, count).All(IsNearLine);
    }

    public int First { get; }

    /// <summary>In seconds from the start of the recording.</summary>
    public double Onset { get; }

    public double MeasuredRate => 1 / _line.Slope;

    public bool MissesNominalRate =>
        _count > SecondsToMeasureRate * _rate && Math.Abs((_line.Slope * _rate) - 1) > LargestDrift;

    /// <summary>A marker belongs to a later run from this time on: half a period before the next begins.</summary>
    public double Until => Last + 1 < _times.Count ? _times[Last + 1] - (0.5 / _rate) : double.MaxValue;

    private int Last => First + _count - 1;

    /// <summary>Cuts a stream at its gaps.</summary>
    public static List<XdfRun> Split(XdfStream stream)
    {
        List<double> times = stream.Times;
        double rate = stream.Header.Rate;
        double longestStep = Math.Max(ShortestGapSeconds, ShortestGapPeriods / rate);
        List<XdfRun> runs = [];
        int first = 0;
        double onset = 0;
        for (int i = 1; i < times.Count; i++)
        {
            double step = times[i] - times[i - 1];
            if (Math.Abs(step) > longestStep)
            {
                runs.Add(new XdfRun(stream, first, i - first, onset));
                double lastSampleOnset = onset + ((i - first - 1) / rate);
                onset = lastSampleOnset + Math.Max(1 / rate, step);
                first = i;
            }
        }

        runs.Add(new XdfRun(stream, first, times.Count - first, onset));
        return runs;
    }

    /// <summary>Where a time stamp lies, in seconds from the start of the recording, to a microsecond.</summary>
    public double OnsetOf(double time) => Math.Round(Onset + (SampleAt(time) / _rate), 6);

    /// <summary>Counts from the run's first sample.</summary>
    private double SampleAt(double time)
    {
        bool isInside = time >= _times[First] && time <= _times[Last];
        if (_isStraight && isInside)
        {
            return _line.X + ((time - _line.Y) / _line.Slope);
        }

        int found = _times.BinarySearch(First, _count, time, null);
        int before = Math.Clamp(found < 0 ? ~found - 1 : found, First, Last);
        return before - First + ((time - _times[before]) * _rate);
    }
}
