namespace EegBands.Tests;

public sealed class CopyTests
{
    private static readonly Recording Original = Make.Person(trials: 24);

    private static readonly IMethod Classic = MethodCatalog.Create(BandMethod.Classic);

    public static TheoryData<string> Changes => [.. Copy.Changes.Keys];

    [Theory]
    [MemberData(nameof(Changes))]
    [Trait("Kind", Expect.Kernel)]
    public void A_copy_is_recognized_and_another_seed_is_not(string change)
    {
        TrialSet trials = Windows(Original).Set();
        Assert.True(Copies.Overlap(trials, Windows(Copy.Changes[change](Original).Saved())));
        Assert.False(Copies.Overlap(trials, Windows(Copy.Changes[change](Make.Person(trials: 24, seed: 1)).Saved())));
    }

    [Theory]
    [InlineData("none")]
    [InlineData("8-30 Hz, causal")]
    [InlineData("average reference")]
    [InlineData("cropped")]
    public void A_trial_and_its_copy_are_one_though_their_markers_differ(string change)
    {
        Recording copy = Copy.Changes[change](Original).Saved();
        Marker[] late = [.. copy.Markers.Select(marker => marker with { Onset = marker.Onset + 0.008 })];
        var work = new WorkContext();
        TrialSet trials = TrialPooling.Pool(
            [.. Trials(Original), .. Trials(copy.With(parts => parts with { Markers = late }))],
            null,
            work
        );
        Assert.Equal(24, new TrialGroups(trials).Runs.Length);
        Assert.Contains($"{Original.Name} and copy hold the same signal", Assert.Single(work.TakeWarnings()));
    }

    [Fact]
    public void Trials_saved_as_segments_in_another_order_find_their_twins()
    {
        Recording copy = Original.Segmented(3, [.. Original.Markers.Reverse()]).Saved();
        TrialSet trials = Trials(copy).Concat(Trials(Original)).Set();
        Assert.All(new TrialGroups(trials).Runs, run => Assert.Equal(2, run.Length));
    }

    [Fact]
    public void A_copy_under_other_classes_never_trains_for_its_original()
    {
        Marker[] relabelled = [.. Original.Markers.Select(marker => marker with { Label = $"other {marker.Label}" })];
        Recording copy = Original.Saved().With(parts => parts with { Markers = relabelled });
        var work = new WorkContext();
        var design = new TestDesign(Trials(Original).Concat(Trials(copy)).Input(), null, new TestSettings(), work);
        foreach (Fold fold in design.Folds)
        {
            Assert.Empty(fold.Train.Select(i => i % 24).Intersect(fold.Test.Select(i => i % 24)));
        }

        Expect.Warning("under different classes", work.TakeWarnings());
    }

    [Fact]
    public void Windows_of_a_copy_join_the_run_of_their_original()
    {
        Recording copy = Original.Part(20.3, 60).Saved().With(parts => parts with { Label = Original.Label });
        TrialSet trials = Windows(Original).Concat(Windows(copy)).Set();
        Assert.Single(new TrialGroups(trials).Runs);
        Assert.Equal(20.3, trials.Epochs.First(epoch => epoch.Recording == "copy").OriginalTime, 0.04);
    }

    [Fact]
    public void Test_data_are_optimistic_only_where_they_repeat_the_training_data()
    {
        Epoch[] copy = Trials(Copy.Changes["1-40 Hz and notch"](Original).Saved());
        TrialInput training = Trials(Original)[..12].Input();
        Assert.True(Classic.Test(training, testData: copy[11..].Input()).Optimistic);
        Assert.False(Classic.Test(training, testData: copy[12..].Input()).Optimistic);
    }

    [Fact]
    public void Bands_are_redone_or_optimistic_on_a_copy()
    {
        IMethod method = MethodCatalog.Create(BandMethod.Jm);
        TrialInput input = Trials(Original).Input();
        Band[] rows = SelectionOrigin.Select(method, input, input.Classes(Make.Work), Make.Work);
        Band[] mixed = [.. rows, .. Classic.Bands(input.Classes(Make.Work))];
        Epoch[] copy = Trials(Copy.Changes["100 Hz"](Original).Saved());
        Epoch[] other = Trials(Make.Person(trials: 24, seed: 1));

        Assert.Same(method, BandUse.Of(rows, copy, copy, false).Method);
        Assert.NotSame(method, BandUse.Of(rows, other, other, false).Method);
        Assert.NotNull(BandUse.Of(mixed, copy, copy, false).Optimism);
        Assert.Null(BandUse.Of(mixed, other, other, false).Optimism);
    }

