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
