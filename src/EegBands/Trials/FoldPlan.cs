namespace EegBands;

/// <summary>Deals the trials of a set into folds. It knows which epochs depend on each other, and keeps them on one side.</summary>
internal sealed class FoldPlan
{
    private const int DefaultFoldCount = 5;
    private const double GuardSeconds = 1;

    private readonly TrialSet _trials;
    private readonly Validation _validation;
    private readonly int _seed;
    private readonly int[][] _runs;
    private readonly int[][] _recordings;
    private readonly int _foldCount;

    public FoldPlan(TrialSet trials, Validation validation, WorkContext work)
    {
        (_trials, _validation, _seed) = (trials, validation, work.Seed);
        _recordings = Group(i => trials[i].RecordingKey);

        // A run is a trial with its windows, or all the windows of a continuous recording.
        _runs = Group(i =>
            trials[i].Tag.IsContinuous
                ? trials[i].RecordingKey
                : Invariant(
                    $"{trials[i].Source.Lineage.Fingerprint} {trials[i].Onset + trials[i].Source.Lineage.Offset:0.0000} {trials.Labels[i]}"
                )
        );
        (int rarest, int fewest) = _runs.CountBy(run => trials.Labels[run[0]]).MinBy(pair => pair.Value);
        int wanted = validation.FoldCount ?? DefaultFoldCount;
        CutsRuns =
            validation.SplitBy is SplitBy.Trial or SplitBy.Time
            && validation.TrainingCount is null
            && (
                trials.Epochs.Any(epoch => epoch.Tag.IsContinuous)
                || (_runs.Length < trials.Count && fewest < (validation.SplitBy == SplitBy.Time ? wanted : 2))
            );

        if (validation.TrainingCount is not null || CutsRuns || validation.SplitBy == SplitBy.Window)
        {
            _foldCount = wanted;
        }
        else if (validation.SplitBy == SplitBy.Recording)
        {
            _foldCount = validation.FoldCount ?? _recordings.Length;
            Require(
                _recordings.Length >= Math.Max(2, _foldCount),
                $"-SplitBy Recording needs {Math.Max(2, _foldCount)} recordings or more, and there {(_recordings.Length == 1 ? "is" : "are")} "
                    + $"{_recordings.Length}."
            );
        }
        else
        {
            // Folds beyond a class's trials are fine when asked for: that is how to leave one out.
            _foldCount = validation.FoldCount ?? Math.Min(wanted, fewest);
            Require(
                fewest >= 3,
                $"Too few trials: the class '{trials.Classes[rarest]}' has {fewest}, and a test needs 3 or more."
            );
            Require(_foldCount <= _runs.Length, $"Too few trials: {_runs.Length} cannot fill {_foldCount} folds.");
        }

        if (validation.RepeatCount > RepeatCount)
        {
            work.Warn("-RepeatCount was ignored: this split is not random, so every repeat would be the same.");
        }
    }

    /// <summary>Whether folds are blocks of time within continuous data, with a guard gap between them.</summary>
    public bool CutsRuns { get; }

    public bool EachRecordingIsOneClass =>
        _recordings.All(recording => recording.All(i => _trials.Labels[i] == _trials.Labels[recording[0]]));

    public int RecordingCount => _recordings.Length;

    private bool IsRandom => !CutsRuns && _validation.SplitBy is SplitBy.Trial or SplitBy.Window;

    private int RepeatCount =>
        _validation.TrainingCount is null && (IsRandom || _validation.Holdout is not null)
            ? _validation.RepeatCount
            : 1;

    /// <summary>Folds within a training set, for choosing a setting without the test trials.</summary>
    public static Fold[] Inner(TrialSet training, WorkContext work) =>
        new FoldPlan(training, new Validation(), work.Quiet()).Deal(training.Labels);

    public override string ToString()
    {
        string unit = (CutsRuns ? SplitBy.Time : _validation.SplitBy).ToString().ToLowerInvariant();
        string split = _validation.Holdout is { } share
            ? Invariant($"{100 * share:0} % holdout")
            : $"{_foldCount}-fold";
        return _validation.TrainingCount is not null
            ? "test data"
            : $"{(RepeatCount > 1 ? $"{RepeatCount} x " : "")}{split} by {unit}";
    }

    /// <summary>The folds for these labels, which may be a permutation of the set's own.</summary>
    public Fold[] Deal(int[] labels)
    {
        Fold[] folds = _validation.TrainingCount is { } count
            ? [new Fold([.. _trials.Positions.Take(count)], [.. _trials.Positions.Skip(count)])]
            :
            [
                .. Enumerable
                    .Range(0, RepeatCount)
                    .SelectMany(repeat => TestSets(labels, repeat))
                    .Where(test => test.Length > 0)
                    .Select(Guarded),
            ];
        foreach (Fold fold in folds)
        {
            if (labels.Except(fold.Train.Select(i => labels[i])).Order().ToArray() is [int absent, ..])
            {
                string advice =
                    _validation.TrainingCount is not null ? "The test data may hold only classes that were trained on."
                    : _validation.SplitBy == SplitBy.Recording
                        ? "Each class needs two recordings or more; otherwise use -SplitBy Time."
                    : "Use longer recordings, shorter windows or more trials.";
                throw new EegException(
                    Problem.NotEnoughData,
                    $"A fold has nothing of the class '{_trials.Classes[absent]}' to train on. {advice}"
                );
            }
        }

        return folds;
    }

