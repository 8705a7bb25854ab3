namespace EegBands;

/// <summary>Deals the trials of a set into folds, and keeps epochs that depend on each other on one side.</summary>
internal sealed class FoldPlan
{
    private const int DefaultFoldCount = 5;
    private const int FewestTrialsOfAClass = 3;

    private readonly TrialSet _trials;
    private readonly Validation _validation;
    private readonly int _seed;
    private readonly TrialGroups _groups;
    private readonly FoldStrategy _strategy;
    private readonly int _foldCount;

    public FoldPlan(TrialSet trials, Validation validation, WorkContext work)
    {
        _trials = trials;
        _validation = validation;
        _seed = work.Seed;
        _groups = new TrialGroups(trials);
        int firstTested = validation.TrainingCount ?? 0;
        Design = new ExperimentDesign(trials, TestedRuns(firstTested), isCrossValidated: !HasTestData);
        (_strategy, _foldCount) = ChooseStrategy(work);
        if (validation.RepeatCount > RepeatCount)
        {
            work.Warn("-RepeatCount was ignored: this split is not random, so every repeat would be the same.");
        }
    }

    /// <summary>The design of the trials that are tested.</summary>
    public ExperimentDesign Design { get; }

    private bool HasTestData => _validation.TrainingCount is not null;

    private int WantedFolds => _validation.FoldCount ?? DefaultFoldCount;

    private int RepeatCount
    {
        get
        {
            bool repeatsDiffer = _strategy.Dealing == Dealing.AtRandom || _validation.Holdout is not null;
            return repeatsDiffer && !HasTestData ? _validation.RepeatCount : 1;
        }
    }

    /// <summary>Folds within a training set, for choosing a setting without the test trials.</summary>
    public static Fold[] Inner(TrialSet training, WorkContext work, int? foldCount = null)
    {
        int people = training.Use.IsForOtherPeople ? new TrialGroups(training).People.Length : 1;
        Validation validation =
            people > 1
                ? new Validation(SplitBy.Subject) { FoldCount = Math.Min(people, foldCount ?? DefaultFoldCount) }
                : new Validation { FoldCount = foldCount };
        return new FoldPlan(training, validation, work.Quiet()).Deal(training.Labels);
    }

    public override string ToString()
    {
        if (HasTestData)
        {
            return "test data";
        }

        string repeats = RepeatCount > 1 ? $"{RepeatCount} x " : "";
        string split = _validation.Holdout is { } share
            ? Invariant($"{100 * share:0} % holdout")
            : $"{_foldCount}-fold";
        return $"{repeats}{split} by {_strategy.Unit}";
    }

