namespace EegBands.Tests;

public class ErdsTests
{
    private static readonly string[] Motor = ["C3", "Cz", "C4"];

    [SharedFact]
    public void Maps_match_NumPy()
    {
        var mapper = new ErdsMapper(SharedData.MotorImagery(7).Set("C3", "C4"), new ErdsSettings(), Make.Work);

        Assert.All([.. mapper.OfClass(0), .. mapper.OfClass(1)], (ErdsMap map) =>
            Expect.Close(
                SharedData.Expected("erds").GetProperty($"{map.Label} {map.Channel} 12 Hz").Numbers(),
                map.GetValues(12),
                absolute: 0.01
            )
        );
    }

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void Bootstrap_intervals_on_normal_data_are_Students_and_lean_the_way_of_a_skew()
    {
        Matrix normal = Make.Gaussians(60, 40),
            skewed = Matrix.Create(60, 40, (i, j) => Math.Exp(normal[i, j]));
        using var bootstrap = new BootstrapT(60, 0.05, new Random(1));

        double ratio = bootstrap
            .Intervals(normal)
            .Select(
                (ends, j) =>
                    (ends.Upper - ends.Lower)
                    / (2 * 2.001 * Statistics.StandardDeviation(normal.Column(j)) / Math.Sqrt(60))
            )
            .Average();

        Assert.Equal(1, ratio, 0.03);
        Assert.All(bootstrap.Intervals(skewed), ends => Assert.True(ends.Upper - ends.Mean > ends.Mean - ends.Lower));
    }

    [Fact]
    public void Regions_join_by_edges_and_by_sign() =>
        Assert.Equal(
            [(0, 1, 4, "0 1 4"), (0, 0, 5, "2"), (2, 2, 7.0, "8")],
            new RegionFinder(3, 3)
                .Take([1, 2, -5, 0, 1, 0, 0, 0, 7])
                .Select(region => (region.FirstRow, region.LastRow, region.Mass, string.Join(' ', region.Cells)))
        );

    [Theory]
    [InlineData(ErdsTest.Interval)]
    [InlineData(ErdsTest.Cluster)]
    public void The_planted_bands_are_found_on_the_planted_channels(ErdsTest test)
    {
        SimulatedRecording person = Make.Person(trials: 300, channels: 8);

        Band[] bands = new ErdsBands(test).Bands(person.Trials().Set());

        Assert.Equal(["C3", "C4"], bands.Select(band => band.Channel).Order());
        Assert.All(bands, band => Expect.Close([11, 15], [band.Low, band.High], absolute: 2));
    }

    [Fact]
    public void On_noise_the_mean_is_near_zero()
    {
        var mapper = new ErdsMapper(
            Make.Person(SimulationScenario.Noise, 300, 8).Trials().Set(),
            new ErdsSettings(),
            Make.Work
        );

        Assert.Equal(0, mapper.OfClass(0).Concat(mapper.OfClass(1)).Average(map => map.Mean), 0.03);
    }

    [Fact]
    public void On_noise_the_cluster_test_finds_something_in_about_one_run_of_twenty() =>
        Assert.InRange(
            Enumerable
                .Range(0, 300)
                .Count(seed =>
                    !new ErdsBands(ErdsTest.Cluster)
                        .Bands(Make.Person(SimulationScenario.Noise, 24, 2, seed).Trials().Set())[0]
                        .IsFallback
                ),
            6,
            26
        );

    [Theory]
    [InlineData(16, 3)]
    [InlineData(8, 7)]
    [InlineData(2, 20)]
    public void The_cluster_test_does_not_take_drift_between_blocks_for_a_band(int blocks, int size)
    {
        bool NamesABand(int seed)
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            TrialSet trials = NullDesign.Trials(Make.Drifting(random), NullDesign.Blocks(blocks, size), random).Set();
            return !new ErdsBands(ErdsTest.Cluster).Bands(trials)[0].IsFallback;
        }

