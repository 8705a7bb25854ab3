using MathNet.Numerics;

namespace EegBands;

/// <summary>
/// What is independent of what: the units that were given a class, and the strata within which their classes could
/// have come in any order. Folds, permutations, p-values, intervals and paired tests all read this one model.
/// </summary>
internal sealed class ExperimentDesign
{
    public const double Alpha = 0.05;

    // Trials are set only against their neighbours, so that a trend too slight to detect cannot count as an effect.
    private const int MostTrialsOfAStratum = 16;

    private readonly int[] _labels;
    private readonly int _classCount;
    private readonly bool _isOnePeriod;

    /// <param name="trials">The trials.</param>
    /// <param name="runs">Those of their runs that are to be tested.</param>
    /// <param name="isCrossValidated">
    /// Whether the tested trials also train, so that swapping two classes is no change.
    /// </param>
    public ExperimentDesign(TrialSet trials, IEnumerable<int[]> runs, bool isCrossValidated = true)
    {
        _labels = trials.Labels;
        _classCount = trials.Classes.Length;
        var timelines = Timelines.Of(trials, runs);
        Kind = timelines.Kind;
        IsOrderKnown = timelines.IsOrderKnown;
        Units = [.. timelines.Lines.SelectMany(line => line).OrderBy(unit => unit.Id)];

        Presumed = timelines.Presumed;
        ArePeopleKnown = timelines.ArePeopleKnown;

        var preparations = new UnitPreparations(trials, Units);
        Unit[][] inTime = [.. PeriodsOf(timelines)];
        Unit[][] periods = [.. inTime.SelectMany(preparations.Split)];
        bool partsClasses = inTime.Any(period => !Unit.AreOneClass(period) && preparations.Split(period).Count() > 1);
        Unlike = preparations.GiveClassesAway || partsClasses ? preparations.Differences : null;

        Unit[][] mixed = [.. periods.Where(period => !Unit.AreOneClass(period))];
        _isOnePeriod = periods.Length == 1;
        Strata = Kind == UnitKind.Trial ? [.. mixed.SelectMany(Neighbourhoods)] : mixed;
        ContextAccuracy = periods.Sum(LargestClass) / (double)Units.Sum(unit => unit.Positions.Length);
        SmallestPValue = Math.Exp(
            (isCrossValidated ? LogSymmetries() : 0) - LabelsByStratum.Sum(Arrangements.LogCount)
        );
    }

    public UnitKind Kind { get; }

    public bool IsOrderKnown { get; }

    public bool ArePeopleKnown { get; }

    /// <summary>The people that unnamed recordings were taken to be of.</summary>
    public string[] Presumed { get; }

    /// <summary>How units differ in their preparation, where that keeps classes apart; otherwise null.</summary>
    public string? Unlike { get; }

    public Unit[] Units { get; }

    /// <summary>The units that bear on the question, in groups whose classes are exchangeable.</summary>
    public Unit[][] Strata { get; }

    public IEnumerable<Unit> InformativeUnits => Strata.SelectMany(stratum => stratum);

    public int[][] LabelsByStratum => Array.ConvertAll(Strata, Unit.LabelsOf);

    public bool IsTestable => !IsConfounded && Strata.Length > 0;

    /// <summary>The accuracy of guessing from recording and time alone, without any signal.</summary>
    public double ContextAccuracy { get; }

    /// <summary>What a perfect result would get: the share of the arrangements that are as good.</summary>
    public double SmallestPValue { get; }

    /// <summary>Whether no result could tell the classes from <see cref="Confounder"/>.</summary>
    public bool IsConfounded => HasTooFewArrangements || !ArePeopleKnown;

    /// <summary>
    /// What else may account for a result: wholly if the design is confounded, and otherwise in part.
    /// </summary>
    public string Confounder
    {
        get
        {
            if (!ArePeopleKnown && !HasTooFewArrangements)
            {
                return Confounders.People;
            }

            return Unlike is null ? Confounders.Drift : Confounders.Preparation;
        }
    }

    /// <summary>The classes that never take turns with another, so that nothing tells them from drift.</summary>
    public int[] IsolatedClasses =>
        [.. Units.Select(unit => unit.Label).Except(InformativeUnits.Select(unit => unit.Label)).Order()];

    /// <summary>A few trials in mixed order are only too few, and not confounded.</summary>
    private bool HasTooFewArrangements => SmallestPValue >= Alpha - 1e-12 && !(Kind == UnitKind.Trial && _isOnePeriod);

    public static ExperimentDesign Of(TrialSet trials) => new(trials, new TrialGroups(trials).Runs);

    /// <summary>Each epoch's label under an arrangement of <see cref="LabelsByStratum"/>.</summary>
    public int[] LabelsOfEpochs(int[] arrangement)
    {
        int[] labels = [.. _labels];
        foreach ((Unit unit, int label) in InformativeUnits.Zip(arrangement))
        {
            Array.ForEach(unit.Positions, position => labels[position] = label);
        }

        return labels;
    }

    private static IEnumerable<Unit[]> Neighbourhoods(Unit[] period)
    {
        int count = (int)Math.Ceiling(period.Length / (double)MostTrialsOfAStratum);
        return Enumerable.Range(0, count).Select(part => TrialGroups.Share(period, part, count));
    }

    private static int LargestClass(Unit[] period) =>
        period.GroupBy(unit => unit.Label).Max(units => units.Sum(unit => unit.Positions.Length));

    /// <summary>Classes with the same counts in every stratum can swap their names.</summary>
    private double LogSymmetries()
    {
        string Counts(int label) =>
            string.Join(' ', Strata.Select(stratum => stratum.Count(unit => unit.Label == label)));
        IEnumerable<int> present = Enumerable.Range(0, _classCount).Except(IsolatedClasses);
        return present.CountBy(Counts).Sum(alike => SpecialFunctions.FactorialLn(alike.Value));
    }

    /// <summary>
    /// Stretches within which time says nothing more about the class. A unit that time gives away is alone.
    /// </summary>
    private IEnumerable<Unit[]> PeriodsOf(Timelines timelines)
    {
        int[]? habit = IsOrderKnown ? ClassOrder.HabitualOrder([.. timelines.Lines.Select(Unit.LabelsOf)]) : null;
        Dictionary<int, int> unitCounts = Units.CountBy(unit => unit.Label).ToDictionary();
        foreach (Unit[] line in timelines.Lines)
        {
            bool followsHabit = habit is not null && Unit.LabelsOf(line).SequenceEqual(habit);
            bool IsGivenAway(Unit unit) => followsHabit || unitCounts[unit.Label] == 1;
            foreach (Unit unit in line.Where(IsGivenAway))
            {
                yield return [unit];
            }

            Unit[] rest = [.. line.Where(unit => !IsGivenAway(unit))];
            if (rest.Length == 0)
            {
                continue;
            }

            foreach (Unit[] period in IsOrderKnown ? ClassOrder.Periods(rest, unit => unit.Label) : [rest])
            {
                yield return period;
            }
        }
    }
}
