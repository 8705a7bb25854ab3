using System.Collections.Concurrent;

namespace EegBands;

/// <summary>
/// Channels sampled at one rate, with their markers. A live source emits consecutive recordings as blocks.
/// </summary>
public class Recording
{
    internal Recording(RecordingParts parts)
    {
        Parts = parts;
        SampleCount = parts.Samples.Length == 0 ? 0 : parts.Samples[0].Length;
        Channels = parts.Channels as ValueList<Channel> ?? new ValueList<Channel>(parts.Channels);
        Markers = new ValueList<Marker>(parts.Markers.OrderBy(marker => marker.Onset));
        double onset = parts.Stream is { } stream ? stream.Run.Onset + (stream.FirstSample / SampleRate) : 0;
        Segments = new ValueList<Segment>(parts.Segments ?? [new Segment(onset, 0, SampleCount, SampleRate)]);
    }

    /// <summary>The file's name without its extension, or the name that was given.</summary>
    public string Name => Parts.Name;

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject => Parts.Subject;

    /// <summary>The class of the whole recording, used when it is cut into windows rather than at markers.</summary>
    public string Label => Parts.Label ?? Parts.Name;

    /// <summary>Samples a second.</summary>
    public double SampleRate => Parts.SampleRate;

    /// <summary>Samples a channel.</summary>
    public int SampleCount { get; }

    /// <summary>Recorded seconds, gaps not counted.</summary>
    public double Duration => SampleCount / SampleRate;

    /// <summary>The channels.</summary>
    public ValueList<Channel> Channels { get; }

    /// <summary>The events, in order of onset.</summary>
    public ValueList<Marker> Markers { get; }

    /// <summary>The runs of samples between gaps.</summary>
    public ValueList<Segment> Segments { get; }

    internal RecordingParts Parts { get; }

    internal float[][] Samples => Parts.Samples;

    internal Lineage Lineage => Parts.Lineage;

    internal StreamPosition? Stream => Parts.Stream;

    internal Preparation Preparation => field ??= Parts.Preparation ?? Preparation.Of(this);

    internal string Key =>
        field ??= Lineage.Copy?.Key ?? Invariant($"{Lineage.Fingerprint} {Lineage.Offset} {Name} {Label}");

    /// <summary>With its own lineage, if it was given that of a recording which it is a copy of.</summary>
    internal Recording AsImported => Lineage.Copy?.Imported ?? this;

    /// <summary>The signatures that were worked out so far, by their channels.</summary>
    internal ConcurrentDictionary<string, byte[]> Codes => LazyInitializer.EnsureInitialized(ref field, () => new());

    /// <summary>A copy of one channel's samples, in its unit. Missing data are NaN.</summary>
    /// <param name="channel">The channel's name, in any case, cleaned or as stored.</param>
    public float[] GetSamples(string channel) => [.. Samples[ChannelSelector.Require(Channels, channel, Name)]];

    /// <summary>Replays the recording as the blocks of a live stream, to rehearse a pipeline.</summary>
    /// <param name="blockSizes">Samples a block. The sizes are used in turn, over and over.</param>
    public IEnumerable<Recording> ToStream(params int[] blockSizes)
    {
        if (blockSizes is not { Length: > 0 } || blockSizes.Any(size => size <= 0))
        {
            throw new ArgumentException(
                "Give one or more block sizes, each of at least one sample.",
                nameof(blockSizes)
            );
        }

        return StreamReplay.Blocks(this, blockSizes);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The nearest count of samples, limited so that a sum of a few cannot overflow.</summary>
    internal int ToSamples(double seconds) =>
        (int)Math.Clamp(Math.Round(seconds * SampleRate), int.MinValue / 4, int.MaxValue / 4);

    /// <summary>
    /// The segment in which a time lies, to the nearest sample; null in a gap or outside the recording.
    /// </summary>
    internal Segment? SegmentAt(double seconds)
    {
        double time = seconds + (0.5 / SampleRate);
        int low = 0;
        int high = Segments.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (Segments[middle].Onset <= time)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        if (Segments.Count == 0)
        {
            return null;
        }

        Segment latest = Segments[low];
        return time >= latest.Onset && time < latest.Onset + latest.Duration ? latest : null;
    }
}
