namespace EegBands.Tests;

/// <summary>The quick version of <c>bench honesty</c>: made-up classes over simulated signals that drift.</summary>
public class FalseClaimTests
{
    private const int Runs = 120;

    // At a true rate of 5 %, more than this many of the runs claim an effect once in 360 times.
    private const int MostFalseClaims = 13;

    private static readonly Recipe Classic = new(MethodCatalog.Create(BandMethod.Classic));

    private static readonly Fixtures<string, Outcome[]> Outcomes = new(name =>
        TestMany(NullDesign.All.Single(design => design.Name == name))
    );

    public static TheoryData<string> Designs => [.. NullDesign.All.Select(design => design.Name)];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Drift_is_not_taken_for_an_effect(string name) =>
        Assert.InRange(Outcomes[name].Count(outcome => outcome.IsClaimed), 0, MostFalseClaims);

    [Theory]
    [InlineData("Twenty A, then twenty B")]
    [InlineData("Class shares of 22:6 and 6:22")]
    public void The_drift_is_strong_enough_to_fool_a_binomial_test(string name) =>
        Assert.InRange(Outcomes[name].Count(outcome => outcome.BinomialPValue < 0.05), Runs / 2, Runs);

    private static Outcome[] TestMany(NullDesign design) => Make.Work.Map(Runs, seed =>
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            Recording[] runs = [.. Enumerable.Range(0, design.RecordingCount).Select(_ => Make.Drifting(random))];
            var work = new WorkContext(seed, threads: 1);
            Evaluation result = CrossValidator.Evaluate(Classic, design.Lay(runs, random), work);
            int hits = (int)Math.Round(result.Accuracy * result.Trials);
            return new Outcome(
                result.BeatsChance == true,
                Significance.BinomialTail(hits, result.Trials, result.Chance)
            );
        });

    private sealed record Outcome(bool IsClaimed, double BinomialPValue);
}
