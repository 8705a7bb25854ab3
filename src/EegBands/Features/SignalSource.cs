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

    public Stretch[] Stretches(int channel)
    {
        if (Epoch is not null)
        {
            return [Epoch.Stretch(channel)];
        }

        Stretch Whole(Segment segment) =>
            new(
                Recording.Samples[channel],
                segment.FirstSample,
                segment.SampleCount,
                segment.FirstSample,
                segment.EndSample
            );

        return [.. Recording.Segments.Select(Whole)];
    }

    /// <summary>The part between two times from the marker.</summary>
    public SignalSource Between(double? start, double? end)
    {
        if (start is null && end is null)
        {
            return this;
        }

        if (Epoch is null)
        {
            throw new EegException(
                Problem.InvalidBand,
                "A band with a Start or an End counts from a marker. Cut trials first, with Split-EegRecording -Event."
            );
        }

        SampleWindow window = new TrialSet([Epoch], []).Window(start, end);
        return new SignalSource(Epoch.Slice(window.Offset, window.Length)!);
    }
}
