using CsCheck;

namespace EegBands.Tests;

public class TriggerTests : FileTest
{
    private const int Rate = 256;
    private const int Healthy = 0x100000;

    private static readonly int[] Eeg = [.. Make.Sine(10, Rate, 8 * Rate, 100).Select(x => (int)x)];

    /// <summary>Eight seconds at the idle value, but for values that last from a sample on for so many.</summary>
    internal static int[] Words(int idle, params (int Sample, int Length, int Value)[] pulses)
    {
        int[] words = [.. Enumerable.Repeat(idle, 8 * Rate)];
        Array.ForEach(pulses, pulse => words.AsSpan(pulse.Sample, pulse.Length).Fill(pulse.Value));
        return words;
    }

    [Fact]
    public void Any_value_can_be_idle()
    {
        int[] words = Words(0xFE00, (256, 4, 0xFE01), (512, 28, 0xFF00), (768, 4, 0xFE02), (1024, 26, 0xFF00));
        string[] expected = ["65025@1", "65280@2", "65026@3", "65280@4"];

        Assert.Equal(expected, MarkersOf(Import(Bdf(words))));
        Assert.Equal(expected, Live(words, [100]));
    }

    [Fact]
    public void Codes_that_are_held_are_not_taken_for_idle() =>
        Assert.Equal(["1@2", "2@7"], MarkersOf(Import(Bdf(Words(1, (256, 256, 0), (1792, 256, 2))))));

    [Fact]
    public void Lines_that_settle_a_sample_apart_give_one_marker_whatever_the_blocks()
    {
        int[] words = Words(
            0,
            (256, 1, 1),
            (257, 5, 3),
            (262, 1, 2),
            (768, 6, 3),
            (1024, 1, 4),
            (1280, 1, 1),
            (1281, 1, 2)
        );
        string[] expected = ["3@1", "3@3", "4@4", "1@5", "2@5.00390625"];

        Assert.Equal(expected, MarkersOf(Import(Bdf(words))));
        Expect.ForAll(Gen.Int[1, 300].Array[1, 4], sizes => Assert.Equal(expected, Live(words, sizes)), 5);
    }

    [Fact]
    public void A_pause_of_ActiView_begins_a_segment()
    {
        Recording recording = Import(Bdf(Words(0, (0, 256, 0x10000), (1024, 256, 0x10000))));

        Assert.Equal([0, 4], recording.Segments.Select(segment => segment.Onset));
        Assert.Empty(recording.Markers);
        Expect.Warning("ActiView was paused", Warnings);
    }

    [Fact]
    public void An_event_that_high_lines_hide_gets_the_mask_offered() =>
        Expect.Error(Problem.EventNotFound, "-TriggerMask 0xFF.", () =>
            Import(Bdf(Words(0xFF00, (256, 4, 0xFF03)))).Split(new SplitSettings { Events = [new("3")], End = 1 })
        );

    [Theory]
    [InlineData("0 255 -32768 32767", -32768, 257)]
    [InlineData("-200 200 -32768 32767", 0, 1)]
    public void A_trigger_channel_gives_its_codes_whether_scaled_or_not(string ranges, int zero, int step)
    {
        int[] counts = Words(zero, (256, 4, zero + step), (512, 4, zero + (2 * step)));

        Recording recording = Import(
            new EdfBuilder().Add("C3", Rate, Eeg).Add("Trigger", Rate, counts, "", ranges).Build()
        );

        Assert.Equal(["1@1", "2@2"], MarkersOf(recording));
        Assert.Equal(2, recording.GetSamples("Trigger").Max());
    }

    [Fact]
    public void An_analogue_trigger_input_gives_no_markers_and_says_so()
    {
        Recording recording = Import(new EdfBuilder().Add("C3", Rate, Eeg).Add("TRIG", Rate, Eeg).Build());

        Assert.Empty(recording.Markers);
        Assert.Equal(recording.Samples[0], recording.Samples[1]);
        Expect.Warning("TRIG changes all the time", Warnings);
    }

    [Fact]
    public void A_trigger_column_of_text_may_be_analogue_or_rest_at_any_number()
    {
        string Text(int[] triggers) =>
            "C3;Trigger\n" + string.Join('\n', Eeg.Zip(triggers, (x, code) => $"{x};{code}"));
        var options = new ImportOptions { SampleRate = Rate };

        Assert.Equal(["3@1"], MarkersOf(Import(Bytes.Text(Text(Words(255, (256, 4, 3)))), options)));
        Assert.Empty(Import(Bytes.Text(Text(Eeg)), options).Markers);
        Expect.Warning("Trigger changes all the time", Warnings);
    }

    [Fact]
    public void Emotivs_EDF_is_read_with_its_markers_and_a_word_on_its_version()
    {
        byte[] file = new EdfBuilder().Add("AF3", Rate, Eeg).Add("MARKER", Rate, Words(0, (256, 1, 11))).Build();
        "20160817"u8.CopyTo(file);

        Assert.Equal(["11@1"], MarkersOf(Import(file)));
        Expect.Warning("'20160817'", Warnings);
    }

    [Fact]
    public void Microvolts_that_are_labelled_volts_are_doubted_and_can_be_corrected()
    {
        byte[] file = new EdfBuilder().Add("C3", Rate, Eeg, "V").Build();

        Import(file);
        Expect.Warning("not plausible", Warnings);
        Assert.Equal(Eeg.Max(), Import(file, new ImportOptions { Unit = "uV" }).Samples[0].Max());
    }

    [Fact]
    public void An_XDF_trigger_channel_gives_markers_and_heartbeats_and_cameras_do_not()
    {
        const string Channels =
            "<desc><channels><channel><label>In</label><type>Trigger</type></channel></channels></desc>";
        int[] codes = Words(0, (256, 4, 7));
        byte[] file = Bytes.Xdf(
            Bytes.XdfHeader(1, "Amp", "EEG", 2, Rate, "float32", Channels),
            Bytes.XdfHeader(2, "RR", "HRV", 1, 0, "float32"),
            Bytes.XdfHeader(3, "Camera", "VideoRaw", 19200, 30, "int8"),
            Bytes.XdfSamples(1, [.. codes.Select((code, t) => ((double?)t / Rate, Bytes.Of<float>(code, Eeg[t])))]),
            Bytes.XdfSamples(2, (2, Bytes.Of(812f))),
            Bytes.XdfSamples(3, (2, new byte[19200]))
        );

        Assert.Equal(["7@1"], MarkersOf(Import(file)));
        Assert.Empty(Warnings);
    }

    private static byte[] Bdf(int[] words) =>
        new EdfBuilder { IsBdf = true }
            .Add("C3", Rate, Eeg)
            .Add("Status", Rate, [.. words.Select(word => word | Healthy)], "Boolean")
            .Build();

    private static IEnumerable<string> MarkersOf(Recording recording) =>
        recording.Markers.Select(marker => marker.ToString());

    private static string[] Live(int[] words, int[] sizes)
    {
        var decoder = new TriggerDecoder(TriggerDecoder.AllLines, Rate);
        IEnumerable<Recording> blocks = Make.Recording(Rate, [.. words.Select(word => (float)word)]).ToStream(sizes);
        IEnumerable<TriggerLevel> triggers = blocks.SelectMany(block => decoder.Add(block.Samples[0]));
        return [.. triggers.Select(one => new Marker((double)one.Sample / Rate, 0, $"{one.Value}").ToString())];
    }
}