    [Fact]
    public void A_recording_that_is_taken_for_the_copy_still_answers_to_its_own_source()
    {
        Epoch[] shorter = Trials(Original.Part(0, 60).Saved());
        DataSpans source = DataSpans.Parse(new DataSpans(shorter).ToString())!;
        TrialSet pooled = shorter.Concat(Trials(Original)).Set();
        Assert.True(source.Touches(pooled[0]));
    }

    [Theory]
    [InlineData("hum")]
    [InlineData("flicker")]
    [InlineData("flat")]
    [InlineData("missing")]
    [InlineData("repeated")]
    public void What_different_recordings_have_in_common_does_not_make_them_one(string kind)
    {
        const int Rate = 250;
        float[] tile = Make.Noise(2 * Rate, 99);
        float Sample(float noise, int channel, int t)
        {
            bool isAffected = t is > 10 * Rate and < 40 * Rate;
            float Wave(double hertz) => (channel + 1) * 30 * (float)double.SinPi(2 * hertz * t / Rate);
            return kind switch
            {
                "hum" => noise + (100 * Wave(50)),
                "flicker" => noise + Wave(13) + Wave(17) + Wave(21) + Wave(26),
                "flat" when isAffected => 0,
                "missing" when isAffected => float.NaN,
                "repeated" when isAffected => tile[(t + (channel * 77)) % tile.Length],
                _ => noise,
            };
        }

        SignalSketch Sketch(int person)
        {
            float[] Channel(int c) =>
                [
                    .. Make.Noise(60 * Rate, 1 + (1009 * person * person) + (c * c * 31))
                        .Select((x, t) => Sample(x, c, t)),
                ];
            Recording recording = Make.Recording(Rate, Channel(0), Channel(1), Channel(2));
            return new SignalSketch($"{person}", SignalCode.Of(recording, [0, 1, 2]));
        }

        Assert.All(SignalIndex.Match([.. Enumerable.Range(0, 6).Select(Sketch)], Make.Work), Assert.Empty);
    }

    [Fact]
    public void People_are_told_apart_by_their_data()
    {
        static Evaluation Result(Recording recording) => Classic.Test(Trials(recording).Input());
        static Recording Run1(Recording recording) => recording.With(parts => parts with { Name = "run1" });

        Evaluation[] namesakes = [Result(Run1(Original)), Result(Run1(Make.Person(trials: 24, seed: 1)))];
        var set = new ResultSet();
        Array.ForEach(namesakes, result => set.TryAdd(result));
        Expect.Error(Problem.InvalidInput, "same subject", () => Report.Write(set, Make.Work));
        Expect.Error(Problem.InvalidInput, "same subject", () => set.Draw(Make.Work));

        var same = new ResultSet();
        same.TryAdd(namesakes[0]);
        same.TryAdd(Result(Copy.Changes["8-30 Hz"](Original).Saved()));
        Assert.Contains("What to distrust", Report.Write(same, Make.Work));
    }

    [Fact]
    public void One_signal_under_two_subjects_gets_a_warning()
    {
        static Evaluation Result(Recording recording, string subject) =>
            Classic.Test(Trials(recording.With(parts => parts with { Subject = subject })).Input());

        var work = new WorkContext();
        People.WarnOfSharedData(
            [Result(Original, "A"), Result(Make.Person(trials: 24, seed: 1), "B"), Result(Original.Saved(), "C")],
            work
        );
        Assert.StartsWith("The subjects A and C have the same signal", Assert.Single(work.TakeWarnings()));
    }

    private static Epoch[] Windows(Recording recording) => recording.Split(new SplitSettings { Window = 2 });

    private static Epoch[] Trials(Recording recording) =>
        recording.Split(new SplitSettings { Events = [new EventClass("*")], End = 3 });
}
