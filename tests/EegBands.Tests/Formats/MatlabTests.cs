namespace EegBands.Tests;

public class MatlabTests : FileTest
{
    internal static byte[] Eeglab(bool compressed, object data, int trials = 1, bool flat = false)
    {
        (string, object)[] fields =
        [
            ("nbchan", 2),
            ("srate", 2),
            ("pnts", 6 / trials),
            ("trials", trials),
            ("subject", "P3"),
            ("data", data),
            (
                "chanlocs",
                new[] { Bytes.Struct(("labels", "C3"), ("type", "")), Bytes.Struct(("labels", "Eye"), ("type", "EOG")) }
            ),
            (
                "event",
                new[]
                {
                    Bytes.Struct(("type", 7), ("latency", 2), ("duration", 2)),
                    Bytes.Struct(("type", "boundary"), ("latency", 3.5), ("duration", 9)),
                }
            ),
        ];
        return flat ? Bytes.Mat(compressed, fields) : Bytes.Mat(compressed, ("EEG", Bytes.Struct(fields)));
    }

    internal static byte[] Bbci { get; } =
        Bytes.Mat(
            false,
            ("cnt", MatArray.Counting(50, 2)),
            (
                "mrk",
                Bytes.Struct(
                    ("pos", MatArray.Row(1, 11, 21)),
                    ("y", MatArray.Row(2, 1, double.NaN)),
                    ("className", new object[] { "right", "foot" })
                )
            ),
            ("nfo", Bytes.Struct(("fs", 100), ("clab", new object[] { "C3", "C4" })))
        );

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(true, false, true)]
    [InlineData(true, true, false)]
    public void An_EEGLAB_set_is_read_with_or_without_its_fdt_and_breaks_at_boundaries(
        bool compressed,
        bool hasFdt,
        bool flat
    )
    {
        Write("a.fdt", Bytes.Of([.. Enumerable.Range(0, 12).Select(i => (float)i)]));

        Recording recording = Import(Eeglab(compressed, hasFdt ? "a.fdt" : MatArray.Counting(2, 6), flat: flat));

        Assert.Equal(
            [
                [0, 2, 4, 6, 8, 10],
                [1, 3, 5, 7, 9, 11],
            ],
            recording.Samples
        );
        Assert.Equal([new Marker(0.5, 1, "7")], recording.Markers);
        Assert.Equal([3, 3], recording.Segments.Select(segment => segment.SampleCount));
        Assert.Equal(("P3", ChannelKind.Eog), (recording.Subject, recording.Channels[1].Kind));
    }

    [Fact]
    public void EEGLAB_epochs_become_segments() =>
        Assert.Equal(
            [0, 2, 3, 4],
            Import(Eeglab(true, MatArray.Counting(2, 2, 3), trials: 3)).Segments.Select(segment => segment.FirstSample)
        );

    [Fact]
    public void Version_7_3_is_read()
    {
        Recording recording = Import(Path.Join(ModelFixtureTests.Folder, "eeglab-v73.set"));

        Assert.Equal(
            [
                [0, 2, 4, 6, 8, 10],
                [1, 3, 5, 7, 9, 11],
            ],
            recording.Samples
        );
        Assert.Equal([new Marker(0.5, 0, "left"), new Marker(2, 0, "right")], recording.Markers);
        Assert.Equal(["C3", "C4"], recording.Channels.Select(channel => channel.Name));
    }

    [Fact]
    public void The_Berlin_layout_is_scaled_and_takes_its_withheld_labels_from_another_file()
    {
        string labels = Write("true.mat", Bytes.Mat(true, ("test_idx", 3), ("true_y", MatArray.Row(2, 1, 1))));

        Recording recording = Import(Bbci);

        Assert.Equal([5, 5.1f], recording.GetSamples("C4")[..2]);
        Assert.Equal(
            [new Marker(0, 0, "foot"), new Marker(0.1, 0, "right"), new Marker(0.2, 0, "unlabelled")],
            recording.Markers
        );
        Assert.Equal(
            ["foot", "right", "right"],
            Import(Bbci, new ImportOptions { EventPath = labels }).Markers.Select(marker => marker.Label)
        );
    }

    [Fact]
    public void Keirn_and_Aunons_cells_become_a_recording_each()
    {
        object[] Trial(string task) => ["subject 1", task, "trial 1", MatArray.Counting(7, 5)];

        Recording[] recordings = RecordingImporter.Import(
            Write(
                "eegdata.mat",
                Bytes.Mat(true, ("data", new object[] { Trial("baseline"), Trial("rotation") }), ("readme", "text"))
            ),
            new ImportOptions(),
            Make.Work
        );

        Assert.Equal(
            [("subject 1", "baseline", 250), ("subject 1", "rotation", 250)],
            recordings.Select(one => (one.Subject, one.Label, one.SampleRate))
        );
        Assert.Equal([6, 13, 20, 27, 34], recordings[1].GetSamples("EOG"));
        Assert.NotEqual(recordings[0].Lineage.Fingerprint, recordings[1].Lineage.Fingerprint);
    }

    [Theory]
    [InlineData(DataLayout.ChannelsBySamplesByTrials, new float[] { 1, 3, 5, 7, 9, 11 })]
    [InlineData(DataLayout.SamplesByChannelsByTrials, new float[] { 2, 3, 8, 9 })]
    [InlineData(DataLayout.TrialsByChannelsBySamples, new float[] { 2, 8, 3, 9 })]
    [InlineData(DataLayout.TrialsBySamplesByChannels, new float[] { 6, 8, 10, 7, 9, 11 })]
    public void Any_array_of_trials_is_read_by_its_layout(DataLayout layout, float[] second)
    {
        byte[] file = Bytes.Mat(
            false,
            ("s", Bytes.Struct(("X", MatArray.Counting(2, 3, 2)), ("Fs", 10))),
            ("y", new object[] { "a", "b" })
        );

        Recording recording = Import(
            file,
            new ImportOptions
            {
                Variable = "s.X",
                LabelVariable = "y",
                Layout = layout,
            }
        );

        Assert.Equal(second, recording.Samples[1]);
        Assert.Equal(["a", "b"], recording.Trials().Select(trial => trial.Label));
    }

    [Fact]
    public void A_matrix_has_time_along_its_longer_side_and_says_what_it_lacks()
    {
        byte[] file = Bytes.Mat(
            false,
            ("a", MatArray.Counting(2, 5)),
            ("b", MatArray.Counting(5, 2)),
            ("y", MatArray.Row(1, 1, 2, 2, 2))
        );
        var options = new ImportOptions
        {
            Variable = "b",
            SampleRate = 1,
            LabelVariable = "y",
            ChannelNames = ["C3", "C4"],
        };

        Assert.Equal([1, 3, 5, 7, 9], Import(file, options with { Variable = "a" }).GetSamples("C4"));
        Assert.Equal([new Marker(0, 2, "1"), new Marker(2, 3, "2")], Import(file, options).Markers);
        Expect.Error(Problem.InvalidSetting, "a (2x5), b (5x2)", () => Import(file));
        Expect.Error(Problem.InvalidSetting, "-SampleRate", () => Import(file, options with { SampleRate = null }));
    }

    [Fact]
    public void Deep_nesting_and_a_compression_bomb_are_refused()
    {
        object nested = Enumerable.Range(0, 40).Aggregate((object)1, (inner, _) => new[] { inner });

        Expect.Error(Problem.LimitExceeded, "nested", () => Import(Bytes.Mat(false, ("a", nested))));
        Expect.Error(Problem.LimitExceeded, "inflate", () =>
            Import(Bytes.Mat(true, ("a", new string('x', 20_000_000))))
        );
    }
}
