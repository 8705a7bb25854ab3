namespace EegBands;

/// <summary>What one channel's samples show without a spectrum.</summary>
/// <param name="Swings">Peak to peak in each window; 0 where it is flat or has missing samples.</param>
/// <param name="RailedShare">The share of samples that stay at the channel's highest or lowest value.</param>
internal sealed record ChannelSwings(double[] Swings, double RailedShare)
{
    // A peak may repeat a value once, and clipping repeats it more often.
    private const int ShortestPlateau = 3;

    // An input that is stuck beyond this many µV is at its limit, and not merely unused.
    private const double LowestRail = 1000;

    public double FlatShare => Swings.Count(swing => swing == 0) / (double)Swings.Length;

    public static ChannelSwings Of(QualityWindows windows, int channel)
    {
        double[] swings = new double[windows.Count];
        var ranges = new (float Low, float High)[windows.Count];
        float lowest = float.MaxValue;
        float highest = float.MinValue;
        for (int w = 0; w < swings.Length; w++)
        {
            if (!SampleQuality.HasMissing(windows[w, channel]))
            {
                ranges[w] = SampleQuality.Range(windows[w, channel]);
                swings[w] = (double)ranges[w].High - ranges[w].Low;
                lowest = Math.Min(lowest, ranges[w].Low);
                highest = Math.Max(highest, ranges[w].High);
            }
        }

        if (lowest >= highest)
        {
            return new ChannelSwings(swings, lowest == highest && Math.Abs(lowest) > LowestRail ? 1 : 0);
        }

        long railed = 0;
        for (int w = 0; w < swings.Length; w++)
        {
            railed += ranges[w].Low == lowest ? OnPlateaus(windows[w, channel], lowest) : 0;
            railed += ranges[w].High == highest ? OnPlateaus(windows[w, channel], highest) : 0;
        }

        return new ChannelSwings(swings, railed / ((double)windows.Count * windows.Length));
    }

    private static int OnPlateaus(ReadOnlySpan<float> samples, float level)
    {
        int total = 0;
        int run = 0;
        foreach (float sample in samples)
        {
            run = sample == level ? run + 1 : 0;
            if (run >= ShortestPlateau)
            {
                total += run == ShortestPlateau ? run : 1;
            }
        }

        return total;
    }
}
