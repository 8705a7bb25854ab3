using CsCheck;

namespace EegBands.Tests;

public class SlidingTests
{
    private static readonly Recipe Band = new(
        GivenBands.Of("Given", [new BandSpec(11, 15)], Feature.LogVariance, new Lda())
    );
    private static readonly Recording Training = Make.Person(trials: 160);
    private static readonly Recording Later = Make.Person(trials: 160, seed: 5);

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void The_stated_sliding_accuracy_is_what_a_later_run_scores(bool slides, bool adapts)
    {
        BandModel model = Models.Train(Band, Training, slides ? new SlidingSettings() : null, adapts);

        Prediction[] inTrials = [.. model.Slide([Later], step: 0.1).Where(row => row.Cue.Length > 0)];

        Assert.Equal(160 * 40, inTrials.Length, 30.0);
        Assert.Equal(inTrials.Average(row => row.Label == row.Cue ? 1 : 0), model.SlidingAccuracy!.Value, 0.05);
    }

    [Fact]
    public void Training_to_slide_shortens_the_lag()
    {
        // The planted change begins at 0.5 s, and half a window and half a median come on top.
        Assert.InRange(Models.Train(Band, Training).Lag!.Value, 1.8, 3.5);
        Assert.InRange(Models.Train(Band, Training, new SlidingSettings()).Lag!.Value, 0.6, 1.6);
    }

    [Fact]
    public void Rest_is_a_class_on_request()
    {
        BandModel model = Models.Train(Band, Training, new SlidingSettings(Rest: "Idle"));

        // Cues come at 2, 8, 14 s and so on, and the planted change is plainest 2 to 3 s after each.
        ILookup<bool, Prediction> byCue = model.Slide([Later]).ToLookup(row => row.Time % 6 is >= 4 and <= 5);
        double Idle(bool inTrials) => byCue[inTrials].Average(row => row.GetProbability("Idle"));

        Assert.Equal(["Idle", "Left", "Right"], model.Classes);
        Assert.InRange(Idle(inTrials: false) - Idle(inTrials: true), 0.05, 1);
        Expect.Error(Problem.InvalidSetting, "'Left' is a class already", () =>
            Models.Train(Band, Training, new(Rest: "Left"))
        );
        Expect.Error(Problem.NotEnoughData, "3.5 s between trials", () => Models.Train(Band, Training, new(3, "Idle")));
    }

    [Fact]
    public void Noise_on_a_channel_is_unreliable_with_one_warning_that_names_it()
    {
        BandModel model = Models.Train(Band, Make.Person(channels: 8));
        Recording clean = Make.Person(trials: 20, channels: 8, seed: 5);
        var random = new Random(0);
        (double Reliable, string[] Warnings) Apply(Recording recording)
        {
            var runner = new ModelRunner(model, step: 1);
            WorkContext work = Make.Work;
            Prediction[] rows = [.. runner.Windows(recording, work).SelectMany(batch => runner.Slide(batch, work))];
            return (rows.Average(row => row.IsReliable ? 1 : 0), work.AllWarnings);
        }

        (double reliable, string[] warnings) = Apply(
            clean.Changed("C4", (x, _) => x + (40 * random.NextSingle()) - 20)
        );

        Assert.InRange(reliable, 0, 0.2);
        Assert.Contains("most of all on C4.", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.InRange(Apply(clean).Reliable, 0.9, 1);
        Assert.Empty(Apply(clean).Warnings);
    }

    [SharedTheory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(7)]
    public void Real_electrodes_that_drift_between_runs_stay_reliable_and_a_noisy_one_does_not(int subject)
    {
        Epoch[] trials = SharedData.MotorImagery(subject);
        Recording last = trials[^1].Source;
        TrialSet training = trials.Where(trial => trial.Source != last).Set();
        InputNorms norms = InputNorms.Fit(training, [.. Enumerable.Range(0, training.Channels.Length)], Make.Work);
        double Reliable(Recording run) =>
            norms
                .OddChannels(run.Split(new SplitSettings { Window = 4 }).Set(), Make.Work)
                .Average(odd => odd.Length == 0 ? 1 : 0);

        var random = new Random(0);
        Assert.InRange(Reliable(last), 0.9, 1);
        Assert.InRange(Reliable(last.Changed("C4", (x, _) => x + (40 * random.NextSingle()) - 20)), 0, 0.2);
    }

    [Fact]
    public void Cued_epochs_of_a_stream_get_the_models_filters_whatever_the_blocks()
    {
        BandModel model = Models.Train(Band, Make.Person().Filter(new FilterSettings { HighPass = 1, Notch = [50] }));
        Recording fresh = Make.Person(trials: 8, seed: 5);
        double[] OfStream(int[] sizes)
        {
            var splitter = new RecordingSplitter(new SplitSettings { Events = [new("*")], End = 4 });
            IEnumerable<Epoch> live = fresh.ToStream(sizes).SelectMany(block => splitter.Split(block, Make.Work));
            return [.. model.Predict(live).Select(row => row.GetProbability("Left"))];
        }

        Expect.Close(
            [.. model.Predict(fresh.Trials()).Select(row => row.GetProbability("Left"))],
            OfStream([64]),
            1e-4
        );
        Expect.ForAll(Gen.Int[1, 600].Array[1, 5], sizes => Assert.Equal(OfStream([64]), OfStream(sizes)), 3);
    }

    [Fact]
    public void A_test_of_a_model_knows_its_training_data_and_its_classes()
    {
        BandModel model = Models.Train(Band, Make.NewPerson(classes: 3));
        Evaluation Test(IEnumerable<Epoch> trials) => ModelTest.Run(model, trials.Input(), Make.Work);
        Epoch[] later = Make.NewPerson(seed: 5, classes: 3).Trials();

        Assert.Equal(Verdicts.BeatsChance, Test(later.Where(epoch => epoch.Label != "Left")).Verdict);
        Assert.Equal(Verdicts.Optimistic, Test(Make.NewPerson(classes: 3).Trials()).Verdict);
        Assert.Equal(
            Verdicts.Optimistic,
            Test(Make.NewPerson(classes: 3).Changed("C3", (x, _) => 1.01f * x).Trials()).Verdict
        );
        Expect.Error(Problem.InvalidInput, "the model knows only", () =>
            Test(later.Select(e => e.With(e.Tag with { Label = $"x{e.Label}" })))
        );
    }
}
