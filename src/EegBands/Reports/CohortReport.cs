using System.Xml.Linq;

namespace EegBands;

/// <summary>
/// Pages about band power: a comparison's rows, a profile over people, or people who were only measured.
/// </summary>
internal static class CohortReport
{
    private const int MostPlotted = 2;
    private const int MostRowsShown = 12;

    public static string OfDifferences(BandPowerDifference[] rows, WorkContext work)
    {
        BandPowerDifference[][] questions = [.. rows.GroupBy(row => row.Origin).Select(own => own.ToArray())];
        List<XElement> content = [];
        if (questions.Length > 1)
        {
            content.Add(Html.Note($"These are {questions.Length} separate tests. No p-value allows for the others."));
        }

        int figures = 0;
        foreach (BandPowerDifference[] question in questions)
        {
            BandPowerDifference[] ranked =
            [
                .. question
                    .OrderByDescending(row => row.IsSignificant)
                    .ThenBy(row => row.PValue)
                    .ThenByDescending(row => Math.Abs(row.Statistic ?? row.Difference)),
            ];
            Figure[] drawn = Figures(ranked, work);
            content.AddRange(Section(ranked, Html.Figures(drawn, figures)));
            figures += drawn.Length;
        }

        return Html.Page(rows[0].By.Length > 0 ? $"EEG bands by {rows[0].By}" : "Differences in band power", content);
    }

    public static string OfProfile(ProfileOfPeople origin, WorkContext work)
    {
        ProfileSummary profile = origin.Summary;
        List<Figure> figures = [.. ProfilePictures.Of(profile, origin.Layout).Select(PictureFigures.Of)];
        int permutations = origin.PermutationCount;
        string methods = ProfileText.Method(
            profile,
            permutations,
            origin.Cohort?.Predictors is null ? "each person's classes" : "the people"
        );
        if (origin.Cohort is { } cohort)
        {
            methods =
                $"{CohortMethods.Spectra(cohort.Members, origin.Seed)} {methods} "
                + $"{CohortMethods.Test(cohort, permutations, "all frequencies and channels")}";
            figures.AddRange(
                profile
                    .Bands.Take(1)
                    .Select(band =>
                        CohortFigures.Spectra(cohort, [band.Channel], band.Channel, [(band.Low, band.High)], work)
                    )
            );
        }

        return Html.Page(
            $"EEG bands of {profile.Support}",
            [
                .. Opening(
                    [$"{ProfileText.Answer(profile)} {ProfileText.Survivors(profile)}".TrimEnd()],
                    [.. ProfileText.Caveats(profile.Bands, origin.Layout), .. origin.Warnings],
                    origin.Cohort
                ),
                Html.Figures(figures),
                .. Closing(origin.Cohort, methods),
            ]
        );
    }

    public static string OfGroups(Evaluation result, Cohort cohort, WorkContext work)
    {
        Variable by = cohort.Predictors!.By;
        string groups = $"the groups ({Prose.List(by.Groups.Select(group => DifferenceText.NameOf(group, by.Name)))})";
        string claim = result.Verdict switch
        {
            Verdicts.Optimistic => $"The test was not honest, so it does not show whether {groups} can be told apart.",
            Verdicts.Confounded => $"This design cannot tell {groups} from {result.Confounder}.",
            Verdicts.CouldBeChance => $"These data do not show that {groups} can be told apart by their band power.",
            _ => $"By their band power, {groups} can be told apart.",
        };
        string score =
            $"Of {UnitKind.Person.Count(result.Trials)}, {Prose.Percent(result.Accuracy)} were classified correctly "
            + Invariant($"(95 % interval {100 * result.Interval.Lower:0} to {100 * result.Interval.Upper:0} %), ")
            + $"where guessing gives {Prose.Percent(result.Chance)} ({Prose.PValue(result.PValue)}).";
        string missed = result.Verdict == Verdicts.CouldBeChance ? DetectableScore.Sentence(result) : "";
        string methods =
            $"{CohortMethods.Spectra(cohort.Members, result.Details.Data!.Seed)} "
            + $"{MethodsText.OfPeople(result, cohort.IsPaired)}";
        return Html.Page(
            $"EEG bands by {by.Name}",
            [
                .. Opening(
                    [$"{claim} {score} {missed}".TrimEnd()],
                    [
                        .. result.GetCaveats().Select(caveat => caveat.Message),
                        "The eyes and the muscles were not checked, since spectra cannot show them apart.",
                    ],
                    cohort
                ),
                Html.Figures([
                    AccuracyBars.Of([result], work),
                    CohortFigures.Spectra(cohort, result.Details.Data.Channels, "all channels", [], work),
                ]),
                .. Closing(cohort, methods),
            ]
        );
    }

