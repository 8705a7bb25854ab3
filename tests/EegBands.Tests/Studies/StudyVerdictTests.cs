namespace EegBands.Tests;

public class StudyVerdictTests
{
    [Theory]
    [InlineData(0.62, 0.72, 0.75, "could be chance")]
    [InlineData(0.62, 0.72, 0.5, "beats baseline")]
    [InlineData(0.72, 0.62, 0.5, "worse")]
    [InlineData(0.7, 0.7, 0.5, "no clear gain")]
    public void A_gain_counts_only_above_chance_and_a_loss_is_called_one(
        double classic,
        double rival,
        double chance,
        string verdict
    )
    {
        StudySummary row = Rival(Scores(classic, rival).Select(score => score with { Chance = chance }));

        Assert.Equal((verdict, verdict == "beats baseline"), (row.Verdict, row.BeatsBaseline));
    }

    [Fact]
    public void Accuracy_that_no_subjects_own_test_credits_does_not_beat_chance() =>
        Assert.Equal(
            "could be chance",
            Rival(Scores(0.62, 0.72).Select(score => score with { Chance = 0.5, PValue = 0.5 })).Verdict
        );

    [Fact]
    public void One_responder_of_ten_is_counted_and_does_not_carry_the_cohort()
    {
        var random = new Random(0);
        SubjectScore Score(int person)
        {
            double luck = random.NextGaussian();
            double pValue = person == 0 ? 1e-9 : MathNet.Numerics.Distributions.Normal.CDF(0, 1, -luck);
            return new($"P{person}", "Classic", person == 0 ? 0.95 : 0.5 + (0.08 * luck), false)
            {
                Chance = 0.5,
                PValue = pValue,
            };
        }

        StudySummary Cohort(int run) =>
            StudyStatistics.Measure([.. Enumerable.Range(0, 10).Select(Score)], "Classic", Make.Work)[0];
        StudySummary[] cohorts = [.. Enumerable.Range(0, 400).Select(Cohort)];

        Assert.InRange(cohorts.Count(cohort => cohort.BeatsChance == true), 0, 30);
        Assert.Equal(1.45, cohorts.Average(cohort => cohort.Responders!.Value), 0.1);
    }

    [Fact]
    public void One_confounded_subject_confounds_the_method() =>
        Assert.Equal(
            "confounded",
            Rival(Scores(0.62, 0.72).Select(score => score with { Confounded = score.Subject == "P3" })).Verdict
        );

    private static IEnumerable<SubjectScore> Scores(double classic, double rival) =>
        Enumerable
            .Range(0, 12)
            .SelectMany(i =>
                new SubjectScore[]
                {
                    new($"P{i}", "Classic", classic + (0.01 * Math.Sin(i)), false),
                    new($"P{i}", "Rival", rival + (0.01 * Math.Cos(2 * i)), false),
                }
            );

    private static StudySummary Rival(IEnumerable<SubjectScore> scores) =>
        StudyStatistics.Measure([.. scores], "Classic", Make.Work).Single(row => row.Method == "Rival");
}