    /// <summary>The folds for these labels, which may be a permutation of the set's own.</summary>
    public Fold[] Deal(int[] labels)
    {
        Fold[] folds = _validation.TrainingCount is { } count
            ? [new Fold([.. _trials.Positions.Take(count)], [.. _trials.Positions.Skip(count)])]
            : [.. TestSets(labels).Where(test => test.Length > 0).Select(Guarded)];
        // A saved model is tested with no training at all.
        foreach (Fold fold in folds.Where(_ => _validation.TrainingCount != 0))
        {
            RequireEveryClass(fold, labels);
        }

        return folds;
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new EegException(Problem.NotEnoughData, message);
        }
    }

    private IEnumerable<int[]> TestedRuns(int firstTested) =>
        _groups.Runs.Select(run => Array.FindAll(run, i => i >= firstTested)).Where(run => run.Length > 0);

    private (string Name, int Count) RarestClass(int[][] groups)
    {
        (int label, int count) = groups.CountBy(group => _trials.Labels[group[0]]).MinBy(pair => pair.Value);
        return (_trials.Classes[label], count);
    }

    private (FoldStrategy Strategy, int FoldCount) ChooseStrategy(WorkContext work)
    {
        if (HasTestData || _validation.SplitBy == SplitBy.Window)
        {
            return (FoldStrategy.RandomWindows(_trials), WantedFolds);
        }

        if (_validation.SplitBy is SplitBy.Recording or SplitBy.Subject)
        {
            return _validation.SplitBy == SplitBy.Subject
                ? Whole("subject", _groups.People)
                : Whole("recording", _groups.Recordings);
        }

        if (WholeUnits() is { } units)
        {
            return (Dealt(Design.Kind, units), CountFoldsOfUnits(units, work));
        }

        return MustCutRuns()
            ? (FoldStrategy.StretchesOfRuns(_groups.Runs), WantedFolds)
            : (Dealt(UnitKind.Trial, _groups.Runs), CountFoldsOfTrials());
    }

    private FoldStrategy Dealt(UnitKind kind, int[][] groups) =>
        _validation.SplitBy == SplitBy.Time
            ? FoldStrategy.GroupsInTime(groups)
            : FoldStrategy.RandomGroups(kind.Noun(), groups);

    /// <summary>
    /// The blocks or recordings that folds must keep whole; null if there are none, or it would not help.
    /// </summary>
    private int[][]? WholeUnits()
    {
        bool isLostToDrift = Design.IsConfounded && Design.Confounder == Confounders.Drift;
        bool isAskedToCut = _validation.SplitBy == SplitBy.Time && Design.Kind is UnitKind.Recording or UnitKind.Person;
        if (Design.Kind == UnitKind.Trial || isLostToDrift || isAskedToCut)
        {
            return null;
        }

        // A class with a single block can be trained on only if that block is dealt trial by trial.
        HashSet<Unit> informative = [.. Design.IsConfounded ? Design.Units : Design.InformativeUnits];
        int[][] groups =
        [
            .. Design.Units.SelectMany(unit => informative.Contains(unit) ? [unit.Positions] : unit.Runs),
        ];
        return RarestClass(groups).Count >= 2 ? groups : null;
    }

    private bool MustCutRuns()
    {
        bool isContinuous = _trials.Epochs.Any(epoch => epoch.Tag.IsContinuous);
        bool trialsHaveWindows = _groups.Runs.Length < _trials.Count;
        int trialsNeeded = _validation.SplitBy == SplitBy.Time ? WantedFolds : 2;
        bool tooFewTrials = trialsHaveWindows && RarestClass(_groups.Runs).Count < trialsNeeded;
        return isContinuous || tooFewTrials;
    }

    private int CountFoldsOfUnits(int[][] units, WorkContext work)
    {
        if (_validation.FoldCount is not { } count)
        {
            return Math.Min(DefaultFoldCount, RarestClass(units).Count);
        }

        if (count > units.Length)
        {
            work.Warn(
                $"-FoldCount {count} became {units.Length}, since a block or recording of one class stays whole."
            );
        }

        return Math.Min(count, units.Length);
    }

    private (FoldStrategy Strategy, int FoldCount) Whole(string unit, int[][] groups)
    {
        int count = _validation.FoldCount ?? groups.Length;
        int needed = Math.Max(2, count);
        string present = groups.Length == 1 ? "is 1" : $"are {groups.Length}";
        Require(
            groups.Length >= needed,
            $"-SplitBy {_validation.SplitBy} needs {needed} {unit}s or more, and there {present}."
        );

        bool foldsHoldSeveral = _validation.FoldCount is not null || _validation.Holdout is not null;
        return (FoldStrategy.WholeGroups(unit, groups, foldsHoldSeveral && groups.All(_groups.IsOneClass)), count);
    }

    private int CountFoldsOfTrials()
    {
        (string rarest, int fewest) = RarestClass(_groups.Runs);
        Require(
            fewest >= FewestTrialsOfAClass,
            $"Too few trials: the class '{rarest}' has {fewest}, and a test needs {FewestTrialsOfAClass} or more."
        );

        // Folds beyond a class's trials are fine when asked for: that is how to leave one out.
        int count = _validation.FoldCount ?? Math.Min(DefaultFoldCount, fewest);
        Require(count <= _groups.Runs.Length, $"Too few trials: {_groups.Runs.Length} cannot fill {count} folds.");
        return count;
    }

    private List<int[]> TestSets(int[] labels)
    {
        List<int[]> sets = [];
        for (int repeat = 0; repeat < RepeatCount; repeat++)
        {
            Random random = SeededRandom.Create(_seed, RandomUse.Folds, repeat);
            if (_validation.Holdout is { } share)
            {
                sets.Add(_strategy.HeldOut(labels, share, (repeat, RepeatCount), random));
            }
            else
            {
                sets.AddRange(_strategy.TestSets(labels, _foldCount, random));
            }
        }

        return sets;
    }

    private Fold Guarded(int[] test)
    {
        IEnumerable<int> training = _trials.Positions.Except(test);
        if (_strategy.Guard is { } guard)
        {
            var tested = new DataSpans(test.Select(i => _trials[i]));
            training = training.Where(i => !tested.Touches(_trials[i], guard));
        }

        return new Fold([.. training], [.. test.Order()]);
    }

    private void RequireEveryClass(Fold fold, int[] labels)
    {
        int[] absent = [.. labels.Except(fold.Train.Select(i => labels[i])).Order()];
        if (absent.Length == 0)
        {
            return;
        }

        string advice = _validation switch
        {
            { TrainingCount: not null } => "The test data may hold only classes that were trained on.",
            { SplitBy: SplitBy.Recording } => "Each class needs two recordings or more; otherwise use -SplitBy Time.",
            { SplitBy: SplitBy.Subject } => "Each class needs two subjects or more.",
            _ => "Use longer recordings, shorter windows or more trials.",
        };
        throw new EegException(
            Problem.NotEnoughData,
            $"A fold has nothing of the class '{_trials.Classes[absent[0]]}' to train on. {advice}"
        );
    }
}