    public static string OfSpectra(SubjectSpectra[] people, WorkContext work)
    {
        string count = UnitKind.Person.Count(people.Length);
        IEnumerable<string[]> rows = people.Select(person =>
            new[]
            {
                person.Subject,
                person.Classes,
                $"{person.Epochs}",
                $"{person.ChannelCount}",
                Invariant($"{person.SampleRate:0.###}"),
                person.OddChannels,
            }
        );
        return Html.Page(
            $"EEG spectra of {count}",
            [
                .. Opening(
                    [
                        $"The spectra of {count} were measured, and nothing has been tested yet. "
                            + "Pipe these rows into Compare-BandPower -By, and its rows into a report.",
                    ],
                    [],
                    null
                ),
                Html.Figures(CohortFigures.Spectra(people, work)),
                Html.Table(
                    ["Subject", "Classes", "Epochs", "Channels", "Rate (Hz)", "Very loud or quiet channels"],
                    rows
                ),
            ]
        );
    }

    private static Figure[] Figures(BandPowerDifference[] ranked, WorkContext work)
    {
        BandPowerDifference first = ranked[0];
        if (first.Origin is not { } origin)
        {
            return [.. DifferencePictures.Of(ranked, work).Select(PictureFigures.Of)];
        }

        IEnumerable<BandPowerDifference> plotted = ranked
            .Where(row => row.IsSignificant)
            .Prepend(first)
            .DistinctBy(row => (row.Band, row.Measure))
            .Take(MostPlotted);
        (double, double)[] shaded =
            first.Measure == SpectralMeasure.Exponent
                ? []
                : [.. first.Cell.Band.Ranges.Select(range => (range.Low, range.High))];
        Figure?[] figures =
        [
            .. plotted.Select(CohortFigures.People),
            CohortFigures.Spectra(origin.Cohort, [.. first.Quantity.Channels], first.Channel, shaded, work),
            CohortFigures.Map(first, ranked, work),
        ];
        return [.. figures.OfType<Figure>()];
    }

    private static XElement[] Section(BandPowerDifference[] ranked, XElement figures)
    {
        CohortOrigin? origin = ranked[0].Origin;
        XElement[] all =
            ranked.Length > MostRowsShown ? [Html.Folded($"All {ranked.Length} rows", [Table(ranked)])] : [];
        XElement[] results =
        [
            .. Opening(DifferenceText.Finding(ranked), origin?.Warnings ?? [], origin?.Cohort),
            figures,
            Html.Text("h2", all.Length > 0 ? "The clearest rows" : "Results"),
            Table(ranked.Take(MostRowsShown)),
            Html.Note(
                "P-values are corrected for all the rows that were tested together. Each interval is its own "
                    + "row's, and is not."
            ),
            .. all,
        ];
        if (origin is null)
        {
            return results;
        }

        string[] methods =
        [
            CohortMethods.Spectra(origin.Cohort.Members, origin.Seed),
            .. CohortMethods.Measures(ranked),
            CohortMethods.Test(origin.Cohort, origin.PermutationCount, Prose.Count(origin.RowCount, "row")),
        ];
        return [.. results, .. Closing(origin.Cohort, string.Join(' ', methods))];
    }

    /// <summary>Who was left out has its own section, so those warnings are not repeated.</summary>
    private static IEnumerable<XElement> Opening(
        IEnumerable<string> finding,
        IEnumerable<string> warnings,
        Cohort? cohort
    )
    {
        yield return Html.Block("finding", finding.Select(text => Html.Text("p", text)));
        string[] caveats = [.. warnings.Except(cohort?.LeftOutWarnings ?? [])];
        if (caveats.Length > 0)
        {
            yield return Html.Block("caveats", caveats.Select(text => Html.Text("p", text)));
        }
    }

    private static IEnumerable<XElement> Closing(Cohort? cohort, string methods)
    {
        if (cohort is not null)
        {
            yield return Html.Text("h2", "Who was left out");
            yield return Html.List(
                "ul",
                cohort.LeftOut.DefaultIfEmpty($"Nobody: all {cohort.Members.Length} people who came were used.")
            );
        }

        yield return Html.Text("h2", "Methods");
        yield return Html.Text("p", methods);
    }

    private static XElement Table(IEnumerable<BandPowerDifference> rows) =>
        Html.Table(
            ["Measure", "Place", "Comparison", "Difference", "95 % interval", "Effect size", "P-value", "Verdict"],
            rows.Select(Cells)
        );

    private static string[] Cells(BandPowerDifference row)
    {
        (string later, string earlier) = row.Sides;
        string within = row.By.Length > 0 && row.Origin!.Cohort.IsPaired ? $", in {row.Label} less {row.Baseline}" : "";
        return
        [
            row.Measure == SpectralMeasure.Asymmetry ? $"{row.Band} asymmetry" : row.Band,
            row.Channel,
            (earlier.Length == 0 ? $"per unit of {later}" : $"{later} less {earlier}") + within,
            $"{DifferenceText.Signed(row.Difference, row)} {row.Unit}",
            DifferenceText.Interval(row),
            DifferenceText.EffectSize(row),
            Prose.PValue(row.PValue),
            row.Verdict,
        ];
    }
}
