namespace EegBands.Tests;

/// <summary>The quick version of <c>bench honesty</c>: made-up classes over simulated signals that drift.</summary>
public class FalseClaimTests
{
    private const int Runs = 120;

    // At a true rate of 5 %, more than this many of the runs claim an effect once in 360 times.
    private const int MostFalseClaims = 13;

    private static readonly Recipe Classic = new(MethodCatalog.Create(BandMethod.Classic));

    public static TheoryData<string> Designs => [.. NullDesign.All.Select(design => design.Name)];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Drift_is_not_taken_for_an_effect(string name)
    {
        Evaluation[] results = TestMany(NullDesign.All.Single(design => design.Name == name));

        Assert.InRange(results.Count(result => result.BeatsChance == true), 0, MostFalseClaims);
    }

    [Theory]
    [InlineData("Twenty A, then twenty B")]
    [InlineData("Class shares of 22:6 and 6:22")]
    public void The_drift_is_strong_enough_to_fool_a_binomial_test(string name)
    {
        static bool Fools(Evaluation result) =>
            Significance.BinomialTail((int)Math.Round(result.Accuracy * result.Trials), result.Trials, result.Chance)
            < 0.05;

        Assert.InRange(TestMany(NullDesign.All.Single(design => design.Name == name)).Count(Fools), Runs / 2, Runs);
    }

    private static Evaluation[] TestMany(NullDesign design) => Make.Work.Map(Runs, seed =>
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            Recording[] runs = [.. Enumerable.Range(0, design.RecordingCount).Select(_ => Make.Drifting(random))];
            return CrossValidator.Evaluate(Classic, design.Lay(runs, random), new WorkContext(seed, threads: 1));
        });
}
