using System.Xml.Linq;

namespace EegBands;

/// <summary>A table of how far each method's folds chose the same bands.</summary>
internal static class AgreementSection
{
    private const string Note =
        "Each band is matched with the most similar one of another fold on the same channel, "
        + "and counts by the share of their frequencies that they have in common; "
        + "weighted bands count by their common weight. "
        + "Folds share training trials, so some agreement arises from noise alone.";

    public static XElement[] Of(Evaluation[] results)
    {
        List<string[]> rows = [];
        foreach (IGrouping<string, Evaluation> method in EvaluationNames.Group(results))
        {
            if (method.Average(FoldAgreement.Of) is { } agreement)
            {
                Band[][] folds = [.. method.SelectMany(result => result.Details.Bands)];
                int fellBack = folds.Count(fold => fold.Any(band => band.IsFallback));
                rows.Add([method.Key, Prose.Percent(agreement), $"{fellBack} of {folds.Length}"]);
            }
        }

        if (rows.Count == 0)
        {
            return [Html.Text("p", "There is nothing to compare: the bands were fixed, or were chosen only once.")];
        }

        return [Html.Table(["Method", "Agreement", "Folds that fell back on a default"], rows), Html.Note(Note)];
    }
}