    /// <summary>For each epoch, a number that it shares with those that are not independent of it: its trial, or overlapping windows.</summary>
    public int[] IndependentUnits()
    {
        int[] units = new int[_trials.Count];
        int count = 0;
        foreach (int[] run in _runs)
        {
            double end = double.MinValue;
            foreach (int i in run)
            {
                if (i == run[0] || ((CutsRuns || _trials[i].Tag.IsContinuous) && _trials[i].OriginalTime >= end - 1e-6))
                {
                    (count, end) = (count + 1, _trials[i].OriginalTime + _trials[i].Duration);
                }

                units[i] = count - 1;
            }
        }

        return units;
    }

    /// <summary>Shuffles labels among the units that the folds move as a whole, and within recordings or data sets where those are folds.</summary>
    public int[] PermuteLabels(Random random)
    {
        bool byRecording = _validation is { SplitBy: SplitBy.Recording, TrainingCount: null };
        IEnumerable<int[]> units =
            _validation.SplitBy == SplitBy.Window ? _trials.Positions.Select(i => new[] { i })
            : byRecording && EachRecordingIsOneClass ? _recordings
            : _runs.SelectMany(run =>
                CutsRuns || _trials[run[0]].Tag.IsContinuous ? Blocks(run, DefaultFoldCount) : [run]
            );
        object Stratum(int[] unit) =>
            byRecording && !EachRecordingIsOneClass
                ? _trials[unit[0]].RecordingKey
                : unit[0] < _validation.TrainingCount;

        int[] labels = new int[_trials.Count];
        foreach (IGrouping<object, int[]> stratum in units.Where(unit => unit.Length > 0).GroupBy(Stratum))
        {
            foreach (
                (int[] unit, int label) in stratum.Zip(random.Shuffled(stratum.Select(unit => _trials.Labels[unit[0]])))
            )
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

    private static IEnumerable<T[]> Blocks<T>(T[] items, int count) =>
        Enumerable
            .Range(0, count)
            .Select(block => items[(block * items.Length / count)..((block + 1) * items.Length / count)]);

    /// <summary>Groups of positions in order of time, whatever order the epochs arrived in.</summary>
    private int[][] Group(Func<int, string> key) =>
        [
            .. _trials
                .Positions.GroupBy(i => _trials[i].RecordingKey)
                .SelectMany(recording => recording.OrderBy(i => _trials[i].OriginalTime))
                .GroupBy(key)
                .Select(group => group.ToArray()),
        ];

    private IEnumerable<int[]> TestSets(int[] labels, int repeat)
    {
        // Each stratum is a line of units, of which every fold takes a share.
        Random random = SeededRandom.Create(_seed, RandomUse.Folds, repeat);
        IEnumerable<int[]> Singly(IEnumerable<int> positions) => positions.Select(i => new[] { i });
        IEnumerable<IEnumerable<int[]>> ByClass(IEnumerable<int[]> units) =>
            units.GroupBy(unit => labels[unit[0]]).OrderBy(group => group.Key);
        IEnumerable<IEnumerable<int[]>> lines = CutsRuns
            ? _runs.Select(Singly)
            : _validation.SplitBy switch
            {
                SplitBy.Window => ByClass(Singly(_trials.Positions)),
                SplitBy.Recording => EachRecordingIsOneClass
                && (_validation.FoldCount ?? _validation.Holdout) is not null
                    ? ByClass(_recordings)
                    : [_recordings],
                _ => ByClass(_runs),
            };
        int[][][] strata = [.. lines.Select(line => IsRandom ? random.Shuffled(line) : [.. line])];

        if (_validation.Holdout is { } share)
        {
            // In time, the first repeat tests on the end, and later ones move toward the start.
            return
            [
                [
                    .. strata.SelectMany(line =>
                    {
                        int size = Math.Clamp((int)Math.Round(share * line.Length), 1, Math.Max(1, line.Length - 1));
                        int first =
                            (line.Length - size)
                            * (RepeatCount - repeat - (RepeatCount > 1 ? 1 : 0))
                            / Math.Max(1, RepeatCount - 1);
                        return line.Skip(first).Take(size).SelectMany(unit => unit);
                    }),
                ],
            ];
        }

        int[][] dealt = [.. strata.SelectMany(line => line)];
        return Enumerable
            .Range(0, _foldCount)
            .Select(fold =>
                (
                    CutsRuns || _validation.SplitBy == SplitBy.Time
                        ? strata.SelectMany(line => Blocks(line, _foldCount).ElementAt(fold))
                        : dealt.Where((_, index) => index % _foldCount == fold)
                )
                    .SelectMany(unit => unit)
                    .ToArray()
            );
    }

    private Fold Guarded(int[] test)
    {
        var tested = new DataSpans(test.Select(i => _trials[i]));
        bool IsClear(int i) =>
            _validation.SplitBy == SplitBy.Window || !tested.Touches(_trials[i], CutsRuns ? GuardSeconds : 0);
        return new Fold([.. _trials.Positions.Except(test).Where(IsClear)], [.. test.Order()]);
    }
}
