using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>A stretch of one sketch that the sketch at place <paramref name="Other"/> has too.</summary>
internal sealed record SignalMatch(int Other, Alignment Alignment);

/// <summary>
/// Finds what sketches share. Only places where three codes are equal are compared, and those are looked up, so that
/// unrelated recordings cost next to nothing however many there are.
/// </summary>
internal sealed class SignalIndex
{
    private const int KeySpan = 2 * SignalCode.Lag;
    private const int KeyBits = 3 * SignalCode.Bits;

    // Every frame is looked up, so not every frame need be listed.
    private const int ListedEvery = 2;

    // A key that one sketch has more often than this comes from something periodic.
    private const int MostRepeats = 16;

    private readonly IReadOnlyList<SignalSketch> _sketches;

    // A hash table with chains. Entry 0 ends a chain.
    private readonly int[] _heads;
    private readonly Entry[] _entries;

    private SignalIndex(IReadOnlyList<SignalSketch> sketches)
    {
        _sketches = sketches;
        int capacity = 1 + sketches.Sum(sketch => (sketch.Codes.Length / ListedEvery) + 1);
        _heads = new int[Math.Min(1 << KeyBits, (2 * capacity) + 1)];
        _entries = new Entry[capacity];
        int count = 1;
        for (int sketch = 0; sketch < sketches.Count; sketch++)
        {
            count = List(sketch, count);
        }
    }

    /// <summary>For each sketch, what it shares with earlier ones that have another fingerprint.</summary>
    public static List<SignalMatch>[] Match(IReadOnlyList<SignalSketch> sketches, WorkContext work) =>
        work.Map(sketches.Count, new SignalIndex(sketches).MatchesOf);

    private static int KeyAt(byte[] codes, int frame) =>
        codes[frame] | (codes[frame + SignalCode.Lag] << 8) | (codes[frame + KeySpan] << 16);

    [MethodImpl(Lanes.Hot)]
    private int List(int sketch, int count)
    {
        byte[] codes = _sketches[sketch].Codes;
        for (int frame = 0; frame + KeySpan < codes.Length; frame += ListedEvery)
        {
            int key = KeyAt(codes, frame);
            ref int head = ref _heads[key % _heads.Length];
            int repeats = 0;
            for (int at = head; at > 0 && _entries[at].Sketch == sketch; at = _entries[at].Next)
            {
                repeats++;
            }

            if (repeats < MostRepeats)
            {
                _entries[count] = new Entry(key, sketch, frame, head);
                head = count++;
            }
        }

        return count;
    }

    [MethodImpl(Lanes.Hot)]
    private List<SignalMatch> MatchesOf(int sketch)
    {
        (string fingerprint, byte[] codes) = _sketches[sketch];
        SortedDictionary<int, PairEvidence> pairs = [];
        for (int frame = 0; frame + KeySpan < codes.Length; frame++)
        {
            int key = KeyAt(codes, frame);
            for (int at = _heads[key % _heads.Length]; at > 0; at = _entries[at].Next)
            {
                Entry entry = _entries[at];
                if (entry.Key == key && entry.Sketch < sketch && _sketches[entry.Sketch].Fingerprint != fingerprint)
                {
                    Follow(entry, codes, frame, pairs);
                }
            }
        }

        List<SignalMatch> matches = [];
        foreach ((int other, PairEvidence evidence) in pairs)
        {
            matches.AddRange(evidence.Shared().Select(alignment => new SignalMatch(other, alignment)));
        }

        return matches;
    }

    private void Follow(Entry entry, byte[] codes, int frame, SortedDictionary<int, PairEvidence> pairs)
    {
        byte[] other = _sketches[entry.Sketch].Codes;
        int shift = entry.Frame - frame;
        PairEvidence? evidence = pairs.GetValueOrDefault(entry.Sketch);
        if (evidence?.Knows(frame, shift) == true)
        {
            return;
        }

        if (PairEvidence.IsWorthALook(Alignment.Grow(codes, other, frame, shift)))
        {
            evidence ??= new PairEvidence(codes, other);
            pairs[entry.Sketch] = evidence;
            evidence.Examine(frame, shift);
        }
    }

    private readonly record struct Entry(int Key, int Sketch, int Frame, int Next);
}
