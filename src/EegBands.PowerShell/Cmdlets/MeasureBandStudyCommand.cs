namespace EegBands.PowerShell;

/// <summary>Gives each method's mean accuracy over subjects, and tests it against a baseline method.</summary>
/// <remarks>
/// <para>The paired t-test and Wilcoxon's signed-rank test are two-sided and paired by subject. BeatsBaseline rests on
/// Wilcoxon's, after Holm's correction for the number of methods, and needs the method to beat chance over the
/// subjects. Verdict says that, or why not, or that the method is worse.</para>
/// <para>To beat chance, the mean accuracy must lie above chance in a test over people, so one person with a strong
/// effect is not enough. Responders counts the subjects in whom the method works, and ResponderShareLower and
/// ResponderShareUpper are the 95 % interval of that share. DetectableAccuracy is the mean accuracy that so many people
/// would show four times in five.</para>
/// </remarks>
/// <example>
/// <para>Common spatial patterns against the classic bands, in six simulated people</para>
/// <code>
/// $rows = foreach ($seed in 1..6) {
///     New-EegSimulation -Seed $seed | Split-EegRecording | Compare-BandMethod Classic, Csp |
///         Select-Object @{ Name = 'Subject'; Expression = { "P$seed" } }, Method, Accuracy, Chance, PValue, Verdict
/// }
/// $rows | Measure-BandStudy
/// </code>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "BandStudy")]
[OutputType(typeof(StudySummary))]
public sealed class MeasureBandStudyCommand : EegCmdlet
{
    private readonly List<SubjectScore> _scores = [];
    private readonly List<Evaluation> _evaluations = [];
    private readonly List<SubjectSpectra> _unclassified = [];

    /// <summary>Evaluations, or any rows with Subject, Method and Accuracy, such as those of Import-Csv.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The method that the others are tested against. The default is Classic.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public string BaselineMethod { get; set; } = nameof(BandMethod.Classic);

    private protected override void Process()
    {
        foreach (object item in Row.Flatten(InputObject))
        {
            object restored = EvaluationRows.Restore(item);
            if (restored is SubjectSpectra person)
            {
                _unclassified.Add(person);
                continue;
            }

            ForItem(item, () => _scores.Add(ScoreOf(item)));
            if (restored is Evaluation evaluation)
            {
                _evaluations.Add(evaluation);
            }
        }
    }

    private protected override void Finish()
    {
        if (_unclassified.Count > 0)
        {
            WriteWarning(SubjectSpectra.LeftOut(_unclassified));
        }

        if (_scores.Count == 0)
        {
            throw new EegException(Problem.NotEnoughData, "No evaluation arrived.");
        }

        People.RequireOneEach(_evaluations, Work);
        People.WarnOfSharedData(_evaluations, Work);
        WriteAll(StudyStatistics.Measure(_scores, BaselineMethod, Work));
    }

    private static SubjectScore ScoreOf(object item)
    {
        var row = new Row(item);
        if (
            row.Text(nameof(Evaluation.Method)) is not { } method
            || row.Number(nameof(Evaluation.Accuracy)) is not { } accuracy
        )
        {
            throw Errors.WrongInput(item, "evaluations, or rows with Subject, Method and Accuracy");
        }

        string subject = row.Text(nameof(Evaluation.Subject)) ?? "";
        string? verdict = row.Text(nameof(Evaluation.Verdict));
        bool optimistic = row.Flag(nameof(Evaluation.Optimistic)) ?? verdict == Verdicts.Optimistic;
        return new SubjectScore(subject, method, accuracy, optimistic)
        {
            Confounded = verdict == Verdicts.Confounded,
            Chance = row.Number(nameof(Evaluation.Chance)),
            PValue = row.Number(nameof(Evaluation.PValue)),
            BeatsChance = verdict is null ? null : verdict is Verdicts.BeatsChance or Verdicts.BeatsClassic,
        };
    }
}
