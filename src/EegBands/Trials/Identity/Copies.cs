namespace EegBands;

/// <summary>
/// Gives the epochs of a copy the fingerprint and the times of its original, so that folds and tests know them for the
/// same data.
/// </summary>
internal sealed class Copies
{
    private const int MostPairsNamed = 6;

    private readonly Epoch[] _epochs;
    private readonly CopyMap _map;
    private readonly Dictionary<string, List<Trial>> _trialsOfOriginals = [];
    private readonly List<string> _pairs = [];
    private bool _classesDiffer;

    private Copies(Epoch[] epochs, CopyMap map)
    {
        _epochs = [.. epochs];
        _map = map;
        ILookup<Recording, int> positions = Enumerable.Range(0, epochs.Length).ToLookup(i => epochs[i].Source);
        foreach (Recording recording in map.Ranked)
        {
            Trace(recording, [.. positions[recording]]);
        }
    }

    /// <summary>The same epochs in the same order, with a warning if some are copies.</summary>
    public static Epoch[] Recognize(IEnumerable<Epoch> epochs, string[] channels, WorkContext work)
    {
        Epoch[] imported = [.. epochs.Select(epoch => CutFrom(epoch.Source.AsImported, epoch))];

        // A live signal is no copy, and a replayed one keeps its fingerprint.
        Recording[] sources = [.. imported.Select(epoch => epoch.Source).Distinct().Where(s => s.Stream is null)];
        if (sources.DistinctBy(source => source.Lineage.Fingerprint).Count() < 2)
        {
            return imported;
        }

        var map = new CopyMap(sources, channels, work);
        if (map.IsEmpty)
        {
            return imported;
        }

        var copies = new Copies(imported, map);
        copies.Warn(work);
        return copies._epochs;
    }

    /// <summary>Whether any of the epochs holds signal of the trials, under whatever name, rate or channels.</summary>
    public static bool Overlap(TrialSet trials, IEnumerable<Epoch> epochs)
    {
        Epoch[] all = Recognize([.. trials.Epochs, .. epochs], trials.Channels, new WorkContext(threads: 1));
        var spans = new DataSpans(all.Take(trials.Count));
        return all.Skip(trials.Count).Any(epoch => spans.Touches(epoch));
    }

    private static Epoch CutFrom(Recording source, Epoch epoch) =>
        source == epoch.Source
            ? epoch
            : new Epoch(source, epoch.Segment, epoch.FirstSample, epoch.SampleCount, epoch.Tag);

    private void Trace(Recording recording, int[] positions)
    {
        // The windows of a trial are placed together, so that they stay one trial.
        Piece[] pieces =
        [
            .. positions
                .GroupBy(i => (_epochs[i].Onset, _epochs[i].Label))
                .Select(windows => Place(recording, [.. windows])),
        ];

        Dictionary<double, double> onsets = [];
        foreach (Piece piece in pieces.Where(piece => piece.Twin is not null))
        {
            onsets[piece.First.Onset] = piece.Twin!.Onset;
        }

        var link = new CopyLink(recording, KeyOf(recording, pieces), onsets);
        foreach (IGrouping<Placement?, Piece> alike in pieces.GroupBy(piece => piece.Placement))
        {
            if (alike.Key is { } placement)
            {
                Adopt(alike.SelectMany(piece => piece.Positions), placement, link);
            }
        }

        foreach (Piece piece in pieces.Where(piece => piece.Twin is null && !piece.First.Tag.IsContinuous))
        {
            TrialsOf(piece.Placement?.Original ?? recording).Add(piece.Trial);
        }
    }

    private Piece Place(Recording recording, int[] positions)
    {
        Epoch first = _epochs[positions[0]];
        double from = positions.Min(i => _epochs[i].Time);
        double to = positions.Max(i => _epochs[i].Time + _epochs[i].Duration);
        Placement? placement = _map.Locate(recording, from, to);
        double offset = placement?.Offset ?? recording.Lineage.Offset;
        var trial = new Trial(first, first.Onset + offset, from + offset, to + offset);
        if (placement is null)
        {
            return new Piece(positions, trial, null, null);
        }

        Trial[] same = first.Tag.IsContinuous ? [] : [.. TrialsOf(placement.Original).Where(trial.IsMostly)];
        Trial? twin = same.Where(other => other.First.Label == first.Label).MaxBy(trial.SecondsWith);
        _classesDiffer |= first.Tag.IsContinuous
            ? placement.Original.Label != first.Label
            : same.Length > 0 && twin is null;
        return new Piece(positions, trial, placement, twin);
    }

    /// <summary>A copy that adds nothing to one original, not even labels or numbers, is that recording.</summary>
    private static string KeyOf(Recording recording, Piece[] pieces)
    {
        Recording? original = pieces[0].Placement?.Original;
        bool Repeats(Piece piece) =>
            piece.First.Tag.IsContinuous
                ? piece.First.Label == original?.Label
                : piece.Twin?.First.Trial == piece.First.Trial;

        bool isAllOfOne = original is not null && pieces.All(piece => piece.Placement?.Original == original);
        return isAllOfOne && pieces.All(Repeats) ? original!.Key : recording.Key;
    }

    private void Adopt(IEnumerable<int> positions, Placement placement, CopyLink link)
    {
        Recording copy = link.Imported;
        Lineage lineage = copy.Lineage with
        {
            Fingerprint = placement.Original.Lineage.Fingerprint,
            Offset = placement.Offset,
            Copy = link,
        };
        var source = new Recording(copy.Parts with { Lineage = lineage });
        foreach (int position in positions)
        {
            _epochs[position] = CutFrom(source, _epochs[position]);
        }

        _pairs.Add($"{placement.Original.Name} and {copy.Name}");
    }

    private List<Trial> TrialsOf(Recording original)
    {
        _trialsOfOriginals.TryAdd(original.Lineage.Fingerprint, []);
        return _trialsOfOriginals[original.Lineage.Fingerprint];
    }

    private void Warn(WorkContext work)
    {
        if (_pairs.Count > 0)
        {
            string classes = _classesDiffer ? ", in part under different classes" : "";
            work.Warn(
                $"{Prose.List(_pairs.Distinct(), MostPairsNamed)} hold the same signal{classes}. "
                    + "What they share is treated as the same data. Leave out the copy."
            );
        }
    }

    /// <summary>A trial, with its times in the original's file.</summary>
    private sealed record Trial(Epoch First, double Onset, double From, double To)
    {
        public double SecondsWith(Trial other) => Math.Min(To, other.To) - Math.Max(From, other.From);

        public bool IsMostly(Trial other) => 2 * SecondsWith(other) > Math.Min(To - From, other.To - other.From);
    }

    /// <summary>A trial or a continuous window, where it was copied from, and the trial that it repeats.</summary>
    private sealed record Piece(int[] Positions, Trial Trial, Placement? Placement, Trial? Twin)
    {
        public Epoch First => Trial.First;
    }
}
