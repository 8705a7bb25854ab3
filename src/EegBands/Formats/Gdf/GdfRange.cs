using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>A signal's physical range. GDF marks a sample as missing by a value beyond it.</summary>
/// <param name="Low">The lower limit.</param>
/// <param name="High">The upper limit.</param>
/// <param name="Slack">How far rounding to single precision may move a sample that is at a limit.</param>
internal readonly record struct GdfRange(float Low, float High, float Slack)
{
    private const double RelativeRounding = 3e-7;

    public static GdfRange Of(EdfSignal signal)
    {
        if (signal.Scaling is null)
        {
            return new GdfRange(float.MinValue, float.MaxValue, 0);
        }

        double low = Math.Min(signal.PhysicalMin, signal.PhysicalMax);
        double high = Math.Max(signal.PhysicalMin, signal.PhysicalMax);
        double slack = RelativeRounding * Math.Max(Math.Abs(low), Math.Abs(high));
        return new GdfRange((float)low, (float)high, (float)slack);
    }

    /// <summary>Turns the samples beyond the range into NaN.</summary>
    [MethodImpl(Lanes.Hot)]
    public void MarkMissing(Span<float> samples)
    {
        float low = Low - Slack;
        float high = High + Slack;
        if (SampleQuality.Range(samples) is var (least, most) && least >= low && most <= high)
        {
            return;
        }

        foreach (ref float sample in samples)
        {
            sample = sample < low || sample > high ? float.NaN : sample;
        }
    }

    /// <summary>Clears the flag of each sample that is not at a limit.</summary>
    [MethodImpl(Lanes.Hot)]
    public void KeepThoseAtLimit(ReadOnlySpan<float> samples, Span<bool> atLimit)
    {
        float low = Low + Slack;
        float high = High - Slack;
        for (int t = 0; t < samples.Length; t++)
        {
            atLimit[t] &= samples[t] <= low || samples[t] >= high;
        }
    }
}
