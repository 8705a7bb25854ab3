namespace EegBands;

/// <summary>The trials and folds of a test. Every method of a comparison runs on the same one.</summary>
internal sealed class TestDesign
{
    private readonly int _seed;
    private ProfileSummary? _profile;
    private PersonSpectra? _spectra;
    private Controls? _controls;

    public TestDesign(TrialInput input, TrialInput? testData, TestSettings settings, WorkContext work)
        : this(Gather(input, testData, settings, work), settings, work) { }

    private TestDesign((TrialSet Trials, Validation Validation) data, TestSettings settings, WorkContext work)
    {
        _seed = work.Seed;
        Settings = settings;
        (Trials, Validation validation) = data;
        Training = validation.TrainingCount is { } count ? Trials.Subset([.. Trials.Positions.Take(count)]) : Trials;
        Plan = new FoldPlan(Trials, validation, work);
        Folds = Plan.Deal(Trials.Labels);
        HasTestData = validation.TrainingCount is not null;
        Caveats = [.. FindCaveats(validation)];
        if (IsConfounded && settings.PermutationCount > 0)
        {
            work.Warn(
                "-PermutationCount has no effect: no test can tell the classes of this design from "
                    + $"{Plan.Design.Confounder}."
            );
        }
    }

    public TrialSet Trials { get; }

    /// <summary>The trials without any separate test data.</summary>
    public TrialSet Training { get; }

    public FoldPlan Plan { get; }

    public Fold[] Folds { get; }

    public bool HasTestData { get; }

    /// <summary>What holds for every result of this design.</summary>
    public Caveat[] Caveats { get; }

    /// <summary>Whether the predictions' probabilities are wanted. No score or verdict depends on them.</summary>
    public bool Calibrates { get; init; } = true;

    public TestSettings Settings { get; }

    public DataSummary Summary
    {
        get =>
            field ??= DataSummary.Of(Trials) with
            {
                Seed = _seed,
                Smooth = Settings.Smooth,
                PermutationCount = Settings.PermutationCount,
                Adapts = Trials.Use.Adapts,
            };
        private init;
    }

    public LargeSwings Swings => field ??= new LargeSwings(Trials, Plan.Design);

    public IEnumerable<Epoch> Tested => Folds.SelectMany(fold => fold.Test).Distinct().Select(i => Trials[i]);

    public bool IsConfounded => Caveats.Any(caveat => caveat.Kind == CaveatKind.Confounded);

    /// <summary>For a model that was trained elsewhere.</summary>
    public static TestDesign OfTestOnly(TrialSet trials, WorkContext work) =>
        new((trials, new Validation { TrainingCount = 0 }), new TestSettings(), work);

    /// <summary>For people who are known only by their spectra, and stand in the trials with one epoch each.</summary>
    public static TestDesign OfStandIns(
        TrialSet people,
        TestSettings settings,
        DataSummary summary,
        WorkContext work
    ) => new((people, settings.Validation), settings, work) { Summary = summary };

    /// <summary>
    /// The trials' profile as a study stores it, made once for all the results; null if there is none.
    /// </summary>
    public ProfileSummary? Profile(WorkContext work) =>
        _profile ??= ProfileGrid.Fits(Trials) ? new Profiler().Summarize(Trials, work.Apart(_seed)) : null;

    public PersonSpectra Spectra(WorkContext work) => _spectra ??= PersonSpectra.Of(Trials, work);

    public static void RequireKnown(IEnumerable<string> classes, string[] known, string whoHas, string whoKnows)
    {
        if (classes.Except(known).ToArray() is { Length: > 0 } unknown)
        {
            throw new EegException(
                Problem.InvalidInput,
                $"{whoHas} the classes {Prose.List(unknown)}, and {whoKnows} only {Prose.List(known)}. "
                    + "Name them alike with Split-EegRecording -Event."
            );
        }
    }

    /// <summary>What the eyes and the muscles score, worked out once for all the methods.</summary>
    public Controls Controls(WorkContext work) => _controls ??= EegBands.Controls.Of(this, work);

    /// <summary>Says before the long work what the permutations cannot do.</summary>
    public void WarnOfLimits(WorkContext work)
    {
        if (!IsConfounded && Verdicts.TooFewPermutations(Settings.PermutationCount, factor: 1) is { } caveat)
        {
            work.Warn(caveat.Message);
        }
    }

    private static (TrialSet, Validation) Gather(
        TrialInput input,
        TrialInput? testData,
        TestSettings settings,
        WorkContext work
    )
    {
        Validation validation = settings.Validation;
        var use = new TrialUse(settings.Adapts, IsForOtherPeople: validation.SplitBy == SplitBy.Subject);
        if (testData is null)
        {
            return ((use.IsForOtherPeople ? input.People(work) : input.Classes(work)).For(use), validation);
        }

        (TrialSet all, int trainingCount) = PoolWithTestData(input, testData, work);
        return (all.For(use), new Validation { TrainingCount = trainingCount });
    }

    private static (TrialSet, int) PoolWithTestData(TrialInput input, TrialInput testData, WorkContext work)
    {
        TrialSet training = input.Classes(work);

        // Tags are copied, so that an epoch that is on both sides can be told from itself.
        Epoch[] test = [.. testData.Labelled(work, training.Classes).Select(epoch => epoch.With(epoch.Tag with { }))];
        HashSet<EpochTag> testTags = new(test.Select(epoch => epoch.Tag), ReferenceEqualityComparer.Instance);

        RequireKnown(test.Select(epoch => epoch.Label), training.Classes, "-TestData has", "the training data have");

        TrialSet all = TrialPooling.Pool([.. training.Epochs, .. test], training.Channels, work);
        int trainingCount = all.Epochs.TakeWhile(epoch => !testTags.Contains(epoch.Tag)).Count();
        if (trainingCount == all.Count)
        {
            throw new EegException(Problem.NotEnoughData, "-TestData holds no usable epoch.");
        }

        return (all, trainingCount);
    }

    private IEnumerable<Caveat> FindCaveats(Validation validation)
    {
        if (validation.SplitBy == SplitBy.Window)
        {
            yield return Caveat.Optimism(
                "-SplitBy Window puts neighbouring windows on both sides of the split. Use -SplitBy Trial or Time"
            );
        }
        else if (DesignCaveats.OfFolds(Plan.Design, Folds) is { } cut)
        {
            yield return cut;
        }

        var trained = new DataSpans(Training.Epochs);
        if (HasTestData && Tested.Any(epoch => trained.Touches(epoch)))
        {
            yield return Caveat.Optimism(
                "-TestData overlaps the training data. Test on other recordings, or cross-validate"
            );
        }

        if (Trials.Use.Adapts && AdaptingOverBlocks() is { } blocks)
        {
            yield return blocks;
        }

        string whose = HasTestData ? "the test data's classes" : "the classes";
        foreach (Caveat caveat in DesignCaveats.Of(Plan.Design, Trials, whose))
        {
            yield return caveat;
        }
    }

    private Caveat? AdaptingOverBlocks()
    {
        bool hasOwnTraining = HasTestData && Training.Count > 0;
        return DesignCaveats.OfAdapting(Plan.Design)
            ?? (hasOwnTraining ? DesignCaveats.OfAdapting(ExperimentDesign.Of(Training)) : null);
    }
}
