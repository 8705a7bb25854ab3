namespace EegBands.PowerShell;

/// <summary>
/// Lets an evaluation cross a job or Export-Clixml whole. Its details travel in a member set, which is serialized, and
/// which tables, Export-Csv and ConvertTo-Json do not show.
/// </summary>
internal static class EvaluationRows
{
    private const string SetName = "EegBandsDetails";
    private const string MemberName = "Packed";

    public static PSObject Of(Evaluation result)
    {
        var row = new PSObject(result);
        row.Members.Add(new PSMemberSet(SetName, [new PSNoteProperty(MemberName, new PackedEvaluation(result))]));
        return row;
    }

    /// <summary>The evaluation that a serialized one was; anything else is returned as it is.</summary>
    public static object Restore(object item) =>
        item is PSObject copy
        && copy.Members[SetName] is PSMemberSet set
        && set.Members[MemberName]?.Value is { } packed
            ? PackedEvaluation.Unpack($"{packed}") with
            {
                Subject = new Row(copy).Text(nameof(Evaluation.Subject)) ?? "",
            }
            : item;
}
