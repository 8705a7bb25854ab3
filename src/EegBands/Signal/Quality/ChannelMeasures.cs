namespace EegBands;

/// <summary>What was measured on one channel, and what is wrong with it. docs/quality.md defines each.</summary>
/// <param name="Channel">Its place in the recording.</param>
internal sealed record ChannelMeasures(int Channel)
{
    public double Amplitude { get; init; }

    /// <summary>The amplitude above 25 Hz that no neighbour shares.</summary>
    public double Noise { get; init; }

    /// <summary>With the neighbour that is most alike; null without any.</summary>
    public double? Correlation { get; init; }

    /// <summary>The channel that is most alike; null without any.</summary>
    public string? Closest { get; init; }

    /// <summary>The amplitude of the difference from <see cref="Closest"/>.</summary>
    public double? Difference { get; init; }

    /// <summary>The amplitude at each of <see cref="QualityMeter.Mains"/>.</summary>
    public double[] Hum { get; init; } = [];

    /// <summary>The part of each that no neighbour shares, and that stands above the frequencies beside it.</summary>
    public double[] OwnHum { get; init; } = [];

    public double FlatShare { get; init; }

    public double RailedShare { get; init; }

    public int Windows { get; init; }

    public int SpoiltWindows { get; init; }

    public double SpoiltShare => SpoiltWindows / (double)Windows;

    public string[] Faults { get; init; } = [];

    public bool IsBad { get; init; }

    public bool IsBridged { get; init; }

    public string Reason => string.Join(", ", Faults);
}
