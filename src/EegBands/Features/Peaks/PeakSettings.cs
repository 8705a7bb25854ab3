namespace EegBands;

/// <summary>Where to look for peaks, and how finely.</summary>
/// <param name="MinFrequency">In Hz; null for 2, or for where the recording's high-pass filter ends.</param>
/// <param name="MaxFrequency">In Hz; null for 40, or for where its low-pass filter or its rate's begins.</param>
/// <param name="SegmentLength">Seconds. Shorter data are taken as one segment.</param>
internal sealed record PeakSettings(
    double? MinFrequency = null,
    double? MaxFrequency = null,
    double SegmentLength = PeakSettings.DefaultSegmentLength
)
{
    public const double DefaultSegmentLength = 2;
    public const double DefaultMinFrequency = 2;

    private const double DefaultMaxFrequency = 40;

    // A fifth inside its cut-off, a filter takes about a decibel.
    private const double PassedShare = 0.8;

    // A range whose ends are closer than this ratio may be all peak, and shows no background.
    private const double NarrowestFit = 4;
    private const int FewestBins = 8;

    /// <summary>The range that the recording's filters and rate leave.</summary>
    public static (double Low, double High) UsualRange(Recording recording)
    {
        IReadOnlyList<FilterSettings> steps = recording.Lineage.Steps;
        double nyquist = recording.SampleRate / 2;
        double highPass = steps.Max(step => step.HighPass) ?? 0;
        double lowPass = steps.Min(step => step.LowPass) ?? nyquist;
        return (
            Math.Max(DefaultMinFrequency, highPass / PassedShare),
            Math.Min(DefaultMaxFrequency, PassedShare * Math.Min(lowPass, nyquist))
        );
    }

    public bool Includes(double frequency) => frequency >= (MinFrequency ?? 0) && !(frequency > MaxFrequency);

    /// <summary>The bins to which the background is fitted. Null if there are too few.</summary>
    public WelchPlan? Plan(SignalPool pool)
    {
        double rate = pool.Recording.SampleRate;
        (double usualLow, double usualHigh) = UsualRange(pool.Recording);
        double low = MinFrequency ?? usualLow;
        double high = MaxFrequency ?? usualHigh;
        if (high < NarrowestFit * low)
        {
            low = Math.Min(low, usualLow);
            high = Math.Max(high, usualHigh);
        }

        // The removal of the mean reaches into the first two bins, and the one at Nyquist has half the freedom.
        double step = rate / Math.Min(Math.Round(SegmentLength * rate), pool.LongestRun);
        low = Math.Max(low, 2 * step);
        high = Math.Min(high, (rate / 2) - step);
        if (high - low < FewestBins * step)
        {
            return null;
        }

        return new WelchSettings(SegmentLength, MinFrequency: low, MaxFrequency: high).Plan(rate, pool.LongestRun);
    }
}
