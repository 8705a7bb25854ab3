namespace EegBands;

/// <summary>The people who can answer a question, what each brings to it, and who had to be left out.</summary>
internal sealed class Cohort
{
    public const string NoSpectra =
        "an earlier version stored their results without spectra, which Invoke-BandStudy -Force adds";

    private const int MostNamed = 24;

    private readonly List<(string Reason, string[] Subjects)> _leftOut = [];

    public Cohort(IEnumerable<Member> people, CohortQuestion question, WorkContext work)
    {
        Question = question;
        Members = question.Described(people);
        string[] absent = question.Participants?.Others([.. Members.Select(member => member.Subject)]) ?? [];
        Keep(member => member.Stored is not null, NoSpectra, work);
        Classes = question.ClassesAmong(Members.SelectMany(member => member.Spectra.Classes));
        Keep(member => ClassesOf(member).Length > 0, $"they lack {Prose.List(Classes)}", work);
        Outcomes = ChooseOutcomes(work);
        Predictors = ChoosePredictors(work)?.Checked(work);
        if (absent.Length > 0)
        {
            _leftOut.Add(("they are in the table of participants, but no data came for them", absent));
        }

        Confounder = CohortFlaws.Warn(this, work);
    }

    public CohortQuestion Question { get; }

    /// <summary>In order of name.</summary>
    public Member[] Members { get; private set; }

    /// <summary>The classes in use.</summary>
    public string[] Classes { get; }

    public Outcome[] Outcomes { get; }

    /// <summary>Null where the classes are compared within people, and nothing else is asked.</summary>
    public Predictors? Predictors { get; }

    /// <summary>Whether each person is of one class, and those classes are the groups.</summary>
    public bool GroupsAreClasses => Predictors is not null && Question.By is null;

    /// <summary>What the result cannot be told from; null if it is not confounded.</summary>
    public string? Confounder { get; }

    /// <summary>A sentence for each reason.</summary>
    public IEnumerable<string> LeftOut =>
        _leftOut.Select(some => LeftOutText(some.Reason, some.Subjects, int.MaxValue));

    public IEnumerable<string> LeftOutWarnings =>
        _leftOut.Select(some => LeftOutText(some.Reason, some.Subjects, MostNamed));

    public bool IsPaired => Outcomes[0].Baseline is not null;

    public string[] ClassesOf(Member member) => [.. member.Spectra.Classes.Intersect(Classes)];

    /// <summary>Lets the epochs go, so that rows which know their cohort do not keep every recording.</summary>
    public void ForgetEpochs() =>
        Members = [.. Members.Select(member => member with { Trials = null, Profile = _ => null })];

    private static string LeftOutText(string reason, string[] subjects, int most) =>
        $"Left out {Prose.List(subjects, most)}: {reason}.";

    private void Keep(Func<Member, bool> isKept, string reason, WorkContext work)
    {
        string[] lost = [.. Members.Where(member => !isKept(member)).Select(member => member.Subject)];
        if (lost.Length == 0)
        {
            return;
        }

        if (Members.Length - lost.Length < 2)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Fewer than two of the {Members.Length} subjects can be used. {LeftOutText(reason, lost, 8)}"
            );
        }

        Members = [.. Members.Where(isKept)];
        _leftOut.Add((reason, lost));
        work.Warn(LeftOutText(reason, lost, MostNamed));
    }

    private Outcome[] ChooseOutcomes(WorkContext work)
    {
        if (Members.All(member => ClassesOf(member).Length == 1))
        {
            bool areAllInUse = Members.All(member => member.Spectra.Classes.Length == 1);
            if (!areAllInUse && Classes.Length > 1)
            {
                throw new EegException(
                    Problem.InvalidSetting,
                    $"Nobody has two of the classes {Prose.List(Classes)}. Give one of them to -Class."
                );
            }

            return [new Outcome(Classes is [string only] ? only : "", null)];
        }

        string baseline = Question.BaselineAmong(Classes);
        Keep(
            member => ClassesOf(member) is { Length: > 1 } own && own.Contains(baseline),
            $"they lack '{baseline}' or any other class. Give everyone's classes the same names, with "
                + "Import-EegRecording -Label or Split-EegRecording",
            work
        );
        return
        [
            .. Classes
                .Where(label => label != baseline && Members.Any(member => ClassesOf(member).Contains(label)))
                .Select(label => new Outcome(label, baseline)),
        ];
    }

    private Predictors? ChoosePredictors(WorkContext work)
    {
        if (Question.By is null && IsPaired)
        {
            if (Question.Covariates.Length > 0 || Question.Participants is not null)
            {
                work.Warn(
                    "-Participant and -Covariate have no effect without -By: each person is set against themselves."
                );
            }

            return null;
        }

        string[] columns = [.. Question.By is { } by ? [by] : Array.Empty<string>(), .. Question.Covariates];
        foreach (string column in columns)
        {
            RequireColumn(column);
            Keep(member => member.Attribute(column) is not null, "they are not in the table of participants", work);
            Keep(member => !Variable.IsMissing(member.Attribute(column)), $"they have no value for {column}", work);
        }

        Variable Read(string column) =>
            Variable.Of(
                column,
                [.. Members.Select(member => member.Attribute(column)!.Trim())],
                [.. Members.Select(member => member.Subject)]
            );
        return new Predictors(
            Question.By is null ? ClassesAsGroups() : Read(Question.By),
            [.. Question.Covariates.Select(Read)]
        );
    }

    private Variable ClassesAsGroups()
    {
        string[] own = [.. Members.Select(member => ClassesOf(member)[0])];
        string[] classes = [.. Classes.Intersect(own)];
        if (classes.Length == 1 || classes.Length == own.Length)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "Each person has one class, so say with -By which group or score to test. " + ColumnsText()
            );
        }

        string baseline = Question.BaselineAmong(classes);
        return Variable.OfGroups("class", own, [baseline, .. classes.Except([baseline])]);
    }

    private void RequireColumn(string column)
    {
        if (Members.Any(member => member.Attribute(column) is not null))
        {
            return;
        }

        string[] subjects = [.. Members.Select(member => member.Subject)];
        string cause =
            Question.Participants is { } table && subjects.All(subject => table.Find(subject, subjects) is null)
                ? $"None of the subjects ({Prose.List(subjects, 3)}) is among the participants "
                    + $"({Prose.List(table.Others(subjects), 3)})."
                : $"The participants have no column '{column}'. {ColumnsText()}";
        throw new EegException(Problem.InvalidSetting, cause);
    }

    private string ColumnsText() =>
        Members.SelectMany(member => member.Attributes.Keys).Distinct().ToArray() is [_, ..] columns
            ? $"The columns are: {Prose.List(columns)}."
            : "Give a table of them with -Participant.";
}
