using System.Text.Json;
using static EegBands.Tests.MadeUpCohort;

namespace EegBands.Tests;

public class CohortModelTests
{
    private static readonly CohortQuestion ByX = new() { By = "x" };

    public static TheoryData<string> Designs => [.. NullCohort.All.Select(design => design.Name)];

    [Fact]
    public void Two_groups_get_Welchs_test_and_Cohens_d()
    {
        double[] levels = [1, 2, 3, 4, 2, 5, 8, 11, 14];
        Member[] people =
        [
            .. levels.Select((level, i) => Person(i, ["Cz"], (_, _) => level, ("x", i < 4 ? "a" : "b"))),
        ];

        BandPowerDifference row = Assert.Single(Compare(people, ByX, Make.Work, "Alpha"));

        // The variances are 5/3 and 22.5.
        Expect.Close(
            [5.5, 5.5 / Math.Sqrt((5.0 / 12) + 4.5), 5.5 / Math.Sqrt(95.0 / 7)],
            [row.Decibels, row.Statistic!.Value, row.EffectSize!.Value],
            relative: 1e-5
        );
        Assert.Equal(("b", "a", 9), (row.Group, row.ReferenceGroup, row.Units));
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Made_up_groups_and_scores_seldom_differ(string name)
    {
        NullCohort design = NullCohort.All.Single(design => design.Name == name);
        bool Claims(int seed)
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            Member[] people = [.. Enumerable.Range(0, NullCohort.Size).Select(person => Typical(person, random))];
            return Compare(design.Describe(people, random), design.Question, new WorkContext(seed, threads: 1))
                .Any(row => row.IsSignificant);
        }

        // At a true rate of 5 %, more than 13 of 120 come once in 360 times.
        Assert.InRange(Make.Work.Map(120, Claims).Count(claimed => claimed), 0, 13);
    }

    [Fact]
    public void Without_its_covariate_the_confounded_design_does_claim()
    {
        var random = new Random(0);
        Member[] people = [.. Enumerable.Range(0, NullCohort.Size).Select(person => Typical(person, random))];

        Assert.Contains(Compare(NullCohort.All[^1].Describe(people, random), ByX, Make.Work), row => row.IsSignificant);
    }

    [Fact]
    public void A_detectable_difference_is_found_four_times_in_five_and_intervals_cover()
    {
        BandPowerDifference Row(int seed, double decibels)
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            Member Of(int person) =>
                With(
                    Changed(Typical(person, random), (_, _) => person < 12 ? 0 : decibels),
                    ("x", person < 12 ? "a" : "b")
                );
            return Compare(Enumerable.Range(0, 30).Select(Of), ByX, new WorkContext(seed, threads: 1), "Beta")[0];
        }

        double stated = Enumerable.Range(300, 40).Average(seed => Row(seed, 0).Detectable!.Value);
        BandPowerDifference[] rows = Make.Work.Map(200, seed => Row(seed, stated));

