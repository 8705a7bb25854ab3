namespace EegBands;

/// <summary>One way to look at a recording in search of copies.</summary>
/// <param name="Owner">The recording that epochs were cut from.</param>
/// <param name="Signal">That recording, or its unfiltered source.</param>
/// <param name="Channels">The channels of the signal that are taken together.</param>
internal sealed record SignalView(Recording Owner, Recording Signal, int[] Channels)
{
    private const int EnoughChannels = 16;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>
    /// Each recording as it is analysed, and unfiltered on the channels that all have: a copy may have been saved
    /// before the filters or after them.
    /// </summary>
    /// <param name="recordings">The views keep their order.</param>
    /// <param name="analysed">The names of the channels that are analysed.</param>
    public static SignalView[] Of(Recording[] recordings, string[] analysed)
    {
        static Recording Raw(Recording recording) => recording.Lineage.Unfiltered ?? recording;

        string[][] layouts = [.. recordings.Select(recording => EegNames(Raw(recording)))];
        string[] shared = layouts.Aggregate((all, next) => [.. all.Intersect(next, AnyCase)]);
        bool areRenamed = 2 * shared.Length < layouts.Min(layout => layout.Length);

        // An analysis of a few channels must not pay for hundreds.
        int stride = Math.Max(1, shared.Length / Math.Max(EnoughChannels, analysed.Length));
        shared = [.. shared.Order(AnyCase).Where((_, place) => place % stride == 0)];

        List<SignalView> views = [];
        foreach (Recording recording in recordings)
        {
            Recording raw = Raw(recording);
            views.Add(new SignalView(recording, recording, Named(recording, analysed)));
            views.Add(new SignalView(recording, raw, areRenamed ? EegChannels(raw) : Named(raw, shared)));
            if (areRenamed)
            {
                // Any channel may be any other, and some may be missing.
                views.AddRange(EegChannels(raw).Select(channel => new SignalView(recording, raw, [channel])));
            }
        }

        return [.. views.DistinctBy(view => (view.Owner, view.Signal, string.Join(' ', view.Channels)))];
    }

    /// <summary>Those that are neither bad nor flat.</summary>
    public static int[] EegChannels(Recording recording)
    {
        bool IsUsable(int c) =>
            recording.Channels[c] is { Kind: ChannelKind.Eeg, IsBad: false }
            && !SampleQuality.IsFlat(recording.Samples[c]);
        return [.. Enumerable.Range(0, recording.Channels.Count).Where(IsUsable)];
    }

    public SignalSketch Sketch() => new(Owner.Lineage.Fingerprint, SignalCode.Of(Signal, Channels));

    /// <summary>The seconds of gaps before a time. Codes do not count them.</summary>
    public double GapsBeforeTime(double time) =>
        GapsBefore(Signal.SegmentAt(time) ?? Signal.Segments.MinBy(segment => Math.Abs(segment.Onset - time))!);

    /// <summary>The seconds of gaps before a place in the codes, itself in seconds.</summary>
    public double GapsBeforePlace(double place) =>
        GapsBefore(
            Signal.Segments.LastOrDefault(segment => segment.FirstSample <= place * Signal.SampleRate)
                ?? Signal.Segments[0]
        );

    private static string[] EegNames(Recording recording) =>
        [.. EegChannels(recording).Select(channel => recording.Channels[channel].Name)];

    private static int[] Named(Recording recording, string[] names)
    {
        HashSet<string> wanted = new(names, AnyCase);
        return
        [
            .. Enumerable.Range(0, recording.Channels.Count).Where(c => wanted.Contains(recording.Channels[c].Name)),
        ];
    }

    private double GapsBefore(Segment segment) => segment.Onset - (segment.FirstSample / Signal.SampleRate);
}
