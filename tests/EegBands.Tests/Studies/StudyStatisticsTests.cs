namespace EegBands.Tests;

[Trait("Kind", Expect.Text)]
public class StudyStatisticsTests
{
    /// <summary>From scipy.stats.wilcoxon and ttest_rel: exact twice, then normal with ties and without.</summary>
    [Theory]
    [InlineData(8, 6, 12, 0.4609375, 0.7815661096282537, 0.4600825181908854)]
    [InlineData(20, 6, 62, 0.11398696899414062, 1.5039868087182986, 0.14902623188127026)]
    [InlineData(30, 0, 157.5, 0.12247591230935427, 1.478374142982885, 0.15008793486515895)]
    [InlineData(60, 6, 613, 0.02620204006469242, 2.2195803791665725, 0.030303869713636376)]
    public void The_tests_match_SciPy(int subjects, int decimals, double w, double wP, double t, double tP)
    {
        StudySummary row = Measure([
            .. Enumerable.Range(0, subjects).Select(i => Math.Round((Math.Sin((i * 1.7) + 0.3) * 10) + 2, decimals)),
        ])[0];

        Expect.Close(
            [w, wP, t, tP],
            [row.WilcoxonStatistic!.Value, row.WilcoxonPValue!.Value, row.TStatistic!.Value, row.TPValue!.Value],
            1e-8
        );
    }

    /// <summary>From scipy.stats.permutation_test over all signs.</summary>
    [Fact]
    public void Few_pairs_with_ties_and_a_zero_are_tested_exactly()
    {
        StudySummary row = Measure([2, -2, 3, 0, 5, 2, 7, -1])[0];

        Assert.Equal((4, 0.125), (row.WilcoxonStatistic, row.WilcoxonPValue));
    }

    [Fact]
    public void Equal_methods_do_not_differ() =>
        Assert.Equal(
            [(1, 1, false)],
            Measure(new double[20])
                .Where(row => row.Method == "New")
                .Select(row => (row.WilcoxonPValue, row.TPValue, row.BeatsBaseline))
        );

    [Theory]
    [InlineData(1, false, true)]
    [InlineData(-1, false, false)]
    [InlineData(1, true, false)]
    public void Only_an_honest_gain_beats_the_baseline(int sign, bool optimistic, bool beats) =>
        Assert.Equal(
            beats,
            Measure([.. Enumerable.Range(1, 8).Select(i => (double)sign * i)], optimistic)
                .Single(row => row.Method == "New")
                .BeatsBaseline
        );

    [Fact]
    public void Subjects_are_paired_by_name_and_the_unpaired_are_reported()
    {
        var work = new WorkContext();
        SubjectScore[] scores =
        [
            new("a", "Classic", 0.5, false),
            new("b", "Classic", 0.7, false),
            new("c", "New", 1, false),
            new("b", "New", 0.8, false),
            new("a", "New", 0.8, false),
        ];
        StudySummary row = StudyStatistics.Measure(scores, "classic", work)[0];

        Assert.Equal((3, 2), (row.Subjects, row.Pairs));
        Expect.Close([0.2, 2], [row.Difference!.Value, row.TStatistic!.Value], 1e-9);
        Expect.Warning("tested on the 2 subjects", work.AllWarnings);
        Expect.Warning("cannot show a gain", work.AllWarnings);
        Expect.Error(Problem.InvalidInput, "'a' has 2 results", () =>
            StudyStatistics.Measure([.. scores, scores[0]], "Classic", work)
        );
        Expect.Error(Problem.InvalidSetting, "Classic, New", () => StudyStatistics.Measure(scores, "Csp", work));
    }

    /// <summary>From scipy.stats.binomtest(30, 45).proportion_ci(method="wilson").</summary>
    [Fact]
    public void The_interval_of_an_accuracy_matches_SciPy()
    {
        (double lower, double upper) = Significance.ShareInterval(30 / 45.0, 45);

        Expect.Close([0.5207048830990042, 0.7864112506566996], [lower, upper], 1e-6);
    }

    private static StudySummary[] Measure(double[] gains, bool optimistic = false) =>
        StudyStatistics.Measure(
            [
                .. gains.SelectMany(
                    (gain, i) =>
                        new SubjectScore[]
                        {
                            new($"S{i}", "Classic", 0.5 + (i / 450.0), false),
                            new($"S{i}", "New", 0.5 + (i / 450.0) + (gain / 100), optimistic),
                        }
                ),
            ],
            "Classic",
            Make.Work
        );
}