        Assert.InRange(rows.Count(row => row.IsSignificant), 140, 180);
        Assert.InRange(rows.Count(row => row.Lower <= stated && stated <= row.Upper), 180, 200);
    }

    [Theory]
    [InlineData(18, 24, false)]
    [InlineData(4, 7, false)]
    [InlineData(18, 24, true)]
    public void The_profile_names_a_planted_band(double low, double high, bool isScore)
    {
        var random = new Random(1);
        Member Of(int person)
        {
            double x = isScore ? person / 20.0 : person % 2;
            return With(
                Changed(Typical(person, random), (_, hertz) => hertz >= low && hertz <= high ? 3 * x : 0),
                ("x", x)
            );
        }

        WorkContext work = Make.Work;
        var profile = ProfileSummary.Checked(
            CohortProfile.Of(new Cohort(Enumerable.Range(0, 40).Select(Of), ByX, work), new Profiler(), work),
            work
        );

        FoundBand band = profile.Bands[0];
        Expect.Close([low, high, 3], [band.Low, band.High, band.Change.Decibels], absolute: 1.1);
        Assert.Contains(
            isScore ? "power goes with x in" : "power differs between the groups (0, 1) in",
            ProfileText.Answer(profile),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_person_counts_in_the_rows_that_they_have()
    {
        var random = new Random(0);
        Member[] people =
        [
            .. Enumerable.Range(0, 12).Select(i => With(Typical(i, random, channelCount: i < 2 ? 3 : 4), ("x", i % 2))),
        ];

        BandPowerDifference[] rows = Compare(people, ByX, Make.Work, "Alpha");

        Assert.Equal([12, 12, 12, 10], rows.Select(row => row.Units));
        Assert.Equal(Compare(people[2..], ByX, Make.Work, "Alpha")[3].Decibels, rows[3].Decibels, 1e-9);
    }

    [Theory]
    [InlineData("copy", "in disguise")]
    [InlineData("site", "in disguise")]
    [InlineData("x", "in disguise")]
    [InlineData("typo", "P003 has '3o'")]
    [InlineData("height", "The columns are: x, copy, site, typo")]
    public void A_covariate_that_cannot_be_used_is_refused(string covariate, string words)
    {
        var random = new Random(0);
        Member Of(int i) =>
            With(
                Typical(i, random),
                ("x", i < 6 ? "a" : "b"),
                ("copy", i < 6 ? 10 : 20),
                ("site", $"s{i / 3}"),
                ("typo", i == 3 ? "3o" : i)
            );

        EegException error = Assert.Throws<EegException>(() =>
            new Cohort(Enumerable.Range(0, 12).Select(Of), ByX with { Covariates = [covariate] }, Make.Work)
        );

        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, "confounded")]
    [InlineData(7, "could be chance")]
    public void Groups_that_were_recorded_differently_are_warned_of(int faster, string verdict)
    {
        var random = new Random(0);
        Member Of(int i)
        {
            Member person = With(Typical(i, random), ("x", i < 8 ? "a" : "b"));
            SpectraSource source = person.Spectra.Source;
            return i >= faster
                ? person
                : person with
                {
                    Stored = person.Spectra with
                    {
                        Source = source with { Preparations = [source.Preparations[0] with { Rate = "500 Hz" }] },
                    },
                };
        }

        WorkContext work = Make.Work;

        Assert.Equal(verdict, Compare(Enumerable.Range(0, 16).Select(Of), ByX, work, "Gamma")[0].Verdict);
        Expect.Warning("groups differ in their original sample rate (a: 500 Hz", work.AllWarnings);
    }

    [Theory]
    [InlineData(0, "could be chance")]
    [InlineData(6, "beats chance")]
    public void People_are_classified_with_people_as_the_folds(double decibels, string verdict)
    {
        var random = new Random(0);
        Member Of(int i) =>
            With(
                Changed(Typical(i, random), (_, hertz) => hertz > 12 && hertz < 31 ? decibels * (i % 2) : 0),
                ("x", i % 2)
            );
        WorkContext work = Make.Work;
        Band[] bands = [.. TextbookBands.Classic.Select(band => new Band("Classic", band, Feature.BandPower))];

        Evaluation result = PeopleClassifier.Evaluate(
            new Cohort(Enumerable.Range(0, 30).Select(Of), ByX, work),
            bands,
            Recipe.Of(BandMethod.Classic),
            new TestSettings(),
            work
        );

        Assert.Equal((verdict, "5-fold by person", 30), (result.Verdict, result.Validation, result.Units));
    }

    [SharedFact]
    public void The_ten_peoples_designs_agree_with_least_squares()
    {
        IEnumerable<Epoch> epochs = SharedData.TenPeople(new ImportOptions { To = 60 });
        Member[] people = new CohortInput(epochs.Input(), []).People(Make.Work);
        var question = new CohortQuestion
        {
            Participants = ParticipantTable.Read(SharedData.Data("eegmat-people.csv"), Make.Work),
        };
        BandPowerDifference Ask(string? by, string? covariate = null, string? only = null) =>
            CohortComparison.Run(
                new Cohort(
                    people,
                    question with
                    {
                        By = by,
                        Covariates = covariate is null ? [] : [covariate],
                        Classes = only is null ? null : [only],
                    },
                    Make.Work
                ),
                [new BandSpec(8, 12)],
                new MeasureRequest { Regions = [ScalpRegion.Named("Parietal")] },
                PowerComparison.UsualPermutations,
                Make.Work
            )[0];
        const string Quality = "Count quality";
        const string Subtractions = "Number of subtractions";
        Dictionary<string, BandPowerDifference> rows = new()
        {
            ["task_less_rest"] = Ask(null),
            ["rest_by_quality"] = Ask(Quality, only: "Rest"),
            ["rest_by_quality_given_subtractions"] = Ask(Quality, Subtractions, "Rest"),
            ["change_by_quality"] = Ask(Quality),
            ["change_by_subtractions"] = Ask(Subtractions),
            ["change_by_subtractions_given_age"] = Ask(Subtractions, "Age"),
        };

        foreach ((string name, BandPowerDifference row) in rows)
        {
            JsonElement expected = SharedData.Expected("designs").GetProperty(name);
            Expect.Close([expected.GetProperty("decibels").GetDouble()], [row.Decibels], relative: 0.02);
            bool isPaired = expected.TryGetProperty("d", out JsonElement d);
            Assert.Equal(
                isPaired ? d.GetDouble() : expected.GetProperty("p_by_t").GetDouble(),
                isPaired ? row.EffectSize!.Value : row.PValue,
                isPaired ? 0.01 : 0.15
            );
        }
    }
}
