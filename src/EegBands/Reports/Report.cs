using System.Xml.Linq;

namespace EegBands;

/// <summary>What the top of a report says, and the table and figures that bear it out.</summary>
internal sealed record Finding(string Title, string[] Sentences, string[] Doubts, XElement[] Results, Figure[] Figures);

/// <summary>One self-contained page: the finding, data quality, plots, the folds' agreement, and the methods.</summary>
internal static class Report
{
    public static string Write(ResultSet input, WorkContext work)
    {
        Evaluation[] results = input.Of<Evaluation>();
        bool isTestedHere = results.Length == 0;
        results = isTestedHere ? Test(input, work) : results;
        if (results.Length == 0)
        {
            return Html.Page(
                "EegBands plots",
                [Html.Note("Nothing was classified, so there is no finding."), Html.Figures(input.DrawRest(work))]
            );
        }

        RequireOneSetOfRecordingsEach(results);
        bool isCohort = EvaluationNames.IsCohort(results);
        Finding finding = isCohort ? CohortFinding.Of(results, work) : SubjectFinding.Of(results, work);
        IGrouping<string, Evaluation>[] methods = EvaluationNames.Group(results);
        return Html.Page(
            finding.Title,
            [
                Html.Block("finding", finding.Sentences.Select(sentence => Html.Text("p", sentence))),
                Html.Text("h2", "What to distrust"),
                Html.List("ul", finding.Doubts),
                Html.Text("h2", "Results"),
                .. finding.Results,
                Html.Text("h2", "Data quality"),
                .. Quality(results),
                Html.Text("h2", "Plots"),
                Html.Figures([
                    .. ResultSet.DrawEvaluations(results, work),
                    .. finding.Figures,
                    .. isTestedHere ? ErdsFigures.Of(input.Of<ErdsMap>(), work) : input.DrawRest(work),
                ]),
                Html.Text("h2", "Do the folds agree on the bands?"),
                .. Agreement(methods),
                Html.Text("h2", "Methods"),
                Html.Text("p", MethodsText.Paragraph(results, isCohort)),
                Html.List("ul", MethodsText.References(results)),
            ]
        );
    }

    /// <summary>Unnamed people would otherwise pass for one, and the luckiest would be the finding.</summary>
    private static void RequireOneSetOfRecordingsEach(Evaluation[] results)
    {
        if (
            results
                .GroupBy(result => result.Subject)
                .FirstOrDefault(subject =>
                    subject.Any(result =>
                        !result.Details.Data!.Recordings.Intersect(subject.First().Details.Data!.Recordings).Any()
                    )
                ) is
            { } mixed
        )
        {
            throw new EegException(
                Problem.InvalidInput,
                $"Results from different recordings have the same subject, '{mixed.Key}'. Name each person or session with Import-EegRecording -Subject."
            );
        }
    }

    /// <summary>Bands are set against the classic ones, and trials get the whole comparison. Without classes there is nothing to test.</summary>
    private static Evaluation[] Test(ResultSet input, WorkContext work)
    {
        Band[][] selections =
        [
            .. input.Of<Band>().GroupBy(band => (band.Origin, band.Method)).Select(rows => rows.ToArray()),
        ];
        TrialInput piped = input.Trials;
        bool isLinked = piped.IsEmpty;
        TrialInput? trials =
            !isLinked ? piped
            : selections.Any(rows => rows[0].Origin is not null) ? BandUse.InputOf(input.Of<Band>())
            : null;
        if (trials is null || trials.Trials(work).Classes.Length < 2)
        {
            return [];
        }

        var design = new TestDesign(trials, null, new Validation(), work);
        BandUse[] given =
        [
            .. selections.Select(rows => BandUse.Of(rows, design.Trials.Epochs, design.Tested, isLinked)),
        ];
        BandMethod[] others =
            given.Length == 0 ? Enum.GetValues<BandMethod>()
            : given.Any(use => use.Method.Name == nameof(BandMethod.Classic)) ? []
            : [BandMethod.Classic];
        return Comparison.Run(
            [.. others.Select(method => new BandUse(MethodCatalog.Create(method))), .. given],
            design,
            work
        );
    }

    private static XElement[] Quality(Evaluation[] results) =>
        [
            Html.Table(
                [
                    "Subject",
                    "Recordings",
                    "Channels",
                    "Rate",
                    "Epochs",
                    "Typical swing",
                    Invariant($"Over {DataSummary.LargeAmplitude} µV"),
                    "Odd channels",
                ],
                results
                    .Select(result => (result.Subject, Data: result.Details.Data!))
                    .Select(item =>
                        new[]
                        {
                            item.Subject,
                            Prose.List(item.Data.Recordings, 3),
                            $"{item.Data.Channels.Length}",
                            Invariant($"{item.Data.SampleRate:0.###}\u00A0Hz"),
                            Prose.List(item.Data.Classes.Select(label => $"{label.Key}\u00A0({label.Value})")),
                            Invariant($"{item.Data.TypicalAmplitude:0.#}\u00A0µV"),
                            Prose.Percent(item.Data.LargeShare),
                            Prose.List(item.Data.OddChannels, 6),
                        }
                    )
                    .DistinctBy(cells => string.Join('\n', cells))
            ),
            Html.Note(
                "Swings are peak to peak within an epoch. The typical one is the median epoch's on the median channel; "
                    + Invariant($"an odd channel's is over {DataSummary.OddChannelFactor} times larger or smaller.")
            ),
        ];

    private static XElement[] Agreement(IGrouping<string, Evaluation>[] methods)
    {
        string[][] rows =
        [
            .. methods
                .Select(method => (method, Share: method.Average(FoldAgreement.Of)))
                .Where(item => item.Share is not null)
                .Select(item =>
                {
                    Band[][] folds = [.. item.method.SelectMany(result => result.Details.Bands)];
                    return new[]
                    {
                        item.method.Key,
                        Prose.Percent(item.Share!.Value),
                        $"{folds.Count(fold => fold.Any(band => band.IsFallback))} of {folds.Length}",
                    };
                }),
        ];
        return rows.Length == 0
            ? [Html.Text("p", "There is nothing to compare: the bands were fixed, or were chosen only once.")]
            :
            [
                Html.Table(["Method", "Agreement", "Folds that fell back on a default"], rows),
                Html.Note(
                    "Each band is matched with the most similar one of another fold on the same channel, and counts by the share of their frequencies "
                        + "that they have in common; weighted bands count by their common weight. Folds share training trials, so some agreement arises from "
                        + "noise alone."
                ),
            ];
    }
}
