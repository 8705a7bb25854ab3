namespace EegBands.PowerShell;

/// <summary>The people among what arrives: a study's results, or evaluations of one person each.</summary>
internal sealed class StudyRows
{
    private readonly List<Evaluation> _evaluations = [];
    private readonly List<SubjectSpectra> _measured = [];

    public bool IsEmpty => _evaluations.Count + _measured.Count == 0;

    /// <summary>False for anything else.</summary>
    public bool TryAdd(object item)
    {
        switch (EvaluationRows.Restore(item))
        {
            case Evaluation result:
                _evaluations.Add(result);
                return true;
            case SubjectSpectra person:
                _measured.Add(person);
                return true;
            default:
                return false;
        }
    }

    /// <summary>A person has a row for each method, and counts once.</summary>
    public Member[] Members(WorkContext work)
    {
        People.RequireOneEach(_evaluations, work);
        return
        [
            .. _evaluations.DistinctBy(result => result.Subject).Select(result => result.AsMember(work)),
            .. _measured.Select(person => person.AsMember()),
        ];
    }
}
