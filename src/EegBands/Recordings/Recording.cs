namespace EegBands;

/// <summary>Channels sampled at one rate, with their markers. A live source emits consecutive recordings as blocks.</summary>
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

    internal string Key => field ??= Invariant($"{Lineage.Fingerprint} {Lineage.Offset} {Name} {Label}");

    /// <summary>A copy of one channel's samples, in its unit. Missing data are NaN.</summary>
    /// <param name="channel">The channel's name, in any case, cleaned or as stored.</param>
    public float[] GetSamples(string channel) => [.. Samples[ChannelSelector.Require(Channels, channel, Name)]];

    /// <summary>Replays the recording as the blocks of a live stream, to rehearse a pipeline.</summary>
    /// <param name="blockSizes">Samples a block. The sizes are used in turn, over and over.</param>
    public IEnumerable<Recording> ToStream(params int[] blockSizes) =>
        blockSizes is { Length: > 0 } && blockSizes.All(size => size > 0)
            ? Blocks(blockSizes)
            : throw new ArgumentException(
                "Give one or more block sizes, each of at least one sample.",
                nameof(blockSizes)
            );

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal int ToSamples(double seconds) =>
        (int)Math.Clamp(Math.Round(seconds * SampleRate), int.MinValue / 4, int.MaxValue / 4);

    /// <summary>The segment in which a time lies, to the nearest sample; null in a gap or outside the recording.</summary>
    internal Segment? SegmentAt(double seconds)
    {
        double time = seconds + (0.5 / SampleRate);
        int low = 0,
            high = Segments.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Segments[middle].Onset <= time ? (middle, high) : (low, middle - 1);
        }

        return high >= 0 && Segments[low] is var found && time >= found.Onset && time < found.Onset + found.Duration
            ? found
            : null;
    }

    private IEnumerable<Recording> Blocks(int[] sizes)
    {
        int turn = 0,
            nextMarker = 0;
        foreach ((int index, Segment segment) in Segments.Index())
        {
            var run = new StreamRun(index, segment.Onset);
            for (int first = segment.FirstSample, end; first < segment.EndSample; first = end)
            {
                end = (int)Math.Min(segment.EndSample, (long)first + sizes[turn++ % sizes.Length]);
                double until =
                    end == SampleCount
                        ? double.MaxValue
                        : segment.Onset + ((end - segment.FirstSample - 0.5) / SampleRate);
                List<Marker> markers = [];
                for (; nextMarker < Markers.Count && Markers[nextMarker].Onset < until; nextMarker++)
                {
                    markers.Add(Markers[nextMarker]);
                }

                yield return new Recording(
                    Parts with
                    {
                        Channels = Channels,
                        Samples = [.. Samples.Select(channel => channel[first..end])],
                        Markers = markers,
                        Segments = null,
                        Stream = new StreamPosition(run, first - segment.FirstSample),
                        Lineage = new Lineage(Lineage.Fingerprint, Lineage.Offset),
                    }
                );
            }
        }
    }
}

/// <summary>What a recording is made of, in a form that <c>with</c> can copy. Sample arrays are shared and never written to.</summary>
internal sealed record RecordingParts(
    string Name,
    double SampleRate,
    IReadOnlyList<Channel> Channels,
    float[][] Samples,
    Lineage Lineage
)
{
    public string Subject { get; init; } = "";

    public string? Label { get; init; }

    public IReadOnlyList<Marker> Markers { get; init; } = [];

    /// <summary>Null for one segment that holds every sample.</summary>
    public IReadOnlyList<Segment>? Segments { get; init; }

    public StreamPosition? Stream { get; init; }

    /// <summary>Spans that the file marks as unusable. Trials that touch one are left out.</summary>
    public IReadOnlyList<Marker> Rejected { get; init; } = [];

    /// <summary>The clock time of the first sample, where it is known.</summary>
    public DateTime? StartTime { get; init; }
}
