using CsCheck;

namespace EegBands.Tests;

public class JmTests
{
    private static readonly JmGrid Coarse = new()
    {
        BandwidthStep = 2,
        FrequencyShift = 1,
        MinDuration = 1.5,
        DurationStep = 0.5,
        TimeShift = 0.5,
    };

    [SharedTheory]
    [InlineData(JmCriterion.InSample, 4)]
    [InlineData(JmCriterion.CrossFitted, 5)]
    public void Distances_match_NumPy(JmCriterion criterion, int column)
    {
        var grid = new JmGrid
        {
            MinBandwidth = 4,
            BandwidthStep = 4,
            FrequencyShift = 2,
            DurationStep = 1,
            TimeShift = 1,
        };
        double[][] rows =
        [
            .. SharedData.Expected("jm").GetProperty("rows").EnumerateArray().Select(row => row.Numbers()),
        ];

        Band[] all = All(
            new JmSearch { Grid = grid, Criterion = criterion },
            SharedData.MotorImagery(7, averageReference: true).Set()
        );

        Assert.Equal(rows.Length, all.Length);
        Expect.Close(
            rows.Select(row => row[column]),
            rows.Select(row =>
                all.Single(band =>
                    (band.Low, band.High, band.Start, band.End) == (row[0], row[1], row[2], row[3])
                ).Score
            ),
            absolute: 0.01
        );
    }

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void The_fast_path_equals_a_plain_double_precision_one() =>
        Expect.ForAll(
            Gen.Select(Gen.Int[1, 19], Gen.Int[2, 3], Gen.Int[1, 2], Gen.Enum<JmCriterion>(), Gen.Int[3, 9]),
            item =>
            {
                (int channels, int classes, int pairs, JmCriterion criterion, int tenths) = item;
                Recording person = Make.Person(
                    trials: classes * 16,
                    channels: channels,
                    seed: tenths,
                    classes: classes
                );
                var grid = new JmGrid
                {
                    MinFrequency = 9,
                    MaxFrequency = 17,
                    MinBandwidth = 5,
                    BandwidthStep = 3,
                    FrequencyShift = 3,
                };
                var search = new JmSearch
                {
                    Grid = grid with { MinDuration = 2.5, DurationStep = 0.7, TimeShift = tenths / 10.0 },
                    Criterion = criterion,
                    FilterPairCount = pairs,
                };

                Band[] all = All(search, person.Trials().Set());

                Expect.Close(
                    PlainJm.Scores(person, all, pairs, criterion),
                    all.Select(band => band.Score),
                    absolute: 2e-3
                );
            },
            6
        );

    [Fact]
    public void The_papers_grid_is_evaluated_whole()
    {
        Band[] all = All(
            new JmSearch { Grid = new JmGrid(), Criterion = JmCriterion.InSample },
            Make.Person(trials: 12, channels: 2).Trials().Set()
        );

        Assert.Equal(83_391, all.Select(band => (band.Ranges, band.Start, band.End)).Distinct().Count());
        Assert.All(all, band => Assert.InRange(band.Score, 1e-6, Math.Sqrt(2)));
    }

    [Theory]
    [InlineData(2, Feature.Cssd)]
    [InlineData(3, Feature.Cssd)]
    [InlineData(2, Feature.LogVariance)]
    public void The_planted_band_and_window_are_found(int classes, Feature feature)
    {
        var settings = new SimulationSettings
        {
            Bands = [(24, 28)],
            Start = 1.5,
            End = 3.5,
            ClassCount = classes,
            TrialCount = 240,
            ChannelCount = 4,
            SampleRate = 128,
        };
        var search = new JmSearch { Grid = Coarse with { MinFrequency = 20, MaxFrequency = 32 }, Feature = feature };

        Band best = Assert.Single(search.Bands(Simulator.Create(settings, Make.Work).Trials().Set()));

        Expect.Close([24, 28], [best.Low, best.High], absolute: 1);
        Expect.Close([1.5, 3.5], [best.Start!.Value, best.End!.Value], absolute: 0.5);
    }

    [Fact]
    public void The_in_sample_criterion_also_scores_chance_on_noise() =>
        Assert.InRange(
            Enumerable
                .Range(0, 8)
                .Average(seed =>
                    new JmSearch { Criterion = JmCriterion.InSample }
                        .Test(Make.Person(SimulationScenario.Noise, channels: 16, seed: seed).Trials().Input())
                        .Accuracy
                ),
            0.42,
            0.58
        );

    [SharedFact]
    public void Cross_fitting_reaches_68_percent_on_motor_imagery() =>
        Assert.InRange(RealAccuracyTests.MotorImagery(new JmSearch(), averageReference: true), 0.68, 1);

    [Fact]
    public void Lost_rank_a_flat_channel_and_fewer_samples_than_channels_give_a_result()
    {
        Recording person = Make.Person(trials: 10, channels: 64).Filter(new FilterRequest(new(), ["Average"]));
        person = person.With(parts => parts with { Samples = [new float[person.SampleCount], .. parts.Samples[1..]] });
        TrialSet trials = person.Split(new SplitSettings { Events = [new("*")], End = 0.05 }).Set();

        Band[] all = All(
            new JmSearch
            {
                Grid = new JmGrid
                {
                    MinDuration = 0.03,
                    DurationStep = 0.01,
                    TimeShift = 0.01,
                    BandwidthStep = 9,
                },
            },
            trials
        );

        Assert.InRange(trials.Length * trials.Count, 1, trials.Channels.Length - 1);
        Assert.All(all, band => Assert.InRange(band.Score, 0, Math.Sqrt(2)));
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void Impossible_searches_are_refused()
    {
        TrialSet trials = Make.Person(trials: 12).Trials().Set();
        Band[] Search(JmGrid grid) => new JmSearch { Grid = grid }.Bands(trials);

        Expect.Error(Problem.InvalidSetting, "grid is empty", () => Search(new JmGrid { MinBandwidth = 30 }));
        Expect.Error(Problem.InvalidSetting, "grid is empty", () => Search(new JmGrid { MinDuration = 5 }));
        Expect.Error(Problem.InvalidBand, "Nyquist", () => Search(new JmGrid { MaxFrequency = 70 }));
        Expect.Error(Problem.NotEnoughData, "Too few trials", () =>
            new JmSearch().Bands(Make.Person(trials: 4).Trials().Set())
        );
    }

    private static Band[] All(JmSearch search, TrialSet trials) =>
        (search with { ListsAll = true }).Fit(trials, new Svm(), Make.Work).Listing;
}
