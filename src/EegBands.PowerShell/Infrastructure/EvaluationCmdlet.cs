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

    private protected override void Prepare()
    {
        string[] splitting = Given(nameof(SplitBy), nameof(FoldCount), nameof(RepeatCount), nameof(Holdout));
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
    private protected (TestDesign Design, BandUse? Bands) Design(
        Func<TrialInput, WorkContext, TrialInput>? transform = null
    )
    {
        transform ??= (unchanged, _) => unchanged;
        (TrialInput input, Band[] bands, bool isLinked) = InputWithBands(ReadBands());
        Work.Recall(BandUse.WarningsOf(bands));
        PipelineData? testData = ReadTestData();
        TestSettings settings = Testing with
        {
            Validation = Testing.Validation with { Holdout = IfGiven(Holdout) },
            Smooth = Smooth,
        };
        TestDesign design = Run(work =>
        {
            TrialInput training = transform(input, work);
            TrialInput? test = testData is null ? null : transform(testData.ToInput(null), work);
            return settings.Design(training, test, work);
        });
        BandUse? use = bands.Length == 0 ? null : BandUse.Of(bands, design.Trials.Epochs, design.Tested, isLinked);
        return (design, use);
    }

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
