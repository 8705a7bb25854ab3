namespace EegBands.PowerShell;

/// <summary>Measures how well bands tell the classes apart, on trials that did not shape them.</summary>
/// <remarks>
/// <para>Pipe in the rows of a selection, and it is redone on the training trials of every fold, with its spatial
/// filters and scaling. Sorting the rows keeps that. Rows that were dropped from, or that came through a file or a job,
/// are used as given; if the labels of the tested trials shaped them, the result says Optimistic, with a
/// warning.</para>
/// <para>Verdict says what may be claimed, and Units how many independent trials, blocks or recordings that rests on.
/// It is 'confounded' where the design cannot tell the classes from drift. GetCaveats() says why, and what to record
/// instead. With -TestData, the design of the test data decides.</para>
/// <para>EyeAccuracy and MuscleAccuracy say what the eyes alone and the muscles alone score on the same folds.</para>
/// <para>A study's results with -By classify the people themselves, such as patients against controls.</para>
/// <para>Pipe in trials alone to test the classic bands, or those of -Band. On the result, GetFolds(), GetBands(fold),
/// GetPredictions() and GetConfusionMatrix() give the details.</para>
/// </remarks>
/// <example>
/// <para>Test a selection</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-CorrelatedBands | Test-BandClassifier</code>
/// </example>
/// <example>
/// <para>Test a band of your own, with an exact p-value</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Test-BandClassifier -Band '11-15' -Channel C3, C4 -PermutationCount 199
/// </code>
/// </example>
/// <example>
/// <para>Train on two runs and test on a third</para>
/// <code>
/// $test = Import-EegRecording run3.edf | Split-EegRecording Left, Right
/// Import-EegRecording run[12].edf | Split-EegRecording Left, Right | Test-BandClassifier -TestData $test
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "BandClassifier")]
[OutputType(typeof(Evaluation))]
public sealed partial class TestBandClassifierCommand : ClassifyingCmdlet
{
    /// <summary>
    /// Also slides a 1 s window over the test trials, for GetTimeCourse() and its 0.9 quantile, AccuracyQuantile.
    /// </summary>
    [Parameter]
    public SwitchParameter TimeCourse { get; set; }

    /// <summary>
    /// A column of the participants with their groups. The people are then classified by their band power, each in a
    /// fold that was not trained on them.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? By { get; set; }

    private protected override bool TakesStudies => true;

    private protected override void Finish()
    {
        if (!Stored.IsEmpty || Given(nameof(By), nameof(Participant), nameof(Class)).Length > 0)
        {
            ClassifyPeople();
            return;
        }

        (TestDesign design, Recipe? given) = Design();
        Recipe recipe = RecipeFor(given);
        Evaluation result = Run(work => CrossValidator.Evaluate(recipe, design, work));
        if (TimeCourse)
        {
            result = Run(work => EegBands.TimeCourse.AddTo(result, recipe, design, work));
        }

        WriteAll([result]);
    }

    private void ClassifyPeople()
    {
        if (
            Given(
                nameof(SplitBy),
                nameof(TestData),
                nameof(Smooth),
                nameof(Adapt),
                nameof(Prior),
                nameof(Feature),
                nameof(TimeCourse)
            )
            is [var idle, ..]
        )
        {
            throw Errors.Setting($"-{idle} needs trials, and people are classified by their spectra.");
        }

        Band[] bands = BandRows.Read(Band ?? [nameof(TextbookBands.Classic)], this);
        Recipe learner = RecipeFor(null);
        CohortQuestion question = PeopleAndClasses() with { By = By };
        var validation = new Validation
        {
            FoldCount = IfGiven(FoldCount),
            RepeatCount = RepeatCount,
            Holdout = IfGiven(Holdout),
        };
        var settings = new TestSettings(validation) { PermutationCount = PermutationCount };
        WriteAll([
            Run(work =>
                PeopleClassifier.Evaluate(
                    new Cohort(PeopleInput(work).People(work), question, work),
                    bands,
                    learner,
                    settings,
                    work
                )
            ),
        ]);
    }
}
