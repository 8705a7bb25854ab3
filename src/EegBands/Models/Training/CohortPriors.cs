namespace EegBands;

/// <summary>Gives each person of a cohort a prior from the others. Samples are let go person by person.</summary>
internal sealed class CohortPriors
{
    // A larger cohort is left out in so many groups, so that the time stays linear in its size.
    private const int MostGroups = 20;

    private readonly List<(string Name, PersonFeatures Features)> _people = [];
    private readonly Dictionary<int, Prior> _withoutGroup = [];

    public void Add(string name, TrialSet trials, WorkContext work) =>
        _people.Add((name, PersonFeatures.Of(trials, PersonFeatures.UsualLimits, work)));

    /// <summary>From those others who have the same classes.</summary>
    public Prior For(string name, string[] classes, WorkContext work)
    {
        int group = _people.FindIndex(person => person.Name == name) % MostGroups;
        if (_withoutGroup.GetValueOrDefault(group) is { } made && made.Classes.SequenceEqual(classes))
        {
            return made;
        }

        PersonFeatures[] others =
        [
            .. _people
                .Where((person, place) => place % MostGroups != group && person.Features.Classes.SequenceEqual(classes))
                .Select(person => person.Features),
        ];
        if (others.Length < PriorTrainer.FewestPeople)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"A prior needs {PriorTrainer.FewestPeople} other subjects with the same classes, not {others.Length}."
            );
        }

        return _withoutGroup[group] = PriorFit.Of(others, work);
    }
}
