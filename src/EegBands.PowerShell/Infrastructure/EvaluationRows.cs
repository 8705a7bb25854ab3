namespace EegBands.PowerShell;

/// <summary>
/// Lets an evaluation cross a job or Export-Clixml whole. Its details travel in a member set, which is serialized, and
/// which tables, Export-Csv and ConvertTo-Json do not show.
/// </summary>
internal static class EvaluationRows
{
    private const string SetName = "EegBandsDetails";
    private const string MemberName = "Packed";

    public static PSObject Of(Evaluation result) => WithDetails(result, new PackedEvaluation(result));

    public static PSObject Of(SubjectSpectra person) => WithDetails(person, new PackedSpectra(person));

    /// <summary>The result that a serialized one was; anything else is returned as it is.</summary>
    public static object Restore(object item)
    {
        if (
            item is not PSObject copy
            || (copy.Members[SetName] as PSMemberSet)?.Members[MemberName]?.Value is not { } packed
        )
        {
            return item;
        }

        string subject = new Row(copy).Text(nameof(Evaluation.Subject)) ?? "";
        return (StudyResultFile.Parse($"{packed}") with { Subject = subject }).ToRows()[0];
    }

    private static PSObject WithDetails(object result, object packed)
    {
        var row = new PSObject(result);
        row.Members.Add(new PSMemberSet(SetName, [new PSNoteProperty(MemberName, packed)]));
        return row;
    }

    private sealed class PackedSpectra(SubjectSpectra person)
    {
        public override string ToString() => StudyResultFile.ToText(person.Result);
    }
}
