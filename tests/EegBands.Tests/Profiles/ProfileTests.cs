namespace EegBands.Tests;

public class ProfileTests
{
    [Fact]
    public void The_bands_named_overlap_the_planted_ones()
    {
        (double Low, double High)[] planted = [(6, 10), (12, 16), (18, 24), (26, 30), (31, 36)];

        double[] overlaps =
        [
            .. planted.SelectMany(band =>
                Enumerable.Range(10, 2).Select(seed => Overlap(Bands(Planted(seed, band)), band))
            ),
        ];

        Assert.InRange(overlaps.Average(), 0.8, 1);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    public void Two_planted_bands_come_out_as_two(int seed)
    {
        FoundBand[] bands = [.. Bands(Planted(seed, (9, 13), (22, 27))).OrderBy(band => band.Low)];

        Assert.Equal(2, bands.Length);
        Assert.InRange(bands[0].Peak, 9, 13);
        Assert.InRange(bands[1].Peak, 22, 27);
    }

    [Fact]
    public void A_band_has_its_place_direction_and_size()
    {
        FoundBand band = Bands(Planted(0, (11, 15)))[0];

        // Each hand halves the amplitude over the other side, for most of the trial.
        Assert.Equal(
            band.Channel == "C3" ? "lower in Right than in Left" : "higher in Right than in Left",
            band.Change.Direction
        );
        Assert.Contains(band.Channel, new[] { "C3", "C4" });
        Assert.InRange(Math.Abs(band.Change.Decibels), 2, 6);
        Assert.InRange(band.PValue, 0, 0.002);
    }

    [Theory]
    [InlineData(1.2f)]
    [InlineData(2f)]
    public void A_change_of_gain_alone_is_one_broad_effect_of_that_size(float gain)
    {
        Epoch[] trials = Make.NewPerson(SimulationScenario.Noise, 80, 8).Trials();
        foreach (Epoch trial in trials.Where(trial => trial.Label == "Right"))
        {
            foreach (Span<float> samples in trial.Source.Samples)
            {
                Span<float> own = samples.Slice(trial.FirstSample, trial.SampleCount);
                SpanMath.Multiply(own, gain, own);
            }
        }

        FoundBand band = Assert.Single(Bands(trials));

        Assert.True(band.IsBroad);
        Assert.Equal(20 * Math.Log10(gain), band.Change.Decibels, 1.2);
    }

    [Theory]
    [InlineData("Random order")]
    [InlineData("Class shares of 22:6 and 6:22")]
    [InlineData("Twenty alternating blocks of windows")]
    [InlineData("Shares that move from 3:1 to 1:3")]
    [InlineData("Twenty A, then twenty B")]
    public void Drift_is_seldom_named_as_a_band(string name)
    {
        NullDesign design = NullDesign.All.Single(design => design.Name == name);
        bool NamesABand(int seed)
        {
            Random random = SeededRandom.Create(seed, RandomUse.Simulation);
            Recording[] runs = [.. Enumerable.Range(0, design.RecordingCount).Select(_ => Make.Drifting(random))];
            return new Profiler(PermutationCount: 199)
                    .Summarize(design.Lay(runs, random).Trials, new WorkContext(seed, 1))
                    .Bands.Length > 0;
        }

        // At a true rate of 5 %, more than 8 of 60 come once in 350 times.
        Assert.InRange(Make.Work.Map(60, NamesABand).Count(named => named), 0, 8);
    }

    [Fact]
    public void With_one_recording_a_class_the_profile_is_shown_and_confounded()
    {
        var work = new WorkContext();

        FrequencyProfile profile = new Profiler().Of(TwoRecordings(0).Input().Classes(work), work);

        Assert.Equal("drift", profile.Confounder);
        Assert.InRange(profile.Layer.Contrast.Scores.Max(), 0.5, 1);
        Assert.Empty(profile.Bands);
        Expect.Warning("confounded", work.TakeWarnings());
    }

    [Fact]
    public void Over_people_the_test_stands_with_a_caveat_about_the_order()
    {
        var work = new WorkContext();

        var group = ProfileSummary.Of(
            new Profiler().Of(Enumerable.Range(0, 9).SelectMany(TwoRecordings).Input().People(work), work)
        );

        Assert.Equal((false, "9 people"), (group.IsConfounded, group.Support));
        Assert.InRange(20, group.Bands[0].Low, group.Bands[0].High);
        Expect.Warning("same order", work.TakeWarnings());
    }

    [Fact]
    public void Groups_without_an_effect_seldom_have_a_band()
    {
        ProfileSummary Person(int seed) =>
            new Profiler(PermutationCount: 0).Summarize(
                Make.Person(SimulationScenario.Noise, 12, seed: seed).Trials().Set(),
                Make.Work
            );
        ProfileSummary[] people = Make.Work.Map(40, Person);
        var random = new Random(0);
        bool HasABand(int draw) =>
            GroupProfile
                .Of(
                    random.Shuffled(people).Take(8).Select((person, i) => new ProfiledPerson($"P{i}", person)),
                    399,
                    Make.Work
                )
                .Bands.Length > 0;

        Assert.InRange(Enumerable.Range(0, 60).Count(HasABand), 0, 8);
    }

    [Fact]
    public void Bands_are_called_personal_only_when_people_were_given_different_ones()
    {
        PersonalBands Test(Func<int, double> low) =>
            PersonalBands.Test(
                Enumerable.Range(0, 7).Select(person => Summary(Planted(person, (low(person), low(person) + 4)))),
                Make.Work
            );

        Assert.True(Test(person => 8 + (4 * person)).Differ);
        Assert.InRange(Test(_ => 11).PValue!.Value, 0.05, 1);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_band_on_a_channel_that_is_no_scalp_site_has_a_caveat()
    {
        Recording recording = Make.Recording(128, new float[1]).With(parts => parts with { Channels = [new("A2-A1")] });
        var band = new FoundBand(8, 12, 10, "A2-A1", 0.5, 0.001, new PowerChange("B", "A", 3), IsBroad: false);

        Expect.Warning("no scalp site", ProfileText.Caveats([band], recording));
    }

    [SharedFact]
    public void The_first_band_peaks_at_a_flicker_rate_or_a_multiple_in_five_of_six_people()
    {
        static bool IsAtARate(FoundBand band) =>
            new[] { 13, 17, 21, 26, 34, 39, 42 }.Any(hertz => Math.Abs(band.Peak - hertz) <= 1);

        int found = Enumerable
            .Range(1, 6)
            .Count(person => Bands(SharedData.Flicker(person, "2", "3", "4")).Take(1).Any(IsAtARate));

        Assert.InRange(found, 5, 6);
    }

    [SharedFact]
    public void Narrow_bands_let_Best_win_where_bands_matter()
    {
        double Flicker(BandMethod method) =>
            Enumerable
                .Range(1, 6)
                .Average(person =>
                    MethodCatalog
                        .Create(method)
                        .Test(SharedData.Flicker(person, "1", "2", "3", "4").Input(), new Validation(SplitBy.Recording))
                        .Accuracy
                );

        double best = Flicker(BandMethod.Best);

        Assert.InRange(best, 0.69, 1);
        Assert.InRange(best - Flicker(BandMethod.Matched), 0.1, 1);
    }

    private static Epoch[] Planted(int seed, params (double Low, double High)[] bands)
    {
        var settings = new SimulationSettings
        {
            Bands = bands,
            ChannelCount = 8,
            SampleRate = 128,
        };
        return Simulator.Create(settings, new WorkContext(seed)).Trials();
    }

    /// <summary>A person at rest, and then with a rhythm at 20 Hz on the first channel.</summary>
    private static IEnumerable<Epoch> TwoRecordings(int person) =>
        Enumerable
            .Range(0, 2)
            .SelectMany(state =>
            {
                const int Length = 128 * 30;
                float[] rhythm = Make.Sine(20, 128, Length, amplitude: state);
                float[] first =
                [
                    .. Make.Noise(Length, (4 * person) + state).Zip(rhythm, (noise, wave) => noise + wave),
                ];
                return Make.Recording(128, first, Make.Noise(Length, (4 * person) + state + 2))
                    .With(parts => parts with { Subject = $"P{person}", Label = state == 0 ? "rest" : "task" })
                    .Split(SplitSettings.DefaultWindows);
            });

    private static ProfileSummary Summary(Epoch[] trials) => new Profiler().Summarize(trials.Set(), Make.Work);

    private static FoundBand[] Bands(Epoch[] trials) => Summary(trials).Bands;

    private static double Overlap(FoundBand[] named, (double Low, double High) planted)
    {
        double shared = named.Sum(band =>
            Math.Max(0, Math.Min(band.High, planted.High) - Math.Max(band.Low, planted.Low))
        );
        return shared / (named.Sum(band => band.High - band.Low) + planted.High - planted.Low - shared);
    }
}
