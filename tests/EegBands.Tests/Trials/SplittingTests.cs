using CsCheck;

namespace EegBands.Tests;

public class SplittingTests
{
    private static readonly Recording Person = Make.Person(trials: 12);

    [Theory]
    [InlineData(false, 2.0)]
    [InlineData(true, null)]
    [InlineData(true, 1.0)]
    public void A_stream_in_any_blocks_gives_the_epochs_of_the_file(bool atMarkers, double? window)
    {
        var settings = new SplitSettings
        {
            Events = atMarkers ? [new EventClass("*")] : null,
            Start = atMarkers ? -1 : 0,
            Window = window,
            Step = 0.7,
        };
        static object Content(Epoch epoch) =>
            (epoch.Label, epoch.Trial, epoch.Time, string.Join(' ', epoch.GetSamples("C4")));

        Expect.ForAll(
            Gen.Int[1, 900].Array[1, 6],
            sizes =>
            {
                var splitter = new RecordingSplitter(settings);
                Epoch[] live = [.. Person.ToStream(sizes).SelectMany(block => splitter.Split(block, Make.Work))];
                Assert.Equal(Person.Split(settings).Select(Content), live.Select(Content));
            },
            8
        );
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_missing_event_or_duration_is_named()
    {
        Recording instant = Person.With(parts => parts with { Markers = [new Marker(1, 0, "7")] });

        Expect.Error(Problem.EventNotFound, "Left (6), Right (6)", () =>
            Person.Split(new SplitSettings { Events = [new("Up")] })
        );
        Expect.Error(Problem.InvalidSetting, "-End", instant.Trials);
    }

    [Fact]
    public void Large_amplitudes_are_rejected()
    {
        float[] samples = Make.Noise(400);
        samples[150] = 500;

        Assert.Equal(
            [0, 2, 3],
            Make.Recording(100, samples)
                .Split(new SplitSettings { Window = 1, RejectAbove = 100 })
                .Select(epoch => epoch.Onset)
        );
    }

    [Fact]
    public void Recordings_are_cut_at_frequent_markers_and_otherwise_into_labelled_windows()
    {
        var work = new WorkContext();
        Recording[] unmarked =
        [
            .. new[] { "Rest", "Task" }.Select(label =>
                Person.With(parts => parts with { Markers = [], Label = label })
            ),
        ];

        Assert.Equal(12, new TrialInput([Person], []).Classes(work).Count);
        Assert.Equal(["Rest", "Task"], new TrialInput(unmarked, []).Classes(work).Classes);
        Assert.Equal(
            2,
            work.TakeWarnings().Count(warning => warning.StartsWith("Assumed the classes", StringComparison.Ordinal))
        );
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void Flat_and_missing_channels_are_named_and_left_out()
    {
        var work = new WorkContext();
        Recording recording = Make.Recording(
            100,
            Make.Noise(900),
            new float[900],
            [.. Enumerable.Repeat(float.NaN, 900)]
        );

        Assert.Equal(["E1"], new TrialInput([recording], []).Windows(work).Channels);
        Expect.Warning("E2, E3", work.TakeWarnings());
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void The_odd_recording_is_named()
    {
        Recording slow = Person
            .Filter(new FilterSettings { Resample = 100 })
            .With(parts => parts with { Name = "odd" });
        Recording narrow = Make.Person(channels: 3).With(parts => parts with { Name = "odd" });
        TrialSet Pool(Recording odd) => new TrialInput([odd, Person, Make.Person(seed: 1)], []).Classes(Make.Work);

        Expect.Error(Problem.IncompatibleRecordings, "odd is sampled at 100 Hz", () => Pool(slow));
        Expect.Error(Problem.IncompatibleRecordings, "odd has other channels", () => Pool(narrow));
    }
}
