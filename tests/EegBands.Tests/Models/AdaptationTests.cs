using CsCheck;

namespace EegBands.Tests;

public class AdaptationTests
{
    private static readonly TestSettings Adapting = new() { Adapts = true };
    private static readonly Recipe Planted = new(Models.Planted);

    /// <summary>A new day on which C3 is three times as loud.</summary>
    private static readonly Recording NextDay = Make.Person(seed: 5).Changed("C3", (x, _) => 3 * x);

    [Fact]
    public void A_change_of_gain_pins_a_fixed_model_and_not_one_that_adapts()
    {
        double Accuracy(bool adapts) =>
            ModelTest
                .Run(Models.Train(Planted, Make.Person(), adapts: adapts), NextDay.Trials().Input(), Make.Work)
                .Accuracy;

        Assert.InRange(Accuracy(adapts: false), 0.4, 0.6);
        Assert.InRange(Accuracy(adapts: true), 0.72, 1);
    }

    [Fact]
    public void Later_trials_and_test_labels_cannot_change_a_prediction()
    {
        TrialInput training = Make.Person(trials: 24).Trials().Input();
        (string, double)[] Predict(IEnumerable<Epoch> test)
        {
            var design = new TestDesign(training, test.Input(), Adapting, Make.Work);
            Evaluation result = CrossValidator.Evaluate(new Recipe(new BestBands()), design, Make.Work);
            return [.. result.GetPredictions().Select(row => (row.Predicted, Math.Round(row.Probability, 9)))];
        }

        Epoch[] trials = NextDay.Trials()[..20];
        (string, double)[] whole = Predict(trials);

        Assert.Equal(whole[..10], Predict(trials[..10]));
        Assert.Equal(
            whole,
            Predict(trials.Select((e, i) => e.With(e.Tag with { Label = i % 3 == 0 ? "Left" : "Right" })))
        );
        Assert.NotEqual(whole[10..], Predict(trials[10..]));
    }

    [Fact]
    public void A_model_predicts_as_it_was_tested_whether_it_gets_epochs_a_file_or_a_stream()
    {
        BandModel model = Models.Train(Planted, Make.Person(), adapts: true);
        var design = new TestDesign(Make.Person().Trials().Input(), NextDay.Trials().Input(), Adapting, Make.Work);
        TestPrediction[] tested = CrossValidator.Evaluate(Planted, design, Make.Work).GetPredictions();
        Prediction[] ofEpochs = model.Predict(NextDay.Trials());
        Prediction[] slid = model.Slide([NextDay], step: 2, smooth: 0);

        Expect.Close([.. tested.Select(row => row.Probability)], [.. ofEpochs.Select(row => row.Probability)], 1e-9);
        Assert.Equal(ofEpochs.Values(), slid.Where(row => row.Time % 6 == 0).Values());
        Expect.ForAll(
            Gen.Int[50, 900].Array[1, 4],
            sizes => Assert.Equal(slid.Values(), model.Slide(NextDay.ToStream(sizes), step: 2, smooth: 0).Values()),
            2
        );
    }

    [Fact]
    public void It_stands_still_while_no_cue_comes()
    {
        BandModel adapting = Models.Train(Planted, Make.Person(), adapts: true);
        var fixedOne = new BandModel(adapting.Content with { Adaptation = null });
        Recording idle = NextDay.With(parts => parts with { Markers = [] });
        WorkContext work = Make.Work;

        _ = new ModelRunner(adapting).Windows(idle, work);

        Assert.Equal(fixedOne.Slide([idle], step: 4).Values(), adapting.Slide([idle], step: 4).Values());
        Assert.Contains(work.AllWarnings, warning => warning.Contains("does not adapt", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(10, true)]
    public void Classes_in_long_blocks_get_a_caveat(int blockLength, bool hasCaveat)
    {
        IEnumerable<Epoch> trials = Make.Person()
            .Trials()
            .Select((e, i) => e.With(e.Tag with { Label = $"{i / blockLength % 2}" }));

        var design = new TestDesign(trials.Input(), null, Adapting, Make.Work);

        Assert.Equal(hasCaveat, design.Caveats.Any(caveat => caveat.Kind == CaveatKind.AdaptsOverBlocks));
    }

    [Fact]
    public void On_drifting_noise_it_claims_no_more_than_luck_allows()
    {
        const int Runs = 150;
        bool Claims(int seed)
        {
            var random = new Random(seed);
            string[] labels = random.Shuffled([.. Enumerable.Range(0, 40).Select(i => $"{i % 2}")]);
            Marker[] markers = [.. labels.Select((label, i) => new Marker(3 * i, 3, label))];
            Recording noise = Make.Drifting(random).With(parts => parts with { Markers = markers });
            var design = new TestDesign(noise.Trials().Input(), null, Adapting, Make.Work) { Calibrates = false };
            return CrossValidator.Evaluate(Planted, design, Make.Work).BeatsChance == true;
        }

        int claims = Enumerable.Range(0, Runs).Count(Claims);

        Assert.InRange(Significance.BinomialTail(claims, Runs, Verdicts.Alpha), 0.05, 1);
    }
}
