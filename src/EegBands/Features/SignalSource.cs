namespace EegBands;

/// <summary>What a row of measurements is about: an epoch, or a whole recording.</summary>
internal sealed record SignalSource(Recording Recording, Epoch? Epoch = null)
{
    public SignalSource(Epoch epoch)
        : this(epoch.Source, epoch) { }

    public string Label => Epoch?.Label ?? Recording.Label;

    public double Onset => Epoch?.Time ?? (Recording.Segments.Count > 0 ? Recording.Segments[0].Onset : 0);

    public int LongestStretch =>
        Epoch?.SampleCount ?? Recording.Segments.Select(segment => segment.SampleCount).DefaultIfEmpty().Max();

    public Stretch[] Stretches(int channel) =>
        Epoch is not null
            ? [Epoch.Stretch(channel)]
            :
            [
                .. Recording.Segments.Select(s => new Stretch(
                    Recording.Samples[channel],
                    s.FirstSample,
                    s.SampleCount,
                    s.FirstSample,
                    s.EndSample
                )),
            ];

    /// <summary>The part between two times from the marker.</summary>
    public SignalSource Between(double? start, double? end)
    {
        if (start is null && end is null)
        {
            return this;
        }

        Epoch epoch = Epoch
            ?? throw new EegException(
                Problem.InvalidBand,
                "A band with a Start or an End counts from a marker. Cut trials first, with Split-EegRecording -Event."
            );
        SampleWindow window = new TrialSet([epoch], []).Window(start, end);
        return new SignalSource(epoch.Slice(window.Offset, window.Length)!);
    }
}

/// <summary>The columns that every row of measurements starts with.</summary>
public abstract class ChannelRow
{
    private protected ChannelRow(SignalSource source, int channel)
    {
        Recording = source.Recording.Name;
        Label = source.Label;
        Onset = source.Onset;
        Channel = source.Recording.Channels[channel].Name;
    }

    /// <summary>The name of the recording.</summary>
    public string Recording { get; }

    /// <summary>The class of the epoch, or the label of the recording.</summary>
    public string Label { get; }

    /// <summary>When the measured samples begin, in seconds in the recording.</summary>
    public double Onset { get; }

    /// <summary>The name of the channel.</summary>
    public string Channel { get; }
}
