using static EegBands.Tests.Bytes;

namespace EegBands.Tests;

public class LayoutTests : FileTest
{
    internal static byte[] FieldTrip =>
        Mat(
            false,
            (
                "data",
                Struct(
                    ("trial", new object[] { MatArray.Counting(2, 4), MatArray.Counting(2, 3) }),
                    ("time", new object[] { MatArray.Row(-0.1, 0, 0.1, 0.2), MatArray.Row(0, 0.1, 0.2) }),
                    ("label", new object[] { "C3", "C4" }),
                    ("trialinfo", new MatArray([2, 1], [1, 2])),
                    ("sampleinfo", new MatArray([2, 2], [1, 2, 4, 4]))
                )
            )
        );

    internal static byte[] Bnci => Mat(false, ("data", new object[] { BnciRun(3, 0), BnciRun(3, 1) }));

    /// <summary>Two epochs of C3 and C4, from a sample before their events.</summary>
    internal static byte[] FifEpochs =>
        FifBytes.File(
            FifBytes.Block(
                100,
                FifBytes.Info(
                    [FifBytes.Channel("C3"), FifBytes.Channel("C4")],
                    FifBytes.Block(359, FifBytes.Text(3507, "C4"))
                ),
                FifBytes.Block(
                    373,
                    FifBytes.Block(
                        361,
                        FifBytes.Integers(3561, 10, 0, 1, 50, 0, 2),
                        FifBytes.Text(206, "left:1;right:2")
                    ),
                    FifBytes.Integers(208, -1),
                    FifBytes.Tag(
                        302,
                        0x40000004,
                        [.. FifBytes.Big<float>(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), .. FifBytes.Big(3, 2, 2, 3)]
                    )
                )
            )
        );

    /// <summary>
    /// StimulusCode takes nine bits from the second bit on, and is 300 in the second and third frames.
    /// </summary>
    internal static byte[] Bci2000(int repeats = 1)
    {
        const string Header =
            "BCI2000V= 1.1 HeaderLen= 400 SourceCh= 2 StatevectorLen= 3 DataFormat= int16\r\n"
            + "[ State Vector Definition ]\r\nRunning 1 0 0 0\r\nStimulusCode 9 0 0 1\r\n[ Parameter Definition ]\r\n"
            + "Source float SamplingRate= 10Hz\r\nSource list ChannelNames= 2 C3 Left%20ear\r\n"
            + "Source list SourceChGain= 2 0.5 0.002mV\r\nSource list SourceChOffset= { a b } 2 0\r\n";
        byte[] Frame(int t) => [.. Of((short)(2 * t), (short)t), .. Of(t is 1 or 2 ? 601 : 1)[..3]];
        return [.. Text(Header.PadRight(400)), .. Enumerable.Range(0, 4 * repeats).SelectMany(t => Frame(t % 4))];
    }

    [Fact]
    public void FieldTrip_trials_become_segments_with_their_classes_at_time_zero()
    {
        Recording recording = Import(FieldTrip);

        Assert.Equal(10, recording.SampleRate);
        Assert.Equal([1, 3, 5, 7, 1, 3, 5], recording.GetSamples("C4"));
        Assert.Equal([4, 3], recording.Segments.Select(segment => segment.SampleCount));
        Assert.Equal([new Marker(0.1, 0.3, "1"), new Marker(0.4, 0.3, "2")], recording.Markers);
        Expect.Warning("1 of its 2 trials overlap", Warnings);
    }

    [Fact]
    public void BNCI_runs_become_recordings_with_their_classes_and_artefacts()
    {
        Recording[] runs = RecordingImporter.Import(Write("A01.mat", Bnci), new ImportOptions(), Make.Work);

        Assert.Equal(["A01 run 1", "A01 run 2"], runs.Select(run => run.Name));
        Assert.Equal([new Marker(0, 0, "right"), new Marker(0.016, 0, "left")], runs[1].Markers);
        Assert.Equal([0, 1], runs.Select(run => run.Parts.Rejected.Count));
        Assert.Equal([8, 9], runs[0].Samples[1][..2]);
    }

