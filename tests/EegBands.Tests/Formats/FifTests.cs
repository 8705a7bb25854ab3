using static System.FormattableString;
using static EegBands.Tests.FifBytes;

namespace EegBands.Tests;

public class FifTests : FileTest
{
    private static readonly byte[] OneChannel = Info([Channel("Cz")]);

    /// <summary>Starts at sample 20, and skips two buffers of three samples after the first.</summary>
    internal static byte[] Sample =>
        Raw(
            Info(
                [
                    Channel("MEG 0111", 1),
                    Channel("C3"),
                    Channel("C4"),
                    Channel("eye", 202),
                    Channel("STI 014", 3, 0.5f),
                ],
                Integers(204, 86400, 500000),
                Block(359, Text(3507, "C4:MEG 0111")),
                Block(106, Text(410, "P7")),
                Block(3810, Floats(3568, 2.1f, 3), Floats(3569, 2.2f, 3.1f), Text(206, "a{COLON}b:BAD_blink"))
            ),
            Integers(208, 20),
            Integers(300, 9, 1, -1, 0, 0, 9, 2, -2, 0, 5, 9, 3, -3, 0, 5),
            Integers(301, 2),
            Integers(300, 9, 4, -4, 0, 0, 9, 5, -5, 0, 7, 9, 6, -6, 0, 3)
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_recording_keeps_its_channels_gaps_markers_and_date(bool compressed)
    {
        Recording recording = Import(compressed ? Gzip(Sample) : Sample);

        Assert.Equal(
            [ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Eog, ChannelKind.Status],
            recording.Channels.Select(channel => channel.Kind)
        );
        Assert.Equal(["C4"], recording.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name));
        Expect.Close([2, 4, 6, 8, 10, 12], recording.Samples[0], 1e-5f);
        Expect.Close([0, 0.9], recording.Segments.Select(segment => segment.Onset), absolute: 1e-9);
        Assert.Equal(["0.1 5", "0.1 a:b", "1 7", "1.1 3"], MarkersOf(recording));
        Assert.Equal(1, Assert.Single(recording.Parts.Rejected).Onset);
        Assert.Equal(new DateTime(1970, 1, 2, 0, 0, 2, 500, DateTimeKind.Utc), recording.Parts.StartTime);
        Assert.Equal("P7", recording.Subject);
        Expect.Warning("Left out 1 MEG channel", Warnings);
    }

