namespace EegBands.Tests;

public class EvaluationTests
{
    private static readonly GivenBands Planted = GivenBands.Of(
        "Planted",
        [new BandSpec(11, 15) { Start = 0.5, End = 3 }],
        Feature.BandPower,
        new Lda()
    );

    [Fact]
    public void Scores_follow_their_definitions()
    {
        Epoch[] trials = Make.Person(trials: 12).Trials();
        Epoch[] test =
        [
            .. trials.Where(trial => trial.Label == "Left").Take(3),
            trials.First(trial => trial.Label == "Right"),
        ];
        var design = new TestDesign(trials.Input(), test.Input(), new TestSettings(), Make.Work);
        Matrix probabilities = Matrix.FromRows([
            [0.9, 0.1],
            [0.6, 0.4],
            [0.2, 0.8],
            [0.3, 0.7],
        ]);

        Evaluation result = Scoring.Summarize(
            Planted.Name,
            Planted.Classifier.Name,
            design,
            [new FoldOutcome(design.Folds[0], [], 1, probabilities)],
            [],
            Make.Work
        );

        Expect.Close(
            [0.75, 5 / 6.0, 0.5, 2 / 3.0, 0.75],
            [result.Accuracy, result.BalancedAccuracy, result.Kappa, result.Auc, result.Chance],
            1e-12
        );
        Assert.Equal([2, 1, 0, 1], result.GetConfusionMatrix().Select(cell => cell.Count));
    }

    [Theory]
    [InlineData(SplitBy.Trial)]
    [InlineData(SplitBy.Time)]
    public void Permutations_find_a_real_effect_and_are_uniform_on_noise(SplitBy splitBy)
    {
        double PValue(Recording person) =>
            CrossValidator
                .Evaluate(
                    new Recipe(Planted),
                    new TestDesign(
                        person.Trials().Input(),
                        null,
                        new TestSettings(new Validation(splitBy)) { PermutationCount = 39 },
                        Make.Work
                    ),
                    Make.Work
                )
                .PValue;

        Assert.Equal(1 / 40.0, PValue(Make.Person()));
        Assert.InRange(
            Enumerable.Range(0, 20).Average(seed => PValue(Make.Person(SimulationScenario.Noise, 30, seed: seed))),
            0.35,
            0.7
        );
    }

    [Fact]
    public void Repeats_do_not_make_the_binomial_test_surer()
    {
        Evaluation result = Planted.Test(Make.Person(trials: 20).Trials().Input(), new Validation { RepeatCount = 10 });

        Assert.InRange(result.PValue, Math.Pow(0.5, 20) * 0.999, 1);
        Assert.Equal((20, 50), (result.Trials, result.GetFolds().Length));
    }

    [Fact]
    public void The_median_drops_an_outlier_and_forgets_after_its_span()
    {
        var median = new CausalMedian(3);

        double[] smoothed = [.. new[] { 0.9, 0.8, 0.1, 0.7, 0.2 }.Select((p, time) => median.Add(time, [p, 1 - p])[0])];

        Expect.Close([0.9, 0.85, 0.8, 0.7, 0.2], smoothed, 1e-12);
    }

    [Fact]
    public void Smoothing_starts_afresh_in_each_fold_and_recording()
    {
        TrialSet windows = Enumerable
            .Range(0, 2)
            .SelectMany(seed => Make.Person(trials: 10, seed: seed).Split(SplitSettings.DefaultWindows))
            .Set();
        Fold[] folds = FoldPlan.Inner(windows, Make.Work);
        var recipe = new Recipe(MethodCatalog.Create(BandMethod.Classic));

        FoldOutcome plain = CrossValidator.Run(recipe, windows, folds, 0, Make.Work)[2],
            smooth = CrossValidator.Run(recipe, windows, folds, 60, Make.Work)[2];

        int second = plain.Fold.Test.Length / 2;
        Expect.Close(
            [plain.Probabilities[0, 0], plain.Probabilities[second, 0]],
            [smooth.Probabilities[0, 0], smooth.Probabilities[second, 0]],
            1e-9
        );
        Assert.NotEqual(plain.Probabilities[3, 0], smooth.Probabilities[3, 0]);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_comparison_says_when_nothing_beats_chance_and_when_something_beats_the_classic_bands()
    {
        var work = new WorkContext();
        Recipe[] methods = [new(MethodCatalog.Create(BandMethod.Classic)), new(Planted)];
        Evaluation[] Compare(Recording person) =>
            Comparison.Run(methods, new TestDesign(person.Trials().Input(), null, new TestSettings(), work), work);

        Assert.All(Compare(Make.Person(SimulationScenario.Noise)), row => Assert.False(row.BeatsChance));
        Expect.Warning("No method beats chance", work.TakeWarnings());
        Assert.Equal(
            [("Planted", 1, true), ("Classic", 2, null)],
            Compare(Make.Person(trials: 200)).Select(row => (row.Method, row.Rank, row.BeatsClassic))
        );
        Assert.Empty(work.TakeWarnings());
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_method_that_cannot_run_is_reported_and_the_others_still_run()
    {
        var work = new WorkContext();
        Recipe[] methods =
        [
            new(GivenBands.Of("High", [new BandSpec(70, 90)], Feature.BandPower, new Lda())),
            new(Planted),
        ];

        Evaluation[] rows = Comparison.Run(
            methods,
            new TestDesign(Make.Person().Trials().Input(), null, new TestSettings(), work),
            work
        );

        Assert.Equal("Planted", Assert.Single(rows).Method);
        Expect.Warning("High could not run", work.TakeWarnings());
    }
}
