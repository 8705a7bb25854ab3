namespace EegBands.Tests;

public class HonestyTests
{
    public static TheoryData<BandMethod> AllMethods => [.. Enum.GetValues<BandMethod>()];

    private static IMethod Supervised => new CorrelatedBands { FitsWeights = true };

    [Theory]
    [InlineData(SplitBy.Trial, false)]
    [InlineData(SplitBy.Time, false)]
    [InlineData(SplitBy.Recording, false)]
    [InlineData(SplitBy.Trial, true)]
    [InlineData(SplitBy.Time, true)]
    [InlineData(SplitBy.Recording, true)]
    public void Noise_and_shuffled_labels_score_chance_even_with_overlapping_windows(
        SplitBy splitBy,
        bool shuffleRealEffect
    )
    {
        double mean = Enumerable
            .Range(0, 6)
            .Average(seed => Supervised.Test(Windows(seed, shuffleRealEffect), new Validation(splitBy)).Accuracy);

        Assert.InRange(mean, 0.43, 0.57);
    }

    [Fact]
    public void The_window_split_is_fooled_by_the_same_noise_and_says_so()
    {
        Evaluation result = Supervised.Test(Windows(0, false), new Validation(SplitBy.Window));

        Assert.InRange(result.Accuracy, 0.65, 1);
        Assert.True(result.Optimistic);
    }

    [Fact]
    public void Continuous_noise_in_overlapping_windows_scores_chance()
    {
        Epoch[] Windows(int seed) =>
            Make.Recording(128, Make.Noise(7680, seed), Make.Noise(7680, 100 + seed))
                .With(parts => parts with { Label = $"class {seed % 2}" })
                .Split(new SplitSettings { Window = 2, Step = 0.1 });

        double mean = Enumerable
            .Range(0, 8)
            .Average(pair => Supervised.Test(Windows(2 * pair).Concat(Windows((2 * pair) + 1)).Input()).Accuracy);

        Assert.InRange(mean, 0.44, 0.56);
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void Every_method_scores_chance_on_noise(BandMethod method) =>
        Assert.InRange(
            Enumerable
                .Range(0, 8)
                .Average(seed =>
                    MethodCatalog
                        .Create(method)
                        .Test(Make.Person(SimulationScenario.Noise, seed: seed).Trials().Input())
                        .Accuracy
                ),
            0.42,
            0.58
        );

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void A_test_folds_labels_cannot_change_its_selection_or_its_predictions(BandMethod method)
    {
        var design = new TestDesign(Make.Person().Trials().Input(), null, new TestSettings(), Make.Work);
        Fold fold = design.Folds[0];
        int[] flipped = [.. design.Trials.Labels.Select((label, i) => fold.Test.Contains(i) ? 1 - label : label)];
        var recipe = new Recipe(
            method == BandMethod.Correlated
                ? new CorrelatedBands { BandCounts = [2, 6], FitsWeights = true }
                : MethodCatalog.Create(method)
        );
        FoldOutcome Run(TrialSet trials) => CrossValidator.Run(recipe, trials, [fold], 0, Make.Work)[0];

        FoldOutcome before = Run(design.Trials),
            after = Run(Make.NewPerson().Trials().Set().WithLabels(flipped));

        Assert.Equal(before.Bands.Select(Describe), after.Bands.Select(Describe));
        Assert.Equal(before.Probabilities.Values, after.Probabilities.Values);
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void A_test_recordings_samples_cannot_change_its_selection(BandMethod method)
    {
        Band[] Bands(int testSeed) =>
            MethodCatalog
                .Create(method)
                .Test(
                    new[] { testSeed, 1, 2 }.SelectMany(seed => Make.Person(trials: 20, seed: seed).Trials()).Input(),
                    new Validation(SplitBy.Recording)
                )
                .GetBands(1);

        Assert.Equal(Bands(0).Select(Describe), Bands(9).Select(Describe));
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void The_number_of_threads_changes_nothing(BandMethod method)
    {
        TestPrediction[] Run(int threads)
        {
            var work = new WorkContext(7, threads);
            var design = new TestDesign(Make.NewPerson(trials: 30).Trials().Input(), null, new TestSettings(), work);
            return CrossValidator
                .Evaluate(new Recipe(MethodCatalog.Create(method)) { Classifier = new Gmm(2, 6) }, design, work)
                .GetPredictions();
        }

        Assert.Equal(Run(1), Run(5));
    }

    [Fact]
    public void Test_data_that_overlap_the_training_data_are_optimistic()
    {
        Epoch[] trials = Make.Person().Trials(),
            filteredAgain = Make.NewPerson().Filter(new FilterSettings { HighPass = 1 }).Trials();

        Assert.False(Supervised.Test(trials[..40].Input(), testData: trials[40..].Input()).Optimistic);
        Assert.True(Supervised.Test(trials[..40].Input(), testData: filteredAgain[39..].Input()).Optimistic);
    }

    private static string Describe(Band band) => $"{band} {band.Start} {band.End} {band.Score:R}";

    private static TrialInput Windows(int seed, bool shuffleRealEffect) =>
        Enumerable
            .Range(3 * seed, 3)
            .SelectMany(run =>
            {
                Recording person = Make.Person(
                    shuffleRealEffect ? SimulationScenario.MotorImagery : SimulationScenario.Noise,
                    24,
                    8,
                    run
                );
                string[] labels = new Random(run).Shuffled(person.Markers.Select(marker => marker.Label));
                return person
                    .With(parts =>
                        parts with
                        {
                            Markers = [.. person.Markers.Zip(labels, (marker, label) => marker with { Label = label })],
                        }
                    )
                    .Split(
                        new SplitSettings
                        {
                            Events = [new("*")],
                            Window = 2,
                            Step = 0.25,
                        }
                    );
            })
            .Input();
}
