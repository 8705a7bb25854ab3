using System.Text.Json;

namespace EegBands.Tests;

public class LowLevelTests
{
    private static readonly LowLevelSelection Paper = new()
    {
        SlowChannels = ["A1", "A2"],
        SlowStart = 0.5,
        FeatureEnd = 2.5,
    };

    [SharedFact]
    public void Feature_values_and_accuracies_match_NumPy()
    {
        TrialSet train = SharedData.SlowPotentials("train").Set(),
            test = SharedData.SlowPotentials("test").Set();
        JsonElement expected = SharedData.Expected("low-level");
        var slow = new LowLevelExtractor(Feature.SlowPotential, train.Window(0.5, 3.5), [0, 1]);
        void AssertAccuracies(JsonElement wanted, IEnumerable<IFeatureExtractor> extractors)
        {
            double[][] runs =
            [
                .. extractors.Select(extractor =>
                {
                    ITrainedClassifier model = new GaussianClassifier().Fit(
                        TrainingData.Of(extractor.Extract(train, Make.Work), train, Make.Work),
                        Make.Work
                    );
                    return new[] { train, test }
                        .Select(set =>
                            100.0
                            * TrainingData.CountRight(model.Predict(extractor.Extract(set, Make.Work)), set.Labels)
                            / set.Count
                        )
                        .ToArray();
                }),
            ];
            Expect.Close(wanted.Numbers(), Matrix.FromRows(runs).ColumnMeans(), absolute: 100.0 / test.Count);
        }

        AssertAccuracies(expected.GetProperty("SCP"), [slow]);
        foreach (Feature feature in FrameAnalyzer.Features)
        {
            JsonElement own = expected.GetProperty($"{feature}");
            LowLevelExtractor[] channels =
            [
                .. Enumerable.Range(0, 6).Select(c => new LowLevelExtractor(feature, train.Window(0, 2.5), [c])),
            ];
            Expect.Close(
                own.GetProperty("first training trial, by channel").Numbers(),
                channels.Select(one => one.Extract(train, Make.Work)[0, 0]),
                1e-4
            );
            AssertAccuracies(own.GetProperty("alone, mean of six channels"), channels);
            AssertAccuracies(
                own.GetProperty("with SCP, mean of six channels"),
                channels.Select(one => new JoinedExtractor([slow, one]))
            );
        }
    }

    [SharedFact]
    public void The_papers_selection_picks_the_centroid_of_CP3_and_reproduces_its_accuracy()
    {
        Evaluation result = Paper.Test(
            SharedData.SlowPotentials("train").Input(),
            testData: SharedData.SlowPotentials("test").Input()
        );

        Assert.Equal(
            ["SpectralCentroid CP3", "SlowPotential A1", "SlowPotential A2"],
            result.GetBands(1).Select(row => $"{row}")
        );
        Assert.Equal(0.8976, result.Accuracy, 2 / 293.0);
    }

    [Fact]
    public void A_sine_has_the_features_that_it_should()
    {
        Feature[] all = [.. FrameAnalyzer.Features, Feature.SlowPotential];

        SignalFeature row = SignalFeature.Measure(
            [new(Make.Recording(16, Make.Sine(2, 16, 64, 10, 500)))],
            [0],
            all,
            1,
            Make.Work
        )[0];

        Expect.Close(
            [10 / Math.Sqrt(2), 2, 0, 2, 1, 0, 500],
            [
                row.Rms!.Value,
                row.SpectralCentroid!.Value,
                row.Bandwidth!.Value,
                row.RollOff!.Value,
                row.BandEnergyRatio!.Value,
                row.DeltaSpectrum!.Value,
                row.SlowPotential!.Value,
            ],
            absolute: 1e-3
        );
    }

    [Fact]
    public void By_default_it_finds_the_channel_of_a_planted_slow_potential()
    {
        Recording person = Make.NewPerson(SimulationScenario.Noise, channels: 6);
        foreach (Epoch trial in person.Trials().Where(trial => trial.Label == "Left"))
        {
            Array.ForEach([.. Enumerable.Range(trial.FirstSample, trial.SampleCount)], t => person.Samples[4][t] += 15);
        }

        Evaluation result = new LowLevelSelection().Test(person.Trials().Input());

        Assert.Equal("SlowPotential Pz", $"{result.GetBands(1)[1]}");
        Assert.InRange(result.Accuracy, 0.9, 1);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_silent_channel_gives_a_warning_and_no_row()
    {
        var work = new WorkContext();

        Assert.Empty(
            SignalFeature.Measure(
                [new(Make.Recording(128, new float[512]))],
                [0],
                [Feature.SpectralCentroid],
                0.5,
                work
            )
        );
        Expect.Warning("silent", work.TakeWarnings());
    }
}
