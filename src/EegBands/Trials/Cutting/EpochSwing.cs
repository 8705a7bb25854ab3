namespace EegBands;

/// <summary>How far an epoch swings on each of some channels, peak to peak.</summary>
internal sealed record EpochSwing(Epoch Epoch, int[] Channels, double[] Swings)
{
    // A limit lies so many robust standard deviations above the median, on a logarithmic scale.
    private const double Deviations = 3;
    private const double DeviationsPerMad = 1.4826;

    // Where all epochs are alike, the largest of them is still no artefact.
    private const double LeastFactor = 1.5;

    public double Largest { get; } = Swings.Max();

    public static EpochSwing Of(Epoch epoch, int[] channels)
    {
        double Swing(int channel)
        {
            (float low, float high) = SampleQuality.Range(epoch.Stretch(channel).Span);
            return (double)high - low;
        }

        return new EpochSwing(epoch, channels, [.. channels.Select(Swing)]);
    }

    /// <summary>A limit that only the epochs which stand out exceed, rounded up to three digits.</summary>
    public static double LimitFor(IEnumerable<double> largest)
    {
        double[] logarithms = [.. largest.Where(swing => swing > 0).Select(swing => Math.Log(swing)).DefaultIfEmpty()];
        double median = Statistics.Median(logarithms);
        double deviation = DeviationsPerMad * Statistics.Median(logarithms.Select(value => Math.Abs(value - median)));
        double limit = Math.Exp(median + Math.Max(Deviations * deviation, Math.Log(LeastFactor)));
        double digit = Math.Pow(10, Math.Floor(Math.Log10(limit)) - 2);
        return Math.Round(Math.Ceiling(limit / digit) * digit, 12);
    }

    /// <summary>The channels that exceed a limit, each with its count of epochs. The worst come first.</summary>
    public static KeyValuePair<string, int>[] Blame(IEnumerable<EpochSwing> epochs, double limit)
    {
        var excesses =
            from epoch in epochs
            from pair in epoch.Channels.Zip(epoch.Swings)
            where pair.Second > limit
            group pair.Second by epoch.Epoch.Source.Channels[pair.First].Name into channel
            orderby channel.Count() descending, channel.Sum() descending
            select KeyValuePair.Create(channel.Key, channel.Count());
        return [.. excesses];
    }
}
