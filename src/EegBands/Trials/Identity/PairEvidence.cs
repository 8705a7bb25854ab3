namespace EegBands;

/// <summary>Gathers the stretches that two signals share, and decides whether they prove a common origin.</summary>
internal sealed class PairEvidence(byte[] own, byte[] other)
{
    private const int FewestFrames = SignalCode.FramesPerSecond;

    // In standard deviations. One stretch may be proof, or else several, such as short trials, together.
    private const double Conclusive = 9;
    private const double Suggestive = 5.5;
    private const int FewestSuggestive = 5;
    private const double SmallestSuggestiveShare = 0.15;

    // Periodic signals agree at any number of shifts, and trying them all would take long.
    private const int MostRivalledFrames = 256 * SignalCode.FramesPerSecond;

    private readonly List<Alignment> _tried = [];
    private readonly List<Alignment> _kept = [];
    private bool _isProven;
    private int _rivalledFrames;

    public static bool IsWorthALook(Alignment alignment) =>
        alignment.Length >= FewestFrames && alignment.Score >= FewestFrames;

    /// <summary>Whether a look at this frame and shift would tell nothing new. Frames must come in order.</summary>
    public bool Knows(int frame, int shift)
    {
        _tried.RemoveAll(alignment => alignment.End <= frame);
        return _rivalledFrames > MostRivalledFrames + (4 * own.Length)
            || _tried.Exists(alignment => Math.Abs(alignment.Shift - shift) <= Alignment.Blur);
    }

    public void Examine(int frame, int shift)
    {
        Alignment best = Enumerable
            .Range(shift - 1, 3)
            .Select(near => Alignment.Grow(own, other, frame, near))
            .MaxBy(alignment => alignment.Score);
        _tried.Add(best);
        double distinctness = best.Length < FewestFrames ? 0 : best.Distinctness(own, other);
        if (distinctness < Suggestive)
        {
            _rivalledFrames += best.Length;
            return;
        }

        _kept.Add(best);
        _isProven |= distinctness >= Conclusive;
    }

    /// <summary>The shared stretches; none unless they are proof.</summary>
    public List<Alignment> Shared()
    {
        double share = _kept.Sum(alignment => alignment.Length) / (double)Math.Min(own.Length, other.Length);
        bool addUp = _kept.Count >= FewestSuggestive && share >= SmallestSuggestiveShare;
        return _isProven || addUp ? Bridged() : [];
    }

    /// <summary>Stretches with one shift are joined over a hole that is shorter than they are.</summary>
    private List<Alignment> Bridged()
    {
        List<Alignment> joined = [];
        foreach (Alignment next in _kept.OrderBy(alignment => alignment.First))
        {
            int place = joined.FindLastIndex(earlier =>
                Math.Abs(earlier.Shift - next.Shift) <= 1 && next.First - earlier.End < earlier.Length + next.Length
            );
            if (place < 0)
            {
                joined.Add(next);
            }
            else
            {
                joined[place] = joined[place] with { End = Math.Max(joined[place].End, next.End) };
            }
        }

        return joined;
    }
}
