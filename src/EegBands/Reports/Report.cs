using System.Xml.Linq;

namespace EegBands;

/// <summary>One self-contained page: the answer, what supports it, and the rest folded away.</summary>
internal static class Report
{
    // The figures of a page need numbers that differ, so the traces start at this one.
    private const int MostOtherFigures = 1000;

    public static string Write(ResultSet input, WorkContext work)
    {
        if (OfOneKind(input, work) is { } page)
        {
            return page;
        }

        Recording[] recordings = input.OnlyRecordings;
        if (recordings.Length == 0)
        {
            (string title, XElement[] content) = Classification(input, work);
            return Html.Page(title, content);
        }

        var quality = new QualityReport(recordings, work);
        XElement[] signal = [quality.Finding, .. quality.Details(MostOtherFigures)];
        if (input.Of<Recording>().Length == 0 || recordings.Length == 1)
        {
            return Html.Page(quality.Title, [.. signal, .. AfterQuality(input, work)]);
        }

        (string heading, XElement[] finding) = Classification(input, work);
        return Html.Page(heading, [.. finding, Html.Folded("The signal", signal)]);
    }

    /// <summary>Null unless all that came is of a kind that has its own page.</summary>
    private static string? OfOneKind(ResultSet input, WorkContext work)
    {
        if (input.HasOnly<EegComponent>())
        {
            return ComponentReport.Write(input.Of<EegComponent>(), work);
        }

        if (input.HasOnly<BandPowerDifference>())
        {
            return CohortReport.OfDifferences(input.Of<BandPowerDifference>(), work);
        }

        if (input.HasOnly<Evaluation>() && input.Of<Evaluation>() is [{ Details.Cohort: { } cohort } result])
        {
            return CohortReport.OfGroups(result, cohort, work);
        }

        if (input.HasOnly<SubjectSpectra>())
        {
            return CohortReport.OfSpectra(input.Of<SubjectSpectra>(), work);
        }

        ProfileOfPeople?[] profiles = [.. input.Of<Band>().Select(band => band.People).Distinct()];
        return input.HasOnly<Band>() && profiles is [{ } people] ? CohortReport.OfProfile(people, work) : null;
    }

    /// <summary>
    /// A recording's markers may name classes. If those cannot be tested, its quality is still reported.
    /// </summary>
    private static XElement[] AfterQuality(ResultSet input, WorkContext work)
    {
        if (input.Of<Recording>().Length == 0)
        {
            return [];
        }

        XElement[] Spectra() => [Html.Text("h2", "Spectra"), Html.Figures(input.DrawRest(work))];
        try
        {
            if (!input.Trials.HasClassMarkers)
            {
                return Spectra();
            }

            (string title, XElement[] content) = Classification(input, work);
            return [Html.Text("h1", title), .. content];
        }
        catch (EegException error)
        {
            work.Warn($"The markers' classes were not tested. {error.Message}");
            return [Html.Note($"The markers' classes were not tested. {error.Message}"), .. Spectra()];
        }
    }

    private static (string Title, XElement[] Content) Classification(ResultSet input, WorkContext work)
    {
        Evaluation[] given = input.Of<Evaluation>();
        bool isTestedHere = given.Length == 0;
        Evaluation[] results = isTestedHere ? ReportComparison.Run(input, work) : given;
        if (results.Length == 0)
        {
            XElement note = Html.Note("Nothing was classified, so there is no finding.");
            return ("EegBands plots", [note, Html.Figures(input.DrawRest(work))]);
        }

        if (input.Of<SubjectSpectra>() is [_, ..] unclassified)
        {
            work.Warn(SubjectSpectra.LeftOut(unclassified));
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
            .. isTestedHere ? ComponentFigures.Of(input.Of<EegComponent>(), work) : [],
        ];
        return (finding.Title, [.. Answer(finding), .. Support(finding), .. Rest(finding, results, figures, isCohort)]);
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
