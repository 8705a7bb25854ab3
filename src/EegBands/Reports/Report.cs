using System.Xml.Linq;

namespace EegBands;

/// <summary>One self-contained page: the finding, data quality, plots, the folds' agreement, and the methods.</summary>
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
            [
                Html.Block("finding", finding.Sentences.Select(sentence => Html.Text("p", sentence))),
                Html.Text("h2", "What to distrust"),
                Html.List("ul", finding.Doubts),
                Html.Text("h2", "Results"),
                .. finding.Results,
                Html.Text("h2", "Data quality"),
                .. QualitySection.Of(results),
                Html.Text("h2", "Plots"),
                Html.Figures(figures),
                Html.Text("h2", "Do the folds agree on the bands?"),
                .. AgreementSection.Of(results),
                Html.Text("h2", "Methods"),
                Html.Text("p", MethodsText.Paragraph(results, isCohort)),
                Html.List("ul", MethodsText.References(results)),
            ]
        );
    }
}
