namespace EegBands;

/// <summary>Whether one channel is usable, and the measures behind that.</summary>
public sealed class ChannelQuality : ChannelRow
{
    private ChannelQuality(SignalSource source, ChannelMeasures measured)
        : base(source, measured.Channel)
    {
        Source = source.Recording;
        IsBad = measured.IsBad;
        Reason = measured.Reason;
        IsBridged = measured.IsBridged;
        Amplitude = measured.Amplitude;
        Noise = measured.Noise;
        Correlation = measured.Correlation;
        ClosestChannel = measured.Closest ?? "";
        Difference = measured.Difference;
        LineNoise = measured.Hum.Max();
        LineFrequency = QualityMeter.Mains[Statistics.ArgMax(measured.Hum)];
        FlatShare = measured.FlatShare;
        RailedShare = measured.RailedShare;
        SpoiltShare = measured.SpoiltShare;
    }

    /// <summary>Whether it has a fault. One of many bridged channels is not bad: those still carry EEG.</summary>
    public bool IsBad { get; }

    /// <summary>
    /// Its faults, of: flat, railed, noisy, uncorrelated, bridged, line noise, often spoilt, and marked bad in the
    /// file.
    /// </summary>
    public string Reason { get; }

    /// <summary>The root mean square from 2 to 45 Hz in the median second, in µV.</summary>
    public double Amplitude { get; }

    /// <summary>The same above 25 Hz, without mains hum and without what a neighbour shares.</summary>
    public double Noise { get; }

    /// <summary>With the neighbour that is most alike, from 2 to 30 Hz; empty for a flat or a lone channel.</summary>
    public double? Correlation { get; }

    /// <summary>The channel that is most alike.</summary>
    public string ClosestChannel { get; }

    /// <summary>Whether that channel has all but the same signal.</summary>
    public bool IsBridged { get; }

    /// <summary>The amplitude of the difference from that channel, in µV. A bridge leaves almost none.</summary>
    public double? Difference { get; }

    /// <summary>The root mean square at <see cref="LineFrequency"/>, in µV.</summary>
    public double LineNoise { get; }

    /// <summary>Whichever of 50 and 60 Hz is stronger.</summary>
    public double LineFrequency { get; }

    /// <summary>The fraction of seconds that are flat, or have missing samples.</summary>
    public double FlatShare { get; }

    /// <summary>The fraction of samples that stay at the channel's highest or lowest value.</summary>
    public double RailedShare { get; }

    /// <summary>The fraction of seconds that are flat, or swing far more than its neighbours do.</summary>
    public double SpoiltShare { get; }

    internal Recording Source { get; }

    /// <summary>The channel and its faults.</summary>
    public override string ToString() => Reason.Length > 0 ? $"{Channel} ({Reason})" : Channel;

    /// <summary>Rows for the channels, which are judged among all the recording's EEG channels.</summary>
    internal static ChannelQuality[] Measure(
        QualityWindows windows,
        SignalSource source,
        int[] channels,
        WorkContext work
    )
    {
        Dictionary<int, ChannelMeasures> measured = QualityMeter
            .Measure(windows, channels, work)
            .ToDictionary(one => one.Channel);
        return [.. channels.Select(channel => new ChannelQuality(source, measured[channel]))];
    }

    /// <summary>Every EEG channel of a whole recording.</summary>
    internal static ChannelQuality[] Of(Recording recording, WorkContext work) =>
        Measure(QualityWindows.Of(recording), new SignalSource(recording), ChannelSelector.AllEeg(recording), work);

    /// <summary>What to say of bridges that are too many to count as bad channels; null if there are none.</summary>
    internal static string? ManyBridges(IReadOnlyList<ChannelQuality> rows) =>
        rows.Any(row => row.IsBridged && !row.IsBad)
            ? $"{rows[0].Recording}: {rows.Count(row => row.IsBridged)} channels are bridged to a neighbour, "
                + "as with too much gel. So many are not counted as bad, since they still carry EEG, "
                + "but their place on the head is blurred."
            : null;
}
