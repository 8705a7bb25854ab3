namespace EegBands.PowerShell;

/// <summary>A cmdlet that cross-validates: the parameters of the split.</summary>
public abstract class EvaluationCmdlet : AnalysisCmdlet
{
    private protected EvaluationCmdlet() { }

    /// <summary>Bands to test: Classic, Niedermeyer, text such as '8-12', Band rows, or the path of a CSV file of them.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Band { get; set; }

    /// <summary>
    /// What stays together in a fold: Trial (the default), Time (blocks of time, which continuous data always get), Recording, or
    /// Window (a random split over windows, which is always optimistic).
    /// </summary>
    [Parameter]
    public SplitBy SplitBy { get; set; }

    /// <summary>The number of folds. The default is five; with -SplitBy Recording, one a recording.</summary>
    [Parameter]
    [ValidateRange(2, 100_000)]
    public int FoldCount { get; set; }

    /// <summary>How often to repeat a random split or a holdout.</summary>
    [Parameter]
    [ValidateRange(1, 10_000)]
    public int RepeatCount { get; set; } = 1;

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

    /// <summary>Gives an exact p-value from this many permutations of the labels, each of which redoes the selection.</summary>
    [Parameter]
    [ValidateRange(0, 1_000_000)]
    public int PermutationCount { get; set; }

    private protected override void Prepare()
    {
        string[] splitting =
        [
            .. new[] { nameof(SplitBy), nameof(FoldCount), nameof(RepeatCount), nameof(Holdout) }.Where(WasGiven),
        ];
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
        (TrialInput input, Band[] bands, bool linked) = InputWithBands(Band);
        var testData = new PipelineData();
        foreach (object item in Row.Flatten(TestData).SelectMany(Load))
        {
            testData.Add(item);
        }

        var validation = new Validation(SplitBy)
        {
            FoldCount = IfGiven(FoldCount),
            Holdout = IfGiven(Holdout),
            RepeatCount = RepeatCount,
        };
        TestDesign design = Run(work => new TestDesign(
            transform(input, work),
            TestData is null ? null : transform(testData.ToInput(null), work),
            validation,
            work
        )
        {
            Smooth = Smooth,
            PermutationCount = PermutationCount,
        });
        return (design, bands.Length == 0 ? null : BandUse.Of(bands, design.Trials.Epochs, design.Tested, linked));
    }
}
