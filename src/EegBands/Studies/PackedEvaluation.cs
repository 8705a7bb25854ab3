namespace EegBands;

/// <summary>An evaluation as text, which can leave its process: a study result with that one row.</summary>
internal sealed class PackedEvaluation(Evaluation result)
{
    /// <summary>PowerShell calls this when it serializes, so nothing is computed for a result that stays.</summary>
    public override string ToString()
    {
        EvaluationDetails details = result.Details;
        var alone = new StudyResult(
            result.Subject,
            "",
            details.Data!,
            details.Classes,
            details.Warnings,
            [StoredEvaluation.Of(result)]
        )
        {
            Profile = result.Profile(new WorkContext()),
            Spectra = result.Spectra(new WorkContext()),
            Attributes = details.Attributes,
        };
        return StudyResultFile.ToText(alone);
    }
}
