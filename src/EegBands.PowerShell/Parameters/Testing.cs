namespace EegBands.PowerShell;

// How to test, and the user's own bands. Parameters.targets gives the same to other cmdlets.
public partial class EvaluationCmdlet
{
    /// <summary>
    /// Bands to test: Classic, Niedermeyer, Individual (anchored on the alpha peak of the training trials), text such
    /// as '8-12', Band rows, or the path of a CSV file of them.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Band { get; set; }

    /// <summary>
    /// What stays together in a fold: Trial (the default; whole blocks or recordings where the classes come in those),
    /// Time (consecutive stretches), Recording, Subject, or Window (a random split over windows, which is always
    /// optimistic).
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

    /// <summary>
    /// Gives an exact p-value from this many permutations of the labels, each of which redoes the selection.
    /// </summary>
    [Parameter]
    [ValidateRange(0, 1_000_000)]
    public int PermutationCount { get; set; }

    /// <summary>
    /// Follows a new day or person without labels: features lose their running mean over the earlier trials of each
    /// recording. It assumes that the classes take turns.
    /// </summary>
    [Parameter]
    public SwitchParameter Adapt { get; set; }

    /// <summary>
    /// What New-BandPrior made, or its path. The methods Best and Matched add its decision to their own. In a study,
    /// Others gives each subject a prior from the other subjects.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Prior { get; set; }

    private TestSettings Testing =>
        new()
        {
            Validation = new Validation(SplitBy) { FoldCount = IfGiven(FoldCount), RepeatCount = RepeatCount },
            PermutationCount = PermutationCount,
            Adapts = Adapt,
        };

    private Band[] ReadBands() => Band is null ? [] : BandRows.Read(Band, this);
}
