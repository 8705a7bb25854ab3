namespace EegBands;

/// <summary>
/// Recordings or epochs that are measured as one signal. A sample that several of them hold counts once.
/// </summary>
internal sealed class SignalPool
{
    // Unbroken runs of samples, each made of the parts of sources that follow one another.
    private readonly List<List<Piece>> _runs = [];

    /// <param name="sources">They share a sample rate and a layout of channels.</param>
    public SignalPool(IReadOnlyList<SignalSource> sources)
    {
        First = sources[0];
        foreach (IGrouping<string, SignalSource> recording in sources.GroupBy(source => source.Recording.Key))
        {
            AddRuns(recording.SelectMany(PiecesOf).OrderBy(piece => piece.Time));
        }
    }

    public SignalSource First { get; }

    public Recording Recording => First.Recording;

    public int LongestRun => _runs.Select(LengthOf).DefaultIfEmpty().Max();

    /// <summary>Pools of the sources that have the same key, and can be measured together.</summary>
    public static SignalPool[] By<TKey>(IEnumerable<SignalSource> sources, Func<SignalSource, TKey> key)
    {
        Dictionary<ValueList<Channel>, string> layouts = [];
        string LayoutOf(ValueList<Channel> channels)
        {
            if (!layouts.TryGetValue(channels, out string? layout))
            {
                layout = string.Join('\n', channels.Select(channel => $"{channel.Name} {channel.IsBad}"));
                layouts[channels] = layout;
            }

            return layout;
        }

        return
        [
            .. sources
                .GroupBy(source => (key(source), source.Recording.SampleRate, LayoutOf(source.Recording.Channels)))
                .Select(alike => new SignalPool([.. alike])),
        ];
    }

    /// <summary>Every Welch segment of a channel. None crosses from one run to the next.</summary>
    public List<Stretch> Segments(int channel, WelchPlan plan)
    {
        List<Stretch> segments = [];
        foreach (List<Piece> run in _runs)
        {
            Stretch whole = Join(run, channel);
            for (int start = 0; start <= whole.Length - plan.Length; start += plan.Hop)
            {
                segments.Add(whole.Slice(start, plan.Length));
            }
        }

        return segments;
    }

    private static int LengthOf(List<Piece> run) => run.Sum(piece => piece.Count);

    private static IEnumerable<Piece> PiecesOf(SignalSource source)
    {
        Recording recording = source.Recording;
        long SampleAt(double seconds) => (long)Math.Round(seconds * recording.SampleRate);
        if (source.Epoch is { } epoch)
        {
            long time = SampleAt(epoch.Segment.Onset) + epoch.FirstSample - epoch.Segment.FirstSample;
            return [new Piece(recording, epoch.FirstSample, epoch.SampleCount, time)];
        }

        return recording.Segments.Select(one => new Piece(
            recording,
            one.FirstSample,
            one.SampleCount,
            SampleAt(one.Onset)
        ));
    }

    private static Stretch Join(List<Piece> run, int channel)
    {
        if (run is [var only])
        {
            int end = only.First + only.Count;
            return new Stretch(only.Recording.Samples[channel], only.First, only.Count, only.First, end);
        }

        float[] samples = new float[LengthOf(run)];
        int filled = 0;
        foreach (Piece piece in run)
        {
            Array.Copy(piece.Recording.Samples[channel], piece.First, samples, filled, piece.Count);
            filled += piece.Count;
        }

        return new Stretch(samples, 0, samples.Length, 0, samples.Length);
    }

    /// <summary>Only pieces that overlap are joined: two that merely touch may have a break between them.</summary>
    private void AddRuns(IEnumerable<Piece> inOrder)
    {
        long end = long.MinValue;
        foreach (Piece piece in inOrder)
        {
            if (piece.Time >= end)
            {
                _runs.Add([piece]);
            }
            else if (piece.Time + piece.Count > end)
            {
                int shared = (int)(end - piece.Time);
                _runs[^1].Add(new Piece(piece.Recording, piece.First + shared, piece.Count - shared, end));
            }

            end = Math.Max(end, piece.Time + piece.Count);
        }
    }

    /// <summary>
    /// Samples of a recording. <c>Time</c> is that of the first, in samples on the recording's clock.
    /// </summary>
    private readonly record struct Piece(Recording Recording, int First, int Count, long Time);
}
