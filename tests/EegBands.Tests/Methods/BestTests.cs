using CsCheck;

namespace EegBands.Tests;

public class BestTests
{
    [SharedFact]
    public void One_method_does_well_on_all_three_data_sets()
    {
        Assert.InRange(RealAccuracyTests.MotorImagery(new BestBands()), 0.68, 1);
        Assert.InRange(RealAccuracyTests.SlowPotentials(new BestBands()), 0.87, 1);
        Assert.InRange(RealAccuracyTests.Arithmetic(new BestBands()), 0.99, 1);
    }

    [Theory]
    [InlineData(11, 15, 2)]
    [InlineData(24, 28, 2)]
    [InlineData(33, 37, 3)]
    public void The_largest_weight_is_on_the_planted_band(double low, double high, int classes)
    {
        var settings = new SimulationSettings
        {
            Bands = [(low, high)],
            ClassCount = classes,
            TrialCount = 50 * classes,
            SampleRate = 128,
            ChannelCount = 8,
        };

        Band[] bands = new BestBands().Bands(Simulator.Create(settings, Make.Work).Trials().Set());

        Assert.InRange(Math.Min(high, bands[0].High) - Math.Max(low, bands[0].Low), 2, 4);
        Assert.InRange(bands[0].High - bands[0].Low, 1, 10);
        Assert.Equal(1, bands.Sum(band => band.Score), 9);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(Classifier.Svm)]
    public void Three_classes_are_told_apart_also_by_another_classifier(Classifier? kind)
    {
        var recipe = new Recipe(new BestBands()) { Classifier = new ClassifierChoice(kind).Create(ViewStack.Unfitted) };
        var design = new TestDesign(
            Make.Person(trials: 150, classes: 3).Trials().Input(),
            null,
            new TestSettings(),
            Make.Work
        );

        Assert.InRange(CrossValidator.Evaluate(recipe, design, Make.Work).Accuracy, 0.5, 1);
    }

    [Theory]
    [InlineData("Fp1", 2, "eyes")]
    [InlineData("T7", 35, "muscle")]
    [Trait("Kind", Expect.Text)]
    public void Weight_where_artefacts_live_gets_a_hint_and_no_warning(string channel, double hertz, string words)
    {
        var work = new WorkContext();
        Recording person = Make.NewPerson(SimulationScenario.Noise, channels: 16);
        float[] samples = person.Samples[ChannelSelector.Find(person.Channels, channel)],
            artefact = Make.Sine(hertz, 128, samples.Length, hertz < 10 ? 150 : 6);
        foreach (
            int t in person
                .Trials()
                .Where(trial => trial.Label == "Left")
                .SelectMany(trial => Enumerable.Range(trial.FirstSample, trial.SampleCount))
        )
        {
            samples[t] += artefact[t];
        }

        var heaviest = (WeightedBand)new BestBands().Bands(person.Trials().Set(), work)[0];

        Assert.Equal((channel, words), (heaviest.PeakChannel, heaviest.Artefact));
        Assert.Empty(work.TakeWarnings());
    }

    [Fact]
    public void Leaving_out_single_windows_is_fooled_by_noise_and_leaving_out_trials_is_not()
    {
        TrialSet trials = Make.Person(SimulationScenario.Noise, trials: 40, channels: 16)
            .Split(
                new SplitSettings
                {
                    Events = [new("*")],
                    Window = 3,
                    Step = 0.25,
                }
            )
            .Set();
        IFeatureExtractor view = FeatureFactory.Fit(Feature.Tangent, [new BandSpec(8, 30)], trials, Make.Work);
        double Accuracy(int groupSize) =>
            new PreparedView(view, false, trials, Make.Work)
                .Fit(ViewStack.Targets(trials), [.. trials.Positions.Chunk(groupSize)])
                .LeftOut.Values.Zip(trials.Labels, (decision, label) => decision > 0 == (label == 0) ? 1 : 0)
                .Average();

        Assert.InRange(Accuracy(1), 0.9, 1);
        Assert.InRange(Accuracy(5), 0.25, 0.7);
    }

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void Matrix_logarithms_match_the_eigendecomposition_whatever_they_are_batched_with() =>
        Expect.ForAll(
            Gen.Int[1, 24],
            size =>
            {
                Matrix matrix = Make.Gaussians(size + 3, size).Covariance(),
                    other = Make.Gaussians(size + 3, size, 1).Covariance().Scale(1e3);
                (double[] values, Matrix vectors) = Eigen.Symmetric(matrix);
                using var logarithm = new MatrixLogarithm(size);

                double[] alone = logarithm.Of([matrix])[0];

                Expect.Close(
                    Enumerable
                        .Range(0, size)
                        .SelectMany(i =>
                            Enumerable
                                .Range(0, i + 1)
                                .Select(j => values.Select((v, k) => Math.Log(v) * vectors[k, i] * vectors[k, j]).Sum())
                        ),
                    alone,
                    absolute: 1e-3
                );
                Assert.Equal(alone, logarithm.Of([other, matrix])[1]);
            },
            8
        );
}
