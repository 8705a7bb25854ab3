namespace EegBands.Tests;

public class GuardTests
{
    private static readonly Recording Resting = Make.Person(SimulationScenario.Noise, trials: 22, channels: 16);

    private static readonly Validation TwoFolds = new() { FoldCount = 2 };

    [Theory]
    [InlineData("*")]
    [InlineData("T7", "C3", "Cz")]
    public void Muscle_fools_Best_and_not_Guarded(params string[] channels)
    {
        double Accuracy(BestBands method, int run) =>
            method
                .Test(PlantedSource.Muscle(14, "T7").TrialsIn(Resting, new Random(run)).Input(channels), TwoFolds)
                .Accuracy;

        Assert.InRange(Accuracy(new BestBands(), 0), 0.9, 1);
        Assert.InRange(Enumerable.Range(0, 3).Average(run => Accuracy(new BestBands().Guarded(), run)), 0.3, 0.65);
    }

    [Theory]
    [InlineData("*")]
    [InlineData("C3", "C4", "Cz")]
    [InlineData("C3")]
    public void Guarded_keeps_a_rhythm(params string[] channels)
    {
        Epoch[] trials = PlantedSource.Rhythm(10, 11, 14, "C3").TrialsIn(Resting, new Random(0));

        Assert.InRange(new BestBands().Guarded().Test(trials.Input(channels), TwoFolds).Accuracy, 0.85, 1);
    }

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void Features_behind_the_guard_are_those_of_the_mixed_samples()
    {
        Recording person = Make.Person(trials: 12, channels: 5);
        TrialSet trials = person.Trials().Set();
        Matrix weights = Make.Gaussians(5, 5).Scale(0.1).AddDiagonal(1);
        float[] Mixed(int row) =>
            [
                .. person
                    .Samples[0]
                    .Select((_, t) => (float)Enumerable.Range(0, 5).Sum(c => weights[row, c] * person.Samples[c][t])),
            ];
        TrialSet mixed = person
            .With(parts => parts with { Samples = [.. Enumerable.Range(0, 5).Select(Mixed), parts.Samples[5]] })
            .Trials()
            .Set();
        var band = new FilteredBand(8, 13, trials.Whole, [0, 2, 3]) { IsInBank = true };
        var inner = new JoinedExtractor([
            TangentSpace.Fit(band, mixed, Make.Work),
            new LogVarianceExtractor([band]),
            NarrowBands.Fit([new(9, 11)], trials.Whole, mixed, Make.Work),
        ]);

        Matrix guarded = new GuardedExtractor(weights, inner).Extract(trials, Make.Work);

        Expect.Close(inner.Extract(mixed, Make.Work).Values, guarded.Values, absolute: 2e-3);
    }

    [Fact]
    public void The_guard_is_a_projection_that_takes_out_the_blinks_and_the_muscle()
    {
        TrialSet trials = ControlTests.With(SimulatedArtefact.Muscle).Trials().Set();
        double Decibels(TrialSet set, double low, double high, string channel)
        {
            var band = new FilteredBand(low, high, trials.Whole, [Array.IndexOf(trials.Channels, channel)]);
            return 10
                * Math.Log10(new TrialCovariances(set, band, oas: false, Make.Work).Mean([.. set.Positions])[0, 0]);
        }

        Matrix weights = Guard.Fit(trials, Make.Work).Weights;

        TrialSet guarded = trials.Through(weights, Make.Work);
        double Loss(double low, double high, string channel) =>
            Decibels(trials, low, high, channel) - Decibels(guarded, low, high, channel);
        Expect.Close(weights.Values, weights.Times(weights).Values, absolute: 0.02);
        Assert.InRange(Loss(1, 4, "Fp1"), 6, 60);
        Assert.InRange(Loss(30, 45, "T7"), 6, 60);
        Assert.InRange(Loss(8, 10, "C4"), -2, 2);
    }

    [Theory]
    [InlineData(null, 40)]
    [InlineData(40, 40)]
    [InlineData(25, 20)]
    public void Where_a_low_pass_hides_the_muscles_Guarded_stops_at_20_Hz(int? lowPass, double highest)
    {
        Recording person = lowPass is null ? Resting : Resting.Filter(new FilterSettings { LowPass = lowPass });

        Assert.Equal(new FrequencyRange(7, highest), Guard.Fit(person.Trials().Set(), Make.Work).Within(new(0, 40)));
    }

    [Fact]
    public void A_version_5_model_keeps_its_guard()
    {
        BandModel model = ModelFile.Load(Path.Join(ModelFixtureTests.Folder, "model-v5-guarded.json"));

        Assert.True(PriorTrainer.PriorOf(model).IsGuarded);
        Assert.Equal(Exposure.None, model.Content.Features.ExposureAt(128));
        Assert.Equal(0.599, model.Slide([ModelFixtureTests.Signal])[^1].GetProbability("Left"), 1e-3);
    }

    [Fact]
    public void A_band_survives_the_guard_if_it_is_a_rhythm_and_not_if_it_is_muscle_or_the_eyes()
    {
        bool? Survives(PlantedSource source)
        {
            TrialSet trials = source.TrialsIn(Resting, new Random(1)).Set();
            return ProfileSummary.Checked(new Profiler().Of(trials, Make.Work), Make.Work).Bands[0].SurvivesGuard;
        }

        Assert.True(Survives(PlantedSource.Rhythm(10, 11, 14, "C3")));
        Assert.True(Survives(PlantedSource.Rhythm(7, 26, 31, "Pz")));
        Assert.False(Survives(PlantedSource.Muscle(14, "T7")));
        Assert.False(Survives(PlantedSource.Blink(600)));
    }

    [Fact]
    public void A_groups_band_is_checked_from_the_stored_levels()
    {
        bool? Survives(PlantedSource source)
        {
            ProfiledPerson Person(int run) =>
                new(
                    $"P{run}",
                    new Profiler(PermutationCount: 0).Summarize(
                        source.TrialsIn(Resting, new Random(run), 20).Set(),
                        Make.Work
                    )
                );
            FrequencyProfile group = GroupProfile.Of([.. Enumerable.Range(0, 8).Select(Person)], 1000, Make.Work);
            return ProfileSummary.Checked(group, Make.Work).Bands[0].SurvivesGuard;
        }

        Assert.True(Survives(PlantedSource.Rhythm(10, 11, 14, "C3")));
        Assert.False(Survives(PlantedSource.Muscle(14, "T7")));
    }
}
