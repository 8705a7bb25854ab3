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
        CutsRuns = MustCutRuns();
        _strategy = ChooseStrategy();
        _foldCount = CountFolds();
        if (validation.RepeatCount > RepeatCount)
        {
            work.Warn("-RepeatCount was ignored: this split is not random, so every repeat would be the same.");
        }
    }

    /// <summary>Whether folds are blocks of time within continuous data, with a guard gap between them.</summary>
    public bool CutsRuns { get; }

    public bool EachRecordingIsOneClass => _groups.EachRecordingIsOneClass;

    public int RecordingCount => _groups.Recordings.Length;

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
    public static Fold[] Inner(TrialSet training, WorkContext work) =>
        new FoldPlan(training, new Validation(), work.Quiet()).Deal(training.Labels);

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
        foreach (Fold fold in folds)
        {
            RequireEveryClass(fold, labels);
        }

        return folds;
    }

    /// <summary>For each epoch, a number that it shares with its trial, or with overlapping windows.</summary>
    public int[] IndependentUnits()
    {
        int[] units = new int[_trials.Count];
        int unit = -1;
        foreach (int[] run in _groups.Runs)
        {
            double end = double.MinValue;
            foreach (int i in run)
            {
                Epoch epoch = _trials[i];
                bool isClearOfUnit = IsCut(run) && epoch.OriginalTime >= end - 1e-6;
                if (i == run[0] || isClearOfUnit)
                {
                    unit++;
                    end = epoch.OriginalTime + epoch.Duration;
                }

                units[i] = unit;
            }
        }

        return units;
    }

    /// <summary>Shuffles labels among what folds move whole, within recordings or sets that are folds.</summary>
    public int[] PermuteLabels(Random random)
    {
        bool byRecording = _validation.SplitBy == SplitBy.Recording && !HasTestData;
        bool withinRecordings = byRecording && !EachRecordingIsOneClass;
        object Stratum(int[] unit) =>
            withinRecordings ? _trials[unit[0]].RecordingKey : unit[0] < _validation.TrainingCount;

        int[] labels = new int[_trials.Count];
        foreach (IGrouping<object, int[]> stratum in PermutedUnits(byRecording).GroupBy(Stratum))
        {
            int[] shuffled = random.Shuffled(stratum.Select(unit => _trials.Labels[unit[0]]));
            foreach ((int[] unit, int label) in stratum.Zip(shuffled))
            {
                Array.ForEach(unit, i => labels[i] = label);
            }
        }

        return labels;
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new EegException(Problem.NotEnoughData, message);
        }
    }

    private bool IsCut(int[] run) => CutsRuns || _trials[run[0]].Tag.IsContinuous;

    private IEnumerable<int[]> PermutedUnits(bool byRecording)
    {
        if (_validation.SplitBy == SplitBy.Window)
        {
            return TrialGroups.Singly(_trials.Positions);
        }

        if (byRecording && EachRecordingIsOneClass)
        {
            return _groups.Recordings;
        }

        IEnumerable<int[]> Fifths(int[] run) =>
            Enumerable.Range(0, DefaultFoldCount).Select(part => TrialGroups.Share(run, part, DefaultFoldCount));
        return _groups.Runs.SelectMany(run => IsCut(run) ? Fifths(run) : [run]).Where(unit => unit.Length > 0);
    }

    private (string Name, int Count) RarestClass()
    {
        (int label, int count) = _groups.Runs.CountBy(run => _trials.Labels[run[0]]).MinBy(pair => pair.Value);
        return (_trials.Classes[label], count);
    }

    private bool MustCutRuns()
    {
        bool splitsWithinRecordings = _validation.SplitBy is SplitBy.Trial or SplitBy.Time && !HasTestData;
        bool isContinuous = _trials.Epochs.Any(epoch => epoch.Tag.IsContinuous);
        bool trialsHaveWindows = _groups.Runs.Length < _trials.Count;
        int trialsNeeded = _validation.SplitBy == SplitBy.Time ? WantedFolds : 2;
        bool tooFewTrials = trialsHaveWindows && RarestClass().Count < trialsNeeded;
        return splitsWithinRecordings && (isContinuous || tooFewTrials);
    }

    private FoldStrategy ChooseStrategy()
    {
        if (CutsRuns)
        {
            return FoldStrategy.StretchesOfRuns(_groups.Runs);
        }

        bool foldsHoldSeveral = _validation.FoldCount is not null || _validation.Holdout is not null;
        return _validation.SplitBy switch
        {
            SplitBy.Window => FoldStrategy.RandomWindows(_trials),
            SplitBy.Recording => FoldStrategy.WholeRecordings(
                _groups.Recordings,
                foldsHoldSeveral && EachRecordingIsOneClass
            ),
            SplitBy.Time => FoldStrategy.GroupsInTime(_groups.Runs),
            _ => FoldStrategy.RandomGroups("trial", _groups.Runs),
        };
    }

    private int CountFolds()
    {
        if (HasTestData || CutsRuns || _validation.SplitBy == SplitBy.Window)
        {
            return WantedFolds;
        }

        return _validation.SplitBy == SplitBy.Recording ? CountFoldsOfRecordings() : CountFoldsOfTrials();
    }

    private int CountFoldsOfRecordings()
    {
        int count = _validation.FoldCount ?? RecordingCount;
        int needed = Math.Max(2, count);
        string present = RecordingCount == 1 ? "is 1" : $"are {RecordingCount}";
        Require(
            RecordingCount >= needed,
            $"-SplitBy Recording needs {needed} recordings or more, and there {present}."
        );
        return count;
    }

    private int CountFoldsOfTrials()
    {
        (string rarest, int fewest) = RarestClass();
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
            _ => "Use longer recordings, shorter windows or more trials.",
        };
        throw new EegException(
            Problem.NotEnoughData,
            $"A fold has nothing of the class '{_trials.Classes[absent[0]]}' to train on. {advice}"
        );
    }
}
