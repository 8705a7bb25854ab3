using System.Xml.Linq;

namespace EegBands;

/// <summary>One self-contained page: the answer, what supports it, and the rest folded away.</summary>
internal static class Report
{
    public static string Write(ResultSet input, WorkContext work)
    {
        Evaluation[] given = input.Of<Evaluation>();
        bool isTestedHere = given.Length == 0;
        Evaluation[] results = isTestedHere ? ReportComparison.Run(input, work) : given;
        if (results.Length == 0)
        {
            XElement note = Html.Note("Nothing was classified, so there is no finding.");
            return Html.Page("EegBands plots", [note, Html.Figures(input.DrawRest(work))]);
        }

        People.RequireOneEach(results, work);
        People.WarnOfSharedData(results, work);
        bool isCohort = EvaluationNames.IsCohort(results);
        Finding finding = isCohort ? CohortFinding.Of(results, work) : SubjectFinding.Of(results, work);

        // Bands and trials that were tested here are in the finding's figures already.
        Figure[] figures =
        [
            .. ResultSet.DrawEvaluations(results, work),
            .. finding.Figures,
            .. isTestedHere ? input.DrawIllustrated(work) : input.DrawRest(work),
        ];
        return Html.Page(
            finding.Title,
            [.. Answer(finding), .. Support(finding), .. Rest(finding, results, figures, isCohort)]
        );
    }

    private static IEnumerable<XElement> Paragraphs(IEnumerable<string> texts) =>
        texts.Select(text => Html.Text("p", text));

    private static IEnumerable<XElement> Answer(Finding finding)
    {
        yield return Html.Block("finding", Paragraphs([.. finding.Answer.Sentences, finding.Headline]));
        if (finding.Answer.Caveats.Length > 0)
        {
            yield return Html.Block("caveats", Paragraphs(finding.Answer.Caveats));
        }

        yield return Html.Figures(finding.Answer.Figures);
    }

    private static XElement[] Support(Finding finding) =>
        [
            Html.Text("h2", "How well can the classes be told apart?"),
            Html.Block("support", Paragraphs(finding.Sentences)),
            .. finding.Results,
            Html.Text("h2", "What to distrust"),
            Html.List("ul", finding.Doubts),
        ];

    private static XElement[] Rest(Finding finding, Evaluation[] results, Figure[] figures, bool isCohort)
    {
        string methods = $"{MethodsText.Paragraph(results, isCohort)} {finding.Answer.Method}".TrimEnd();
        return
        [
            Html.Folded("Plots", [Html.Figures(figures, first: finding.Answer.Figures.Length)]),
            Html.Folded("Data quality", QualitySection.Of(results)),
            Html.Folded(
                "The methods' own bands, and whether the folds agree",
                [.. finding.OwnBands, .. AgreementSection.Of(results)]
            ),
            Html.Folded("Methods", [Html.Text("p", methods), Html.List("ul", MethodsText.References(results))]),
        ];
    }
}