        // At a true rate of 5 %, more than 8 of 60 come once in 350 times.
        Assert.InRange(Make.Work.Map(60, NamesABand).Count(named => named), 0, 8);
    }

    [Fact]
    public void The_cluster_test_finds_a_band_that_comes_in_blocks()
    {
        var windows = new SplitSettings { Events = [new EventClass("*")], Window = 2 };
        SimulatedRecording person = Make.Person(SimulationScenario.Workload, trials: 20);

        Band[] bands = new ErdsBands(ErdsTest.Cluster).Bands(person.Split(windows).Set());

        Assert.DoesNotContain(bands, band => band.IsFallback);
    }

    [SharedFact]
    public void The_cluster_test_finds_the_mu_rhythm_of_S007()
    {
        Band[] bands = new ErdsBands(ErdsTest.Cluster).Bands(
            SharedData.MotorImagery(7, averageReference: true).Set(Motor)
        );

        Assert.Equal(
            ["C3", "C4"],
            bands
                .Where(band => band.Low is >= 7 and <= 11 && band.High is >= 13 and <= 15)
                .Select(band => band.Channel)
                .Order()
        );
    }

    [SharedTheory]
    [InlineData(ErdsScheme.Pairwise, 6)]
    [InlineData(ErdsScheme.OneVersusRest, 4)]
    public void Four_imagined_movements_get_bands_for_each_problem(ErdsScheme scheme, int problems)
    {
        Epoch[] more =
        [
            .. new[] { 6, 10, 14 }.SelectMany(run =>
                SharedData
                    .Import($"eegmmidb/S001/S001R{run:00}.edf")
                    .Split(new SplitSettings { Events = [new("T1", "Fists"), new("T2", "Feet")], End = 4 })
            ),
        ];

        Evaluation result = new ErdsBands(ErdsTest.Cluster) { Scheme = scheme }.Test(
            SharedData.MotorImagery(1).Concat(more).Input(Motor)
        );

        Assert.Equal(problems, result.GetBands(1).Select(band => band.Classes).Distinct().Count());
        Assert.Equal((90, 16), (result.Trials, result.GetConfusionMatrix().Length));
    }

    [Theory]
    [InlineData(ErdsScheme.Pairwise)]
    [InlineData(ErdsScheme.OneVersusRest)]
    public void Three_classes_are_told_apart(ErdsScheme scheme) =>
        Assert.InRange(
            new ErdsBands(ErdsTest.Cluster) { Scheme = scheme }
                .Test(Make.Person(trials: 180, classes: 3).Trials().Input())
                .Accuracy,
            0.5,
            1
        );

    [Theory]
    [InlineData(ErdsTest.Interval)]
    [InlineData(ErdsTest.Cluster)]
    public void Merged_channels_give_one_band_for_all(ErdsTest test)
    {
        Band band = Assert.Single(
            new ErdsBands(test) { MergesChannels = true, Top = 1 }.Bands(Make.Person(trials: 300).Trials().Set())
        );

        Assert.Equal("*", band.Channel);
        Expect.Close([11, 15], [band.Low, band.High], absolute: 2);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void Without_a_region_it_falls_back_and_says_so()
    {
        var work = new WorkContext();

        Band[] bands = new ErdsBands().Bands(Make.Person(SimulationScenario.Noise).Trials().Set(Motor), work);

        Assert.Equal(
            Motor.Select(channel => (channel, "5-30", true)),
            bands.Select(band => (band.Channel, band.Ranges, band.IsFallback))
        );
        Expect.Warning("5-30 Hz", work.TakeWarnings());
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_missing_baseline_is_named_and_plain_power_needs_none()
    {
        Recording person = Make.Person(trials: 300);
        Segment[] trialsOnly =
        [
            .. person.Markers.Select(marker => new Segment(marker.Onset, (int)(marker.Onset * 128), 512, 128)),
        ];
        TrialSet trials = person.With(parts => parts with { Segments = trialsOnly }).Trials().Set();

        Expect.Error(Problem.NotEnoughData, "-Measure Power", () => new ErdsBands().Bands(trials));
        Assert.DoesNotContain(new ErdsBands { Maps = new ErdsSettings(ErdsMeasure.Power) }.Bands(trials), band =>
            band.IsFallback
        );
    }

    [Fact]
    public void Accuracy_rises_only_while_the_effect_lasts()
    {
        var design = new TestDesign(
            Make.Person(trials: 200).Split(new SplitSettings { Events = [new("*")], Start = -1 }).Input(),
            null,
            new TestSettings(),
            Make.Work
        );
        var recipe = new Recipe(new ErdsBands(ErdsTest.Cluster));

        Evaluation result = TimeCourse.AddTo(
            CrossValidator.Evaluate(recipe, design, Make.Work),
            recipe,
            design,
            Make.Work
        );

        Dictionary<double, double> accuracy = result
            .GetTimeCourse()
            .ToDictionary(point => point.Time, point => point.Accuracy);
        Expect.Close([0.5, 0.5], [accuracy[0], accuracy[4]], absolute: 0.1);
        Assert.InRange(accuracy[2], 0.7, 1);
        Assert.InRange(result.AccuracyQuantile!.Value, 0.7, accuracy.Values.Max());
    }
}
