namespace EegBands;

/// <summary>
/// A trial or a window: a view of a recording, so that filters and baselines can reach its surroundings.
/// </summary>
public sealed class Epoch
{
    /// <summary>Times are rounded to nanoseconds, so that sums of them compare and print cleanly.</summary>
    internal const int TimeDecimals = 9;

    internal Epoch(Recording source, Segment segment, int firstSample, int sampleCount, EpochTag tag)
    {
        Source = source;
        Segment = segment;
        FirstSample = firstSample;
        SampleCount = sampleCount;
        Tag = tag;
    }

    /// <summary>The name of the recording.</summary>
    public string Recording => Source.Name;

    /// <summary>The class.</summary>
    public string Label => Tag.Label;

    /// <summary>
    /// The number of the trial in its recording, from 1. Windows of a trial share it; windows of continuous data count
    /// up.
    /// </summary>
    public int Trial => Tag.Trial;

    /// <summary>The marker's time in the recording, in seconds; for a window of continuous data, its start.</summary>
    public double Onset => Tag.Onset;

    /// <summary>Where the epoch begins, in seconds from <see cref="Onset"/>.</summary>
    public double Start => Tag.Start;

    /// <summary>Where the epoch ends, in seconds from <see cref="Onset"/>.</summary>
    public double End => Math.Round(Start + Duration, TimeDecimals);

    /// <summary>Samples a second.</summary>
    public double SampleRate => Source.SampleRate;

    /// <summary>Samples a channel.</summary>
    public int SampleCount { get; }

    internal Recording Source { get; }

    internal Segment Segment { get; }

    internal int FirstSample { get; }

    internal EpochTag Tag { get; }

    internal double Duration => SampleCount / SampleRate;

    /// <summary>The time of the first sample in the recording.</summary>
    internal double Time => Math.Round(Onset + Start, TimeDecimals);

    /// <summary>The time of the first sample in the original file, whatever part of it was imported.</summary>
    internal double OriginalTime => Time + Source.Lineage.Offset;

    /// <summary>Equal for epochs of the same unbroken samples: a segment, or a run of a stream.</summary>
    internal object Run => (object?)Source.Stream?.Run ?? (Source, Segment);

    /// <summary>The samples before it in its segment, or in its run of a stream.</summary>
    internal long PlaceInRun =>
        FirstSample
        - Segment.FirstSample
        + (Source.Stream is { } stream ? (long)Math.Round((Segment.Onset - stream.Run.Onset) * SampleRate) : 0);

    /// <summary>Equal for epochs of one recording, even when they came from different blocks of a stream.</summary>
    internal string RecordingKey => Source.Key;

    /// <summary>A copy of one channel's samples, in its unit.</summary>
    /// <param name="channel">The channel's name, in any case, cleaned or as stored.</param>
    public float[] GetSamples(string channel) =>
        Stretch(ChannelSelector.Require(Source.Channels, channel, Recording)).Span.ToArray();

    /// <summary>The recording, trial and label.</summary>
    public override string ToString() => $"{Recording} #{Trial} {Label}";

    internal Stretch Stretch(int channel) =>
        new(Source.Samples[channel], FirstSample, SampleCount, Segment.FirstSample, Segment.EndSample);

    /// <summary>Part of this epoch, or of its surroundings; null if that leaves the segment.</summary>
    internal Epoch? Slice(int offset, int count)
    {
        long first = (long)FirstSample + offset;
        if (first < Segment.FirstSample || first + count > Segment.EndSample)
        {
            return null;
        }

        double start = Math.Round(Start + (offset / SampleRate), TimeDecimals);
        return new Epoch(Source, Segment, (int)first, count, Tag with { Start = start });
    }

    /// <summary>The same stretch of another version of the recording.</summary>
    internal Epoch In(Recording source) =>
        source == Source ? this : new(source, Segment, FirstSample, SampleCount, Tag);

    internal Epoch With(EpochTag tag) => new(Source, Segment, FirstSample, SampleCount, tag);
}

/// <summary>What an epoch is, apart from where its samples lie.</summary>
internal sealed record EpochTag(string Label, int Trial, double Onset, double Start)
{
    /// <summary>A window of continuous data, whose neighbours are not independent of it.</summary>
    public bool IsContinuous { get; init; }

    /// <summary>Rest that was taken from between the cued trials.</summary>
    public bool IsBetweenTrials { get; init; }

    /// <summary>What the cutting that made this epoch left out.</summary>
    public RejectionLog? Rejections { get; init; }

    public static EpochTag OfWindow(string label, int number, double onset) =>
        new(label, number, Math.Round(onset, Epoch.TimeDecimals), 0) { IsContinuous = true };
}
