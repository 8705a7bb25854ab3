namespace EegBands;

/// <summary>Equally long windows, spread evenly over a recording or over its epochs, that do not overlap.</summary>
internal sealed class QualityWindows
{
    /// <summary>A verdict that nobody asked for takes at least so many windows.</summary>
    public const int FewestToRelyOn = 4;

    private const double UsualSeconds = 1;
    private const double ShortestSeconds = 0.25;
    private const int FewestSamples = 8;
    private const int MostWindows = 600;

    private readonly (Recording Source, int First)[] _windows;

    private QualityWindows(Recording recording, IReadOnlyList<Piece> pieces)
    {
        Recording = recording;
        int longest = pieces.Select(piece => piece.Count).DefaultIfEmpty().Max();
        Length = Math.Min(longest, Math.Max(FewestSamples, recording.ToSamples(UsualSeconds)));
        IsEnough = Length >= Math.Max(FewestSamples, recording.ToSamples(ShortestSeconds));

        List<(Recording, int)> all = [];
        foreach (Piece piece in IsEnough ? pieces : [])
        {
            for (int first = piece.First; first + Length <= piece.First + piece.Count; first += Length)
            {
                all.Add((piece.Source, first));
            }
        }

        _windows = [.. Spread(all.Count, MostWindows).Select(i => all[i])];
    }

    public Recording Recording { get; }

    public bool IsEnough { get; }

    public int Count => _windows.Length;

    /// <summary>Samples a window.</summary>
    public int Length { get; }

    public ReadOnlySpan<float> this[int window, int channel] =>
        _windows[window].Source.Samples[channel].AsSpan(_windows[window].First, Length);

    public static QualityWindows Of(Recording recording) =>
        new(recording, [.. recording.Segments.Select(run => new Piece(recording, run.FirstSample, run.SampleCount))]);

    /// <summary>The first seconds, which are all that a causal filter can judge by.</summary>
    public static QualityWindows AtStart(Recording recording, double seconds)
    {
        int count = Math.Min(recording.Segments[0].SampleCount, recording.ToSamples(seconds));
        return new QualityWindows(recording, [new Piece(recording, 0, count)]);
    }

    /// <summary>For epochs of one recording. What several of them share counts once.</summary>
    public static QualityWindows Of(IReadOnlyList<Epoch> epochs)
    {
        List<Piece> pieces = [];
        foreach (Epoch epoch in epochs.OrderBy(epoch => epoch.Time))
        {
            int end = epoch.FirstSample + epoch.SampleCount;
            if (pieces is [.., var last] && last.Source == epoch.Source && epoch.FirstSample < last.First + last.Count)
            {
                pieces[^1] = last with { Count = Math.Max(last.Count, end - last.First) };
            }
            else
            {
                pieces.Add(new Piece(epoch.Source, epoch.FirstSample, epoch.SampleCount));
            }
        }

        return new QualityWindows(epochs[0].Source, pieces);
    }

    /// <summary>At most so many evenly spaced indices.</summary>
    public static int[] Spread(int count, int most)
    {
        int taken = Math.Min(count, most);
        return [.. Enumerable.Range(0, taken).Select(i => (int)((long)i * count / taken))];
    }

    private sealed record Piece(Recording Source, int First, int Count);
}
