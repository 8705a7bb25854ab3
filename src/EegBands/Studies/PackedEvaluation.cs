using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>An evaluation as text, which can leave its process: a study result with that one row.</summary>
internal sealed class PackedEvaluation(Evaluation result)
{
    // The rows of a comparison share their trials, and so their profile.
    private static readonly ConditionalWeakTable<DataSummary, StrongBox<ProfileSummary?>> Profiles = [];

    public static Evaluation Unpack(string text) => StudyResultFile.Parse(text).ToEvaluations()[0];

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
            Profile = details.Profile
                ?? Profiles.GetValue(details.Data!, data => new(ProfileOf(details.Trials, data))).Value,
        };
        return StudyResultFile.ToText(alone);
    }

    private static ProfileSummary? ProfileOf(TrialSet? trials, DataSummary data) =>
        trials is not null && ProfileGrid.Fits(trials)
            ? new Profiler().Summarize(trials.WithOwnCache(), new WorkContext(data.Seed))
            : null;
}
