using static EegBands.Tests.NullDesign;

namespace EegBands.Tests;

public class DesignTests
{
    private static readonly Recipe Classic = new(MethodCatalog.Create(BandMethod.Classic));

    private readonly Random _random = new(1);

    [Theory]
    [InlineData(40, 1, "trial", 40, false)]
    [InlineData(20, 2, "trial", 40, false)]
    [InlineData(10, 4, "block", 10, false)]
    [InlineData(8, 5, "block", 8, false)]
    [InlineData(6, 7, "block", 6, true)]
    [InlineData(4, 10, "block", 4, true)]
    [InlineData(2, 20, "block", 2, true)]
    public void Alternating_blocks_count_as_what_they_are(
        int count,
        int size,
        string kind,
        int units,
        bool isConfounded
    )
    {
        Evaluation result = Evaluate(Test(Run(Blocks(count, size))));

        Assert.Equal((kind, units, isConfounded), (result.UnitKind, result.Units, result.Verdict == "confounded"));
    }

    [Fact]
    public void A_confounded_result_shows_its_accuracy_claims_nothing_and_says_what_to_record()
    {
        var work = new WorkContext();

        Evaluation result = CrossValidator.Evaluate(Classic, Test(Run(Blocks(2, 20))), work);

        Assert.InRange(result.Accuracy, 0.75, 1);
        Assert.Equal(
            (false, 1, CaveatKind.Confounded),
            (result.BeatsChance, result.PValue, result.GetCaveats()[0].Kind)
        );
        Expect.Warning("Record the classes in random order", work.TakeWarnings());
    }

    [Fact]
    public void Random_orders_are_seldom_taken_for_blocks()
    {
        int blocked = Enumerable.Range(0, 400).Count(_ => ClassOrder.IsBlocked([Shuffled(_random, 20, 20)]));

        Assert.InRange(blocked, 0, 16);
    }

    [Fact]
    public void Folds_and_permutations_keep_blocks_whole()
    {
        TestDesign design = Test(Run(Blocks(10, 4)));

        int[] shuffled = Permuted(design);

        Assert.Equal("5-fold by block", design.Plan.ToString());
        Assert.All(design.Folds, fold =>
            Assert.Empty(fold.Train.Select(i => i / 4).Intersect(fold.Test.Select(i => i / 4)))
        );
        Assert.All(shuffled.Chunk(4), block => Assert.Single(block.Distinct()));
        Assert.NotEqual(design.Trials.Labels, shuffled);
    }