    [Fact]
    public void The_eye_channels_of_the_competitions_sets_are_not_EEG()
    {
        Recording recording = Import(Mat(false, ("data", BnciRun(6, 0))));

        Assert.Equal(["C3", "Cz", "C4"], recording.Channels.Where(c => c.Kind == ChannelKind.Eeg).Select(c => c.Name));
        Expect.Warning("BCI Competition IV", Warnings);
    }

    [Fact]
    public void A_variable_may_lie_in_a_cell_or_be_a_cell_of_trials()
    {
        Assert.Equal(250, Import(Bnci, new ImportOptions { Variable = "data{2}.X" }).SampleRate);
        Assert.Equal(2, Import(Bnci, new ImportOptions { Variable = "data{2}" }).Markers.Count);
        Expect.Error(Problem.InvalidSetting, "data{1}: X, trial", () =>
            Import(Bnci, new ImportOptions { Variable = "data{3}.X" })
        );

        Recording trials = Import(
            FieldTrip,
            new ImportOptions
            {
                Variable = "data.trial",
                LabelVariable = "data.trialinfo",
                SampleRate = 10,
            }
        );
        Assert.Equal([new Marker(0, 0.4, "1"), new Marker(0.4, 0.3, "2")], trials.Markers);
    }

    [Fact]
    public void An_array_beside_cells_and_a_small_one_are_not_guessed_to_be_the_EEG()
    {
        byte[] beside = Mat(
            false,
            ("runs", new object[] { MatArray.Counting(2, 900) }),
            ("rt", MatArray.Counting(1, 200)),
            ("fs", 10)
        );
        byte[] small = Mat(false, ("scores", MatArray.Counting(2, 3)), ("fs", 10));

        Assert.All([beside, small], file => Expect.Error(Problem.InvalidSetting, "-Variable", () => Import(file)));
    }

    [Fact]
    public void BCI2000_has_its_gains_offsets_names_and_stimuli()
    {
        Recording recording = Import(Bci2000());

        Assert.Equal([-1, 0, 1, 2], recording.GetSamples("C3"));
        Expect.Close([0, 2, 4, 6], recording.GetSamples("Left ear"), 1e-5f);
        Assert.Equal([new Marker(0.1, 0.2, "300")], recording.Markers);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_hidden_channel_of_a_V_Amp_is_passed_over()
    {
        Write("v.eeg", Of<float>(1, 10, 99, 2, 20, 99));
        string header =
            "Brain Vision V-Amp Data Header File Version 1.0\n[Common Infos]\nDataFile=v.eeg\nNumberOfChannels=2\n"
            + "SamplingInterval=4000\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\nCh1=C3\nCh2=C4\n";

        Assert.Equal(
            [
                [1, 2],
                [10, 20],
            ],
            Import(Write("v.ahdr", Text(header))).Samples
        );
    }

    [Fact]
    public void FIF_epochs_keep_their_events_names_and_bad_channels()
    {
        Recording recording = Import(FifEpochs);

        Expect.Close([1, 2, 3, 7, 8, 9], recording.GetSamples("C3"), 1e-5f);
        Assert.Equal([new Marker(0.1, 0.2, "left"), new Marker(0.4, 0.2, "right")], recording.Markers);
        Assert.Equal(2, recording.Segments.Count);
        Assert.True(recording.Channels[1].IsBad);
    }

    private static Dictionary<string, object> BnciRun(int channels, int artefact) =>
        Struct(
            ("X", MatArray.Counting(8, channels)),
            ("trial", MatArray.Row(1, 5)),
            ("y", MatArray.Row(2, 1)),
            ("fs", 250),
            ("classes", new object[] { "left", "right" }),
            ("artifacts", MatArray.Row(artefact, 0))
        );
}
