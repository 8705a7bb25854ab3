namespace EegBands;

/// <summary>The units of some trials, in lines that follow time: a line a recording, or a line a person.</summary>
/// <param name="Kind">What the units are.</param>
/// <param name="Lines">Nothing is assumed about how one line relates to another.</param>
/// <param name="IsOrderKnown">False if the lines hold recordings whose files do not say when they were made.</param>
internal sealed record Timelines(UnitKind Kind, Unit[][] Lines, bool IsOrderKnown = true)
{
    // Files give their start to the second.
    private const double ClockRounding = 1;

    /// <summary>
    /// False if several recordings are each one class, and nothing shows whether they are one person's.
    /// </summary>
    public bool ArePeopleKnown { get; init; } = true;

    /// <summary>The people that unnamed recordings were taken to be of.</summary>
    public string[] Presumed { get; init; } = [];

    public static Timelines Of(TrialSet trials, IEnumerable<int[]> runs)
    {
        Unit[][] originals =
        [
            .. runs.Select((run, id) => new Unit(id, trials.Labels[run[0]], [run]))
                .OrderBy(unit => trials[unit.Positions[0]].OriginalTime)
                .GroupBy(unit => trials[unit.Positions[0]].Source.Lineage.Fingerprint)
                .OrderBy(line => line.Min(unit => unit.Id))
                .Select(line => line.ToArray()),
        ];
        if (originals.All(Unit.AreOneClass))
        {
            Recording[] sources = [.. originals.Select(line => trials[line[0].Positions[0]].Source)];
            return OfWholeRecordings(trials, [.. originals.Select(Unit.Join)]) with
            {
                ArePeopleKnown = sources.Count(source => PresumedPeople.PersonOf(source) is null) < 2,
                Presumed = [.. sources.Select(source => source.Parts.PresumedPerson).OfType<string>().Distinct()],
            };
        }

        bool isContinuous = trials.Epochs.All(epoch => epoch.Tag.IsContinuous);
        return new Timelines(isContinuous ? UnitKind.Block : UnitKind.Trial, originals).WithBlocksJoined();
    }

    private static Timelines OfWholeRecordings(TrialSet trials, Unit[] recordings)
    {
        Recording SourceOf(Unit unit) => trials[unit.Positions[0]].Source;
        Unit[][] people =
        [
            .. recordings
                .OrderBy(unit => SourceOf(unit).Parts.StartTime)
                .GroupBy(unit => PresumedPeople.PersonOf(SourceOf(unit)))
                .Select(person => person.ToArray()),
        ];
        if (people.Length > 1 && people.All(Unit.AreOneClass))
        {
            return new Timelines(
                UnitKind.Person,
                [
                    [.. people.Select(Unit.Join)],
                ],
                IsOrderKnown: false
            );
        }

        bool isOrderKnown = people.All(person => FollowEachOther([.. person.Select(SourceOf)]));
        var lines = new Timelines(UnitKind.Recording, people, isOrderKnown);
        return isOrderKnown ? lines.WithBlocksJoined() : lines;
    }

    /// <summary>Anonymized files all have one start time, which says nothing of their order.</summary>
    private static bool FollowEachOther(Recording[] recordings)
    {
        static bool Precedes(Recording earlier, Recording later)
        {
            double? apart = (later.Parts.StartTime - earlier.Parts.StartTime)?.TotalSeconds;
            return apart > 0 && apart >= earlier.Duration - ClockRounding;
        }

        return recordings.Zip(recordings.Skip(1), Precedes).All(isInOrder => isInOrder);
    }

    private static Unit[] Blocks(Unit[] line)
    {
        List<Unit> blocks = [];
        int first = 0;
        for (int end = 1; end <= line.Length; end++)
        {
            if (end == line.Length || line[end].Label != line[first].Label)
            {
                blocks.Add(Unit.Join(line[first..end]));
                first = end;
            }
        }

        return [.. blocks];
    }

    private Timelines WithBlocksJoined() =>
        ClassOrder.IsBlocked([.. Lines.Select(Unit.LabelsOf)])
            ? new Timelines(UnitKind.Block, [.. Lines.Select(Blocks)])
            : this;
}
