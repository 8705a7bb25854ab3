namespace EegBands;

/// <summary>The columns that every row of measurements starts with.</summary>
public abstract class ChannelRow
{
    private protected ChannelRow(SignalSource source, int channel)
        : this(source, source.Recording.Channels[channel].Name) { }

    private protected ChannelRow(SignalSource source, string channel)
    {
        Subject = source.Recording.Subject;
        Trial = source.Epoch?.Trial;
        Recording = source.Recording.Name;
        Label = source.Label;
        Onset = source.Onset;
        Channel = channel;
    }

    /// <summary>The name of the recording.</summary>
    public string Recording { get; }

    /// <summary>The class of the epoch, or the label of the recording.</summary>
    public string Label { get; }

    /// <summary>When the measured samples begin, in seconds in the recording.</summary>
    public double Onset { get; }

    /// <summary>The name of the channel, or of a region.</summary>
    public string Channel { get; }

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject { get; }

    /// <summary>The number of the epoch's trial in its recording; empty for a whole recording.</summary>
    public int? Trial { get; }
}