    [Fact]
    public void Every_sample_type_reads_alike()
    {
        Recording recording = Import(
            Raw(
                OneChannel,
                Tag(300, 2, Big<short>(1, -2)),
                Tag(300, 16, Big<short>(3, -4)),
                Integers(300, 5, -6),
                Floats(300, 7, -8),
                Tag(300, 5, Big(9.0, -10.5))
            )
        );

        Expect.Close([2, -4, 6, -8, 10, -12, 14, -16, 18, -21], recording.Samples[0], 1e-5f);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_unit_multiplier_is_applied_with_a_word()
    {
        Recording recording = Import(Raw(Info([Channel("Cz", calibration: 1, exponent: -6)]), Floats(300, 1, 5)));

        Expect.Close([2, 10], recording.Samples[0], 1e-5f);
        Expect.Warning("1e-6 was applied", Warnings);
    }

    [Fact]
    public void Volts_that_no_EEG_has_give_a_warning_and_yield_to_Unit()
    {
        byte[] file = Raw(Info([Channel("Cz", calibration: 1)]), Floats(300, 1, 5));

        Expect.Close([2e6f, 1e7f], Import(file).Samples[0], 1);
        Expect.Warning("not plausible", Warnings);
        Expect.Close([2, 10], Import(file, new ImportOptions { Unit = "uV" }).Samples[0], 1e-5f);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("a[1]_raw.fif", "a[1]-eve.fif")]
    [InlineData("a-raw.fif", "a-eve.fif")]
    [InlineData("a.fif", "a.eve")]
    [InlineData("a_raw.fif.gz", "a_raw-eve.fif")]
    public void An_event_file_beside_it_replaces_the_triggers_and_counts_from_the_acquisitions_zero(
        string name,
        string events
    )
    {
        bool isText = events.EndsWith(".eve", StringComparison.Ordinal);
        Write(events, isText ? Bytes.Text("20 2.0 0 0\n22 2.2 0 4 a note\n30 0 6\n") : Events("", 22, 0, 4, 30, 0, 6));

        Assert.Equal(["0.1 a:b", "0.2 4", "1 6"], MarkersOf(Import(Write(name, Sample))));
    }

    [Fact]
    public void EventPath_adds_named_events_and_warns_of_those_outside()
    {
        var options = new ImportOptions { EventPath = Write("other", Events("go:4", 21, 0, 5, 22, 0, 4, 900, 0, 4)) };

        Assert.Equal(["0.1 5", "0.1 a:b", "0.2 go", "1 7", "1.1 3", "88 go"], MarkersOf(Import(Sample, options)));
        Expect.Warning("1 of the 3 events", Warnings);
    }

    [Fact]
    public void An_event_file_is_skipped_beside_its_recording_and_refused_alone()
    {
        string events = Write("a-eve.fif", Events("", 22, 0, 4));
        Expect.Error(Problem.UnknownFormat, "-EventPath", () => Import(events));

        Write("a_raw.fif", Sample);
        AssertSkipped(events, "read with a_raw.fif");
    }

    [Fact]
    public void Split_files_are_read_as_one_from_the_first()
    {
        static byte[] Reference(int role, string name) => Block(118, Integers(115, role), Text(118, name));
        string first = Write("a.fif", Raw(OneChannel, Floats(300, 1, 2), Reference(2, "/elsewhere/a-1.fif")));
        Assert.Equal(2, Import(first).SampleCount);
        Expect.Warning("continues in 'a-1.fif'", Warnings);

        string second = Write("a-1.fif", Raw(OneChannel, Integers(208, 2), Reference(1, "a.fif"), Floats(300, 3)));
        Recording whole = Import(first);
        Expect.Close([2, 4, 6], whole.Samples[0], 1e-5f);
        Assert.Single(whole.Segments);
        AssertSkipped(second, "continues a.fif");
    }

    [Fact]
    public void Joined_recordings_become_segments()
    {
        byte[] joint = Block(
            3810,
            Floats(3568, 0.2f, 0.2f),
            Floats(3569, 0.2f, 0.2f),
            Text(206, "BAD boundary:EDGE boundary")
        );
        Recording recording = Import(Raw(Info([Channel("Cz")], joint), Floats(300, 1, 2, 3, 4, 5)));

        Assert.Equal([0, 2], recording.Segments.Select(segment => segment.FirstSample));
        Assert.Empty(recording.Markers);
    }

    [Fact]
    public void A_buffer_that_claims_more_than_the_file_holds_gives_what_is_there()
    {
        byte[] start = File([.. Integers(104, 100), .. OneChannel, .. Integers(104, 102)]);
        Recording recording = Import([.. start, .. Big(300, 4, int.MaxValue, 0), .. Big(1f, 2f), 0]);

        Expect.Close([2, 4], recording.Samples[0], 1e-5f);
        Expect.Warning("cut short", Warnings);
    }

    [Theory]
    [InlineData(107, "without a continuous recording")]
    [InlineData(104, "evoked")]
    public void Other_kinds_of_FIF_are_named(int block, string words) =>
        Expect.Error(Problem.UnknownFormat, words, () =>
            Import(File(Block(100, OneChannel, Block(103, Block(block)))))
        );

    [Fact]
    public void Complex_samples_are_refused() =>
        Expect.Error(Problem.UnknownFormat, "complex", () => Import(Raw(OneChannel, Tag(300, 20, new byte[8]))));

    [Fact]
    public void A_chain_of_tags_that_loops_is_refused() =>
        Expect.Error(Problem.DamagedFile, "chain of tags", () => Import(File(Big(108, 0, 0, 36))));

    // The values of the next two tests are what MNE-Python reads.
    [SharedFact]
    public void A_file_of_integers_with_triggers_matches_MNE()
    {
        Recording recording = Import(SharedData.Data("devices/fif/test_bin_raw.fif"));

        Assert.Equal((33, 7900, 1000), (recording.Channels.Count, recording.SampleCount, recording.SampleRate));
        Expect.Close([-18, -17.5f, -18.5f, 31.5f], [.. recording.Samples[1][..3], recording.Samples[1][^1]], 1e-4f);
        Assert.Equal(["0.486 253", "0.496 255", "1.769 254", "1.779 255"], MarkersOf(recording)[..4]);
        Assert.Equal(10, recording.Markers.Count);
        Assert.Equal("2013-11-14 06:02:08.815", Invariant($"{recording.Parts.StartTime:yyyy-MM-dd HH:mm:ss.fff}"));
        Assert.Empty(Warnings);
    }

    [SharedFact]
    public void A_flicker_recording_and_its_events_match_MNE()
    {
        Recording recording = Import(SharedData.Data("ssvep-exo/subject01/record-[2012.07.06-19.02.16]_raw.fif"));

        Assert.Equal((8, 57024, 256), (recording.Channels.Count, recording.SampleCount, recording.SampleRate));
        Expect.Close([-12012.197f, -708.3004f], [recording.Samples[1][0], recording.Samples[1][^1]], 0.01f);
        Assert.True(recording.Parts.Positions["O1"] is { X: > -0.4 and < -0.2, Y: < -0.9 });
        Assert.Equal(32, recording.Markers.Count);
        Assert.Equal(new Marker(3965 / 256.0, 0, "1"), recording.Markers[0]);
        Assert.Equal(new Marker(55549 / 256.0, 0, "2"), recording.Markers[^1]);
        Expect.Warning("not plausible", Warnings);
    }

    private static string[] MarkersOf(Recording recording) =>
        [
            .. recording
                .Markers.Select(marker => Invariant($"{marker.Onset} {marker.Label}"))
                .Order(StringComparer.Ordinal),
        ];

    private static void AssertSkipped(string path, string words)
    {
        var work = new WorkContext();
        Assert.Empty(RecordingImporter.Import(path, new ImportOptions(), work));
        Expect.Warning(words, work.TakeWarnings());
    }
}
