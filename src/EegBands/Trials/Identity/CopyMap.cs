namespace EegBands;

/// <summary>Where a stretch of a copy lies in its original.</summary>
/// <param name="Original">The recording that holds the same signal.</param>
/// <param name="Offset">What to add to a time of the copy to get that in the original's file.</param>
internal sealed record Placement(Recording Original, double Offset);

/// <summary>Which stretches of some recordings are copies. Of two, the longer one counts as the original.</summary>
internal sealed class CopyMap
{
    // Seconds. The ends of a match are no surer than this.
    private const double Reach = 0.25;

    private readonly SignalView[] _views;
    private readonly List<SignalMatch>[] _matches;
    private readonly ILookup<Recording, int> _viewsOf;

    public CopyMap(IEnumerable<Recording> recordings, string[] channels, WorkContext work)
    {
        static double LongestRun(Recording recording) => recording.Segments.Max(segment => segment.Duration);

        // A second's padding does not make the copy the original.
        Ranked = [.. recordings.OrderByDescending(recording => Math.Ceiling(LongestRun(recording)))];
        _views = SignalView.Of(Ranked, channels);
        _matches = SignalIndex.Match(work.Map(_views.Length, view => _views[view].Sketch()), work);
        _viewsOf = Enumerable.Range(0, _views.Length).ToLookup(view => _views[view].Owner);
    }

    /// <summary>The recordings, each before its copies.</summary>
    public Recording[] Ranked { get; }

    public bool IsEmpty => _matches.All(matches => matches.Count == 0);

    /// <summary>Where these seconds of a recording come from; null if they are its own.</summary>
    public Placement? Locate(Recording recording, double from, double to)
    {
        double duration = to - from;
        List<Overlap> overlaps = [];
        foreach (int view in _viewsOf[recording].Where(view => _matches[view].Count > 0))
        {
            double gaps = _views[view].GapsBeforeTime((from + to) / 2);
            foreach (SignalMatch match in _matches[view])
            {
                double first = Math.Max(from - gaps, SecondsAt(match.Alignment.First) - Reach);
                double last = Math.Min(to - gaps, SecondsAt(match.Alignment.End) + Reach);
                if (last - first >= Math.Min(2 * Reach, duration / 2))
                {
                    overlaps.Add(new Overlap(match, (first + last) / 2, last - first, gaps));
                }
            }
        }

        // Of originals that hold most of the stretch the first is taken, so that all its copies choose alike.
        Overlap? best = overlaps
            .OrderByDescending(overlap => Math.Min(overlap.Seconds, duration / 2))
            .ThenBy(overlap => overlap.Match.Other)
            .ThenByDescending(overlap => overlap.Seconds)
            .FirstOrDefault();
        return best is null ? null : PlacementOf(best);
    }

    private static double SecondsAt(int frame) => SignalCode.Centre + (frame / (double)SignalCode.FramesPerSecond);

    private Placement PlacementOf(Overlap overlap)
    {
        SignalView original = _views[overlap.Match.Other];
        double shift = overlap.Match.Alignment.Shift / (double)SignalCode.FramesPerSecond;
        double gaps = original.GapsBeforePlace(overlap.Middle + shift) - overlap.Gaps;
        return new Placement(original.Owner, shift + gaps + original.Owner.Lineage.Offset);
    }

    private sealed record Overlap(SignalMatch Match, double Middle, double Seconds, double Gaps);
}
