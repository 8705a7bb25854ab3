namespace EegBands.Tests;

/// <summary>Methods that are tried side by side are corrected by their largest statistic.</summary>
public class MethodCorrectionTests
{
    private static readonly BandMethod[] Quick =
    [
        BandMethod.Classic,
        BandMethod.Csp,
        BandMethod.Ratio,
        BandMethod.Correlated,
    ];

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public void Four_or_five_blocks_a_class_can_beat_chance_in_a_full_comparison(int blocks)
    {
        Evaluation[] rows = Compare(Workload(blocks), Enum.GetValues<BandMethod>());

        Assert.True(rows[0].BeatsChance);
        Assert.DoesNotContain(rows[0].GetCaveats(), caveat => caveat.Kind == CaveatKind.CannotReachSignificance);
    }

    [Fact]
    public void The_correction_lies_between_none_and_Holms()
    {
        Evaluation[] rows = Compare(Make.Person(trials: 40).Trials(), Quick);
        double[] holm = Significance.Holm([.. rows.Select(row => row.PValue)]);

        Assert.All(rows.Zip(holm), pair =>
            Assert.InRange(pair.First.AdjustedPValue!.Value, pair.First.PValue, pair.Second)
        );
    }

    [Fact]
    public void Identical_tests_cost_nothing_and_independent_ones_their_number()
    {
        double[] Null(int seed) => Make.Gaussians(1, 9999, seed).Values;
        const double OneInAHundred = 2.326;
        double[] seen = [OneInAHundred, 0, 0, 0];

        var identical = new StepDown(seen, [Null(0), Null(0), Null(0), Null(0)]);
        var independent = new StepDown(seen, [Null(0), Null(1), Null(2), Null(3)]);

        Assert.Equal(0.01, identical.PValues()[0], 0.003);
        Assert.Equal(1 - Math.Pow(0.99, 4), independent.PValues()[0], 0.006);
        Expect.Close([0.05, 0.0127], [identical.Level(), independent.Level()], absolute: 0.001);
    }

    [Fact]
    public void The_exact_test_needs_no_more_permutations_for_more_methods()
    {
        Evaluation[] rows = Compare(Workload(8), Quick, permutations: 69);

        // Of the 70 arrangements, only the true one and its mirror image can score as well.
        Assert.InRange(rows[0].AdjustedPValue!.Value, 1 / 70.0, 2 / 70.0);
        Assert.True(rows[0].BeatsChance);
    }

    [Fact]
    public void Results_on_other_trials_get_Holms_correction()
    {
        Evaluation Alone(int trials) =>
            MethodCatalog.Create(BandMethod.Csp).Test(Make.Person(trials: trials).Trials().Input());
        Evaluation[] rows = [Alone(40), Alone(60)];

        Assert.Equal(
            Significance.Holm([.. rows.Select(row => row.PValue)]),
            Verdicts.Together(rows).Select(row => row.AdjustedPValue!.Value)
        );
    }

    private static Epoch[] Workload(int blocks) =>
        Make.Person(SimulationScenario.Workload, blocks, 8)
            .Split(new SplitSettings { Events = [new("*")], Window = 2 });

    private static Evaluation[] Compare(Epoch[] epochs, BandMethod[] methods, int permutations = 0)
    {
        var settings = new TestSettings { PermutationCount = permutations };
        var design = new TestDesign(epochs.Input(), null, settings, Make.Work) { Calibrates = false };
        return Comparison.Run([.. methods.Select(Recipe.Of)], design, Make.Work);
    }
}
