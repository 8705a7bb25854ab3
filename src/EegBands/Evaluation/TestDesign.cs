namespace EegBands;

/// <summary>The trials and folds of a test. Every method of a comparison runs on the same one.</summary>
internal sealed class TestDesign
{
    private readonly int _seed;
    private readonly bool _driftCouldExplain;

    public TestDesign(TrialInput input, TrialInput? testData, Validation validation, WorkContext work)
    {
        _seed = work.Seed;
        if (testData is null)
        {
            Trials = input.Classes(work);
        }
        else
        {
            (Trials, int trainingCount) = PoolWithTestData(input, testData, work);
            validation = new Validation { TrainingCount = trainingCount };
        }

        Training = validation.TrainingCount is { } count ? Trials.Subset([.. Trials.Positions.Take(count)]) : Trials;
        Plan = new FoldPlan(Trials, validation, work);
        Folds = Plan.Deal(Trials.Labels);
        Units = Plan.IndependentUnits();

        Optimism = FindOptimism(validation);

        bool splitsWithinRecordings = testData is null && validation.SplitBy != SplitBy.Recording;
        _driftCouldExplain = splitsWithinRecordings && Plan.EachRecordingIsOneClass;
        if (_driftCouldExplain)
        {
            work.Warn(DriftWarning());
        }
    }

    public TrialSet Trials { get; }

    /// <summary>The trials without any separate test data.</summary>
    public TrialSet Training { get; }

    public FoldPlan Plan { get; }

    public Fold[] Folds { get; }

    /// <summary>For each trial, the independent unit that it belongs to.</summary>
    public int[] Units { get; }

    /// <summary>Why every result of this design is optimistic; null if it is not.</summary>
    public string? Optimism { get; }

    /// <summary>Seconds of causal median over the class probabilities; 0 for none.</summary>
    public double Smooth { get; init; }

    public int PermutationCount { get; init; }

    public DataSummary Summary =>
        field ??= DataSummary.Of(Trials) with
        {
            DriftCouldExplain = _driftCouldExplain,
            Seed = _seed,
            Smooth = Smooth,
            PermutationCount = PermutationCount,
        };

    public IEnumerable<Epoch> Tested => Folds.SelectMany(fold => fold.Test).Distinct().Select(i => Trials[i]);

    private static (TrialSet, int) PoolWithTestData(TrialInput input, TrialInput testData, WorkContext work)
    {
        TrialSet training = input.Classes(work);

        // Tags are copied, so that an epoch that is on both sides can be told from itself.
        Epoch[] test = [.. testData.Labelled(work, training.Classes).Select(epoch => epoch.With(epoch.Tag with { }))];
        HashSet<EpochTag> testTags = new(test.Select(epoch => epoch.Tag), ReferenceEqualityComparer.Instance);

        string[] unknown = [.. test.Select(epoch => epoch.Label).Except(training.Classes)];
        if (unknown.Length > 0)
        {
            throw new EegException(
                Problem.InvalidInput,
                $"-TestData has the classes {Prose.List(unknown)}, "
                    + $"and the training data have only {Prose.List(training.Classes)}."
            );
        }

        TrialSet all = TrialPooling.Pool([.. training.Epochs, .. test], training.Channels, work);
        int trainingCount = all.Epochs.TakeWhile(epoch => !testTags.Contains(epoch.Tag)).Count();
        if (trainingCount == all.Count)
        {
            throw new EegException(Problem.NotEnoughData, "-TestData holds no usable epoch.");
        }

        return (all, trainingCount);
    }

    private string? FindOptimism(Validation validation)
    {
        if (validation.SplitBy == SplitBy.Window)
        {
            return "-SplitBy Window puts neighbouring windows on both sides of the split. Use -SplitBy Trial or Time";
        }

        var trained = new DataSpans(Training.Epochs);
        bool testsWhatItTrainedOn = validation.TrainingCount is not null && Tested.Any(epoch => trained.Touches(epoch));
        return testsWhatItTrainedOn
            ? "-TestData overlaps the training data. Test on other recordings, or cross-validate"
            : null;
    }

    private string DriftWarning() =>
        Plan.RecordingCount == Trials.Classes.Length
            ? "Each class is a single recording, so drift alone can separate them. "
                + "Record the classes in turns to rule that out."
            : "Each recording holds one class, so drift alone can separate them. -SplitBy Recording rules that out.";
}
