namespace EegBands;

/// <summary>
/// Relates the samples of one unbroken run to their time stamps, which jitter and drift. The line passes through the
/// typical stamp of the last few seconds, so a late chunk does not move it.
/// </summary>
/// <param name="rate">The nominal rate.</param>
internal sealed class StampClock(double rate)
{
    private const double WindowSeconds = 4;
    private const double RefitSeconds = 0.25;
    private const int MostStampsFitted = 1024;
    private const int FewestStampsForADrift = 32;

    // How much further the stamps reach above their median than below it.
    private const double Even = 1.3;
    private const double Lopsided = 1.7;

    // In seconds. More than this is a step in the stamps, not a rate.
    private const double LargestEarlyDrift = 0.002;

    // A marker that was given a sample's very own stamp belongs to that sample, however the stamps jitter.
    private const double SameStamp = 1e-7;

    private readonly double[] _stamps = new double[(int)Math.Ceiling(WindowSeconds * rate) + 1];
    private readonly int _refitEvery = (int)Math.Ceiling(RefitSeconds * rate);
    private (double Sample, double Stamp)? _first;
    private (double Sample, double Stamp) _latest;
    private double _period = 1 / rate;

    public long Count { get; private set; }

    /// <summary>How far from the line a tenth of the stamps are, in seconds; null until there are enough.</summary>
    public double? Jitter { get; private set; }

    public void Add(double stamp)
    {
        _stamps[Count++ % _stamps.Length] = stamp;
        if (Count == 1)
        {
            _latest = (0, stamp);
        }
        else if (Count % _refitEvery == 0)
        {
            Refit();
        }
    }

    public double Expected(double sample) => _latest.Stamp + ((sample - _latest.Sample) * _period);

    /// <summary>The place of a marker, in samples.</summary>
    /// <param name="stamp">As its sender gave it.</param>
    /// <param name="offset">What puts that on the samples' clock.</param>
    public double SampleOf(double stamp, double offset)
    {
        for (long sample = Count - 1; sample >= Math.Max(0, Count - _stamps.Length); sample--)
        {
            if (Math.Abs(StampAt(sample) - stamp) < SameStamp)
            {
                return sample;
            }
        }

        return _latest.Sample + ((stamp + offset - _latest.Stamp) / _period);
    }

    private double StampAt(long sample) => _stamps[sample % _stamps.Length];

    /// <summary>The median. But a busy sender only ever stamps late, and then its earliest stamps are right.</summary>
    private static double Typical(double[] stamps)
    {
        double early = Statistics.Quantile(stamps, 0.1);
        double median = Statistics.Median(stamps);
        double late = Statistics.Quantile(stamps, 0.9);
        double lean = median > early ? (late - median) / (median - early) : 0;
        return double.Lerp(median, early, Math.Clamp((lean - Even) / (Lopsided - Even), 0, 1));
    }

    private (double Sample, double Stamp, double Jitter) Fit(long[] samples)
    {
        double middle = samples.Average();
        double[] atMiddle = [.. samples.Select(sample => StampAt(sample) - ((sample - middle) * _period))];
        double typical = Typical(atMiddle);
        return (middle, typical, Statistics.Quantile(atMiddle.Select(stamp => Math.Abs(stamp - typical)), 0.9));
    }

    private void Refit()
    {
        int kept = (int)Math.Min(Count, _stamps.Length);
        long[] samples = [.. QualityWindows.Spread(kept, MostStampsFitted).Select(back => Count - 1 - back)];
        (_latest.Sample, _latest.Stamp, Jitter) = Fit(samples);

        // The true rate comes from the longest stretch that there is.
        _first ??= Count >= rate ? _latest : null;
        if (_first is { } first && _latest.Sample - first.Sample >= rate)
        {
            SetPeriod((_latest.Stamp - first.Stamp) / (_latest.Sample - first.Sample));
        }
        else if (Count >= rate / 2 && samples.Length >= FewestStampsForADrift)
        {
            FollowEarlyDrift(samples);
        }
    }

    /// <summary>
    /// In the first seconds the stated rate is believed, unless the drift stands clear of the jitter.
    /// </summary>
    private void FollowEarlyDrift(long[] samples)
    {
        (double sample, double stamp, double jitter) = Fit(samples[..(samples.Length / 2)]);
        (double otherSample, double otherStamp, double otherJitter) = Fit(samples[(samples.Length / 2)..]);
        double drift = stamp - otherStamp - ((sample - otherSample) * _period);
        if (Math.Abs(drift) > 1.5 * Math.Max(jitter, otherJitter) && Math.Abs(drift) < LargestEarlyDrift)
        {
            SetPeriod((stamp - otherStamp) / (sample - otherSample));
        }
    }

    private void SetPeriod(double period) => _period = Math.Clamp(period, 0.5 / rate, 2 / rate);
}
