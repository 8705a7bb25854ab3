using System.Xml.Linq;
using OxyPlot.Series;

namespace EegBands.Tests;

[Trait("Kind", Expect.Text)]
public class ReportTests
{
    private const string Hostile = "<script>alert(1)</script>";

    [Fact]
    public void A_planted_effect_is_reported_with_every_kind_of_evidence()
    {
        XElement page = Page(Make.Person(trials: 80).Trials());
        string[] titles =
        [
            .. page.Descendants()
                .Where(element => element.Name.LocalName == "svg")
                .Select(svg => svg.Elements().First().Value),
        ];

        Assert.StartsWith(
            "Over 80 trials, the classes (Left, Right) differ in 1",
            Opening(page),
            StringComparison.Ordinal
        );
        Assert.StartsWith("Where the classes differ", titles[0], StringComparison.Ordinal);
        Assert.StartsWith("The classes (Left, Right) can be told apart.", Finding(page), StringComparison.Ordinal);
        Assert.All(
            [
                "Accuracy by method",
                "confusion matrix",
                "bands by fold",
                "Correlated: groups",
                "distance by band",
                "Erds: Left vs Right",
                "weights of",
                "spectrum at",
                "LowLevel: Slow",
            ],
            wanted => Assert.Contains(titles, title => title.Contains(wanted, StringComparison.Ordinal))
        );
        string[] ids = [.. page.Descendants().Attributes("id").Select(id => id.Value)];
        Assert.Equal(ids.Length, ids.Distinct().Count());
        Assert.All(page.Descendants().Attributes("clip-path"), clip => Assert.Contains(clip.Value[5..^1], ids));
        Assert.All(page.Descendants().Attributes().Where(link => link.Name.LocalName is "href" or "src"), link =>
            Assert.StartsWith("data:", link.Value, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Noise_is_reported_as_no_finding()
    {
        XElement page = Page(Make.Person(SimulationScenario.Noise).Trials());

        Assert.StartsWith("No band was found", Opening(page), StringComparison.Ordinal);
        Assert.StartsWith("These data do not show", Finding(page), StringComparison.Ordinal);
    }

    [Fact]
    public void An_optimistic_result_or_possible_drift_is_in_the_first_sentence()
    {
        IMethod classic = MethodCatalog.Create(BandMethod.Classic);
        Recording State(string label, double amplitude) =>
            Make.Recording(128, [.. Make.Noise(128 * 60, label.Length).Select(x => (float)(x * amplitude))])
                .With(parts => parts with { Label = label });
        var states = new TrialInput([State("Rest", 1), State("Counting", 3)], []);

        Assert.Contains(
            "not honest",
            Opening(Page([classic.Test(states, new Validation(SplitBy.Window))])),
            StringComparison.Ordinal
        );
        Assert.StartsWith("No band can be named", Opening(Page([classic.Test(states)])), StringComparison.Ordinal);
        Assert.StartsWith(
            "This test was not honest",
            Finding(Page([classic.Test(states, new Validation(SplitBy.Window))])),
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "This design cannot tell the classes (Counting, Rest) from drift",
            Finding(Page([classic.Test(states)])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_words_follow_the_table_when_the_top_score_is_not_the_significant_one()
    {
        TrialInput trials = Make.Person().Trials().Input();
        Evaluation lucky = MethodCatalog.Create(BandMethod.Csp).Test(trials) with { Accuracy = 0.9, PValue = 0.2 };
        Evaluation sound = MethodCatalog.Create(BandMethod.Ratio).Test(trials) with { Accuracy = 0.7, PValue = 0.001 };

        string finding = Finding(Page([lucky, sound]));

        Assert.StartsWith(
            "The classes (Left, Right) can be told apart. The method Ratio",
            finding,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Rows_of_two_methods_can_be_tested_and_drawn_together()
    {
        TrialInput trials = Make.Person().Trials().Input();
        Band[] rows =
        [
            .. new LowLevelSelection().Bands(trials.Classes(Make.Work)),
            .. new ErdsBands(ErdsTest.Cluster).Bands(trials.Classes(Make.Work)),
        ];

        Assert.Contains(
            "The method Given",
            Finding(Page([MethodCatalog.Given(rows).Test(trials)])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Unnamed_people_are_not_reported_as_one() =>
        Expect.Error(Problem.InvalidInput, "-Subject", () =>
            Page(
                Enumerable
                    .Range(1, 2)
                    .Select(seed =>
                        MethodCatalog.Create(BandMethod.Classic).Test(Make.Person(seed: seed).Trials().Input())
                    )
            )
        );

    [Fact]
    public void Users_text_stays_text()
    {
        XElement page = Page(
            Make.Person(channels: 2)
                .With(parts =>
                    parts with
                    {
                        Name = "a\u0001&b",
                        Subject = Hostile,
                        Channels = [new("<script>"), new("=1+1"), .. parts.Channels.Skip(2)],
                        Markers =
                        [
                            .. parts.Markers.Select(marker => new Marker(
                                marker.Onset,
                                marker.Duration,
                                marker.Label == "Left" ? "x^{2}" : "</svg>"
                            )),
                        ],
                    }
                )
                .Trials()
        );

        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName == "script");
        Assert.All(new[] { Hostile, "at <script>", "=1+1", "</svg>" }, text =>
            Assert.Contains(text, page.Value, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_page_is_the_same_in_every_culture()
    {
        Evaluation result = MethodCatalog.Create(BandMethod.Jm).Test(Make.Person().Trials().Input());
        string english = Page([result]).ToString();
        System.Globalization.CultureInfo before = Thread.CurrentThread.CurrentCulture;
        try
        {
            Thread.CurrentThread.CurrentCulture = new System.Globalization.CultureInfo("sv-SE");
            Assert.Equal(english, Page([result]).ToString());
        }
        finally
        {
            Thread.CurrentThread.CurrentCulture = before;
        }
    }

    [Fact]
    public void The_outline_on_a_difference_map_encloses_the_planted_band()
    {
        TrialInput input = Make.Person(trials: 120).Trials().Input("C3");
        Figure map = Set(
                SelectionOrigin.Select(new ErdsBands(ErdsTest.Cluster), input, input.Classes(Make.Work), Make.Work)
            )
            .Draw(Make.Work)[0];
        double[] hertz =
        [
            .. map.Model.Series.OfType<LineSeries>().First().Points.Select(point => point.Y).Where(double.IsFinite),
        ];

        Assert.InRange(hertz.Min(), 8, 12);
        Assert.InRange(hertz.Max(), 14, 18);
    }

    [Fact]
    public void Folds_agree_on_a_planted_band_more_than_on_noise()
    {
        double? Agreement(BandMethod method, SimulationScenario scenario) =>
            FoldAgreement.Of(MethodCatalog.Create(method).Test(Make.Person(scenario, 100).Trials().Input()));

        Assert.Null(Agreement(BandMethod.Classic, SimulationScenario.MotorImagery));
        Assert.InRange(Agreement(BandMethod.Erds, SimulationScenario.MotorImagery)!.Value, 0.7, 1);
        Assert.InRange(Agreement(BandMethod.Erds, SimulationScenario.Noise)!.Value, 0, 0.3);
    }

    private static ResultSet Set(IEnumerable<object> items)
    {
        var set = new ResultSet();
        Assert.All(items, item => Assert.True(set.TryAdd(item)));
        return set;
    }

    private static XElement Page(IEnumerable<object> items) =>
        XElement.Parse(Report.Write(Set(items), Make.Work)["<!DOCTYPE html>".Length..]);

    private static string Opening(XElement page) => page.Descendants("div").First().Value;

    private static string Finding(XElement page) =>
        page.Descendants("div").Single(block => block.Attribute("class")!.Value == "support").Value;
}
