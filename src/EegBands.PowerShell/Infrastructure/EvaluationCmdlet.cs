namespace EegBands.PowerShell;

/// <summary>A cmdlet that cross-validates: the parameters of the split.</summary>
public abstract partial class EvaluationCmdlet : AnalysisCmdlet
{
    private protected EvaluationCmdlet() { }

    /// <summary>The fraction to test on, such as 0.33, in place of folds.</summary>
    [Parameter]
    [ValidateRange(0.01, 0.99)]
    public double Holdout { get; set; }

    /// <summary>Recordings or epochs to test on, after training on all of the input.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? TestData { get; set; }

    /// <summary>Seconds of causal median over successive estimates. It never crosses a fold or a recording.</summary>
    [Parameter]
    [ValidateRange(0.0, 3600.0)]
    public double Smooth { get; set; }

    private protected Prior? GivenPrior { get; private set; }

    private string[] GivenSplitting => Given(nameof(SplitBy), nameof(FoldCount), nameof(RepeatCount), nameof(Holdout));

    private protected override void Prepare()
    {
        GivenPrior = ModelArgument.ReadPrior(Prior, this);
        string[] splitting = GivenSplitting;
        if (TestData is not null && splitting.Length > 0)
        {
            throw Errors.Setting($"-TestData is the split, so -{splitting[0]} has no meaning with it.");
        }

        if (WasGiven(nameof(FoldCount)) && WasGiven(nameof(Holdout)))
        {
            throw Errors.Setting("Give -FoldCount or -Holdout, not both.");
        }
    }

    /// <summary>The trials and folds, and how the bands that were handed in are to be used on them.</summary>
    private protected (TestDesign Design, Recipe? Given) Design()
    {
        (TrialInput input, Band[] bands, bool isLinked) = InputWithBands(ReadBands());
        Work.Recall(BandUse.WarningsOf(bands));
        TestDesign design = Design(input, null, new TestSettings());
        Band[] used = [.. bands.Select(AsUsed)];
        return (design, used.Length == 0 ? null : BandUse.Of(used, design.Trials.Epochs, design.Tested, isLinked));
    }

    /// <summary>The trials and folds of an earlier test, with whatever the parameters change.</summary>
    private protected TestDesign Design(TrialInput input, TrialInput? earlierTestData, TestSettings earlier)
    {
        bool splitsAnew = GivenSplitting.Length > 0;
        TrialInput? testData = ReadTestData()?.ToInput(null) ?? (splitsAnew ? null : earlierTestData);
        var settings = new TestSettings
        {
            Validation = splitsAnew ? Testing.Validation with { Holdout = IfGiven(Holdout) } : earlier.Validation,
            Smooth = IfGiven(Smooth) ?? earlier.Smooth,
            PermutationCount = IfGiven(PermutationCount) ?? earlier.PermutationCount,
            Adapts = IfGiven(Adapt)?.IsPresent ?? earlier.Adapts,
        };
        return Run(work =>
        {
            TrialInput training = AsUsed(input, work);
            return new TestDesign(training, testData is null ? null : AsUsed(testData, work), settings, work);
        });
    }

    /// <summary>A cmdlet's last word on the training data, and then on any test data.</summary>
    private protected virtual TrialInput AsUsed(TrialInput input, WorkContext work) => input;

    private protected virtual Band AsUsed(Band band) => band;

    private PipelineData? ReadTestData()
    {
        if (TestData is null)
        {
            return null;
        }

        var data = new PipelineData();
        foreach (object item in Row.Flatten(TestData).SelectMany(Load))
        {
            data.Add(item);
        }

        return data;
    }
}
