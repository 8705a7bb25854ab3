namespace EegBands;

/// <summary>Which units were recorded and prepared alike. Only those can be set against each other.</summary>
internal sealed class UnitPreparations
{
    private readonly Dictionary<Unit, string> _kinds = [];

    public UnitPreparations(TrialSet trials, Unit[] units)
    {
        (string Class, Preparation Preparation)[] found =
        [
            .. units
                .SelectMany(unit => unit.Positions)
                .Select(i => (Label: trials.Labels[i], trials[i].Source))
                .Distinct()
                .Select(pair => (trials.Classes[pair.Label], pair.Source.Preparation)),
        ];
        List<Preparation> kinds = [.. found.Select(pair => pair.Preparation).Distinct()];
        if (kinds.Count < 2)
        {
            return;
        }

        foreach (Unit unit in units)
        {
            _kinds[unit] = string.Join(
                ' ',
                unit.Positions.Select(i => kinds.IndexOf(trials[i].Source.Preparation)).Distinct().Order()
            );
        }

        Differences = Preparation.Differences(found);
        GiveClassesAway = !Unit.AreOneClass(units) && Split(units).All(Unit.AreOneClass);

        // A classifier can gain no more from a difference than that says of the classes. If it says little, it is let
        // be.
        if (!GiveClassesAway && !ClassOrder.GoesWith(Unit.LabelsOf(units), [.. units.Select(unit => _kinds[unit])]))
        {
            _kinds.Clear();
        }
    }

    /// <summary>In words; null if all are alike.</summary>
    public string? Differences { get; }

    /// <summary>Whether no two classes have units that are alike.</summary>
    public bool GiveClassesAway { get; }

    public IEnumerable<Unit[]> Split(Unit[] units) =>
        _kinds.Count == 0 ? [units] : units.GroupBy(unit => _kinds[unit]).Select(alike => alike.ToArray());
}