    [Fact]
    public void Permutations_keep_each_recordings_shares()
    {
        TestDesign design = Test([.. Run(Shuffled(_random, 22, 6)), .. Run(Shuffled(_random, 6, 22))]);

        Assert.Equal([6, 22], Permuted(design).Chunk(28).Select(run => run.Sum()));
        Assert.Contains("alone predict 78.6 %", Assert.Single(design.Caveats).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_class_that_comes_first_is_named_and_the_others_are_still_tested()
    {
        int[] labels = [.. Enumerable.Repeat(2, 10), .. Blocks(30, 1)];

        Evaluation result = Evaluate(Test(Run(labels)));

        Assert.Equal(30, result.Units);
        Caveat caveat = Assert.Single(result.GetCaveats(), caveat => caveat.Kind == CaveatKind.PartlyConfounded);
        Assert.StartsWith("'C' never took turns", caveat.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_same_order_in_every_recording_is_confounded_and_a_counterbalanced_one_is_not()
    {
        int[] Order(int first) => [.. Blocks(2, 6).Select(label => label ^ first)];
        bool IsConfounded(Func<int, int> first) =>
            Test(Enumerable.Range(0, 8).SelectMany(run => Run(Order(first(run))))).Plan.Design.IsConfounded;

        Assert.True(IsConfounded(_ => 0));
        Assert.False(IsConfounded(run => run % 2));
    }

    [Fact]
    public void Recordings_of_one_class_stay_whole_and_their_start_times_decide_whether_they_took_turns()
    {
        IEnumerable<Epoch> Session(int[] labels, bool hasTimes) =>
            labels.SelectMany(
                (label, i) =>
                    Make.Drifting(_random)
                        .With(parts =>
                            parts with
                            {
                                Subject = "P",
                                Label = $"{label}",
                                StartTime = DateTime.UnixEpoch.AddMinutes(hasTimes ? 3 * i : 0),
                            }
                        )
                        .Split(new SplitSettings { Window = 2, Step = 20 })
            );

        TestDesign inTurns = Test(Session(Blocks(10, 1), hasTimes: true));

        Assert.Equal("5-fold by recording", inTurns.Plan.ToString());
        Assert.Empty(inTurns.Caveats);
        Assert.Equal(CaveatKind.Confounded, Assert.Single(Test(Session(Blocks(2, 5), hasTimes: true)).Caveats).Kind);
        Assert.Equal(CaveatKind.UnknownOrder, Assert.Single(Test(Session(Blocks(2, 5), hasTimes: false)).Caveats).Kind);
        Assert.Equal(
            CaveatKind.Confounded,
            Assert.Single(Test(Session(Blocks(10, 1), hasTimes: true), new Validation(SplitBy.Time)).Caveats).Kind
        );
    }

    [Fact]
    public void People_who_each_have_one_class_are_the_units()
    {
        IEnumerable<Epoch> epochs = Enumerable
            .Range(0, 12)
            .SelectMany(run =>
                Make.Drifting(_random)
                    .With(parts => parts with { Subject = $"P{run / 3}", Label = run < 6 ? "patient" : "control" })
                    .Split(new SplitSettings { Window = 2, Step = 10 })
            );

        Evaluation result = Evaluate(Test(epochs, new Validation(SplitBy.Recording)));

        Assert.Equal(("person", 4, "confounded"), (result.UnitKind, result.Units, result.Verdict));
    }

    [Fact]
    public void With_test_data_their_design_decides()
    {
        Assert.Empty(Test(Run(Blocks(2, 20)), test: Run(Blocks(40, 1))).Caveats);
        Assert.Equal(
            CaveatKind.Confounded,
            Assert.Single(Test(Run(Blocks(40, 1)), test: Run(Blocks(2, 20))).Caveats).Kind
        );
    }

    [Fact]
    public void A_few_trials_in_mixed_order_are_too_few_and_not_confounded()
    {
        Evaluation result = Evaluate(Test(Run(Blocks(6, 1))));

        Assert.Equal("could be chance", result.Verdict);
        Assert.Contains(result.GetCaveats(), caveat => caveat.Kind == CaveatKind.CannotReachSignificance);
    }

    [Theory]
    [InlineData(8, 8)]
    [InlineData(12, 4)]
    public void On_test_data_the_approximate_p_value_is_near_the_mid_p_of_Fishers_exact_test(int firsts, int seconds)
    {
        int[] labels = Shuffled(_random, firsts, seconds);
        TestDesign design = Test(Run(Blocks(10, 1)), test: Run(labels));
        int[] wrong = [Array.IndexOf(labels, 0), Array.IndexOf(labels, 1)];
        Matrix probabilities = Matrix.Create(labels.Length, 2, (i, label) =>
            (label == labels[i]) != wrong.Contains(i) ? 1 : 0
        );
        double Exactly(int hits) => MathNet.Numerics.Distributions.Hypergeometric.PMF(16, seconds, seconds, hits);

        double pValue = Scoring
            .Summarize(
                Classic.Method.Name,
                Classic.Learner.Name,
                design,
                [new FoldOutcome(design.Folds[0], [], 1, probabilities)],
                [],
                Make.Work
            )
            .PValue;

        Assert.InRange(
            pValue,
            Exactly(seconds) + (Exactly(seconds - 1) / 2),
            Exactly(seconds) + (2 * Exactly(seconds - 1))
        );
    }

    private static int[] Permuted(TestDesign design) =>
        design.Plan.Design.LabelsOfEpochs(new Arrangements(design.Plan.Design.LabelsByStratum, 1, 0)[0]);

    private static Evaluation Evaluate(TestDesign design) => CrossValidator.Evaluate(Classic, design, Make.Work);

    private List<Epoch> Run(int[] labels) => Trials(Make.Drifting(_random), labels, _random);
}
