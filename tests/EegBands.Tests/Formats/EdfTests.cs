using System.Text;

namespace EegBands.Tests;

public class EdfTests : FileTest
{
    private static readonly int[] Ramp = [.. Enumerable.Range(0, 40)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Counts_are_scaled_by_the_ranges_and_the_format_is_told_from_the_content(bool bdf)
    {
        Recording recording = Import(
            new EdfBuilder { IsBdf = bdf, RecordDuration = "0.5" }
                .Add("EEG C3..", 2, [-100, 0, 50, 100], "uV", "0 10 -100 100")
                .Build()
        );

        Assert.Equal([0, 5, 7.5f, 10], recording.GetSamples("c3"));
        Assert.Equal(
            (4, "C3", "EEG C3.."),
            (recording.SampleRate, recording.Channels[0].Name, recording.Channels[0].StoredName)
        );
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("V", 1e6)]
    [InlineData("mV", 1e3)]
    [InlineData("nV", 1e-3)]
    [InlineData("uV", 1)]
    [InlineData("µV", 1)]
    [InlineData("Î¼V", 1)]
    [InlineData("\u0083ÊV", 1)]
    public void Voltages_become_microvolts(string unit, double factor)
    {
        Recording recording = Import(new EdfBuilder().Add("C3", 1, [2], unit).Build());

        Assert.Equal((float)(2 * factor), recording.GetSamples("C3")[0]);
        Assert.Equal("µV", recording.Channels[0].Unit);
    }

    [Fact]
    public void An_unknown_unit_is_kept_with_a_warning_until_it_is_named()
    {
        byte[] file = new EdfBuilder().Add("C3", 1, [2], "adu").Build();

        Assert.Equal("adu", Import(file).Channels[0].Unit);
        Expect.Warning("-Unit", Warnings);
        Assert.Equal(2000, Import(file, new ImportOptions { Unit = "mV" }).GetSamples("C3")[0]);
    }

    [Theory]
    [InlineData("-1", 0, 40, "not closed")]
    [InlineData("4", 7, 30, "cut short")]
    [InlineData("99999999", 0, 40, "cut short")]
    [InlineData("2", 0, 40, "longer than")]
    public void A_wrong_record_count_is_repaired_with_a_warning(string count, int bytesCut, int samples, string words)
    {
        Recording recording = Import(
            new EdfBuilder { RecordCountText = count }
                .Add("C3", 10, Ramp)
                .Build()[..^bytesCut]
        );

        Assert.Equal(Ramp.Take(samples).Select(x => (float)x), recording.GetSamples("C3"));
        Expect.Warning(words, Warnings);
    }

    [Fact]
    public void Repeated_labels_and_an_unusable_range_do_not_block_the_other_channels()
    {
        Recording recording = Import(
            new EdfBuilder().Add("C3", 1, [1]).Add("C3", 1, [2]).Add("C4", 1, [3], "uV", "0 0 5 5").Build()
        );

        Assert.Equal(["C3", "C3_2", "C4"], recording.Channels.Select(channel => channel.Name));
        Assert.Equal([1, 2, 3], recording.Samples.Select(channel => channel[0]));
        Assert.Equal(ChannelKind.Other, recording.Channels[2].Kind);
        Expect.Warning("unusable", Warnings);
    }

    [Fact]
    public void Annotations_are_read_from_several_channels_in_either_encoding_and_count_from_a_subsecond_start()
    {
        Recording recording = Import(
            new EdfBuilder { Variant = "EDF+C", Patient = "P07 F X X" }
                .Add("C3", 20, Ramp)
                .Annotate(Encoding.UTF8, "+0.25||#+0.75~1.5|Tür|zwei|#", "+1.25||#")
                .Annotate(Encoding.Latin1, "", "+1.5|Öl|#")
                .Build()
        );

        Assert.Equal(
            [new Marker(0.5, 1.5, "Tür"), new Marker(0.5, 1.5, "zwei"), new Marker(1.25, 0, "Öl")],
            recording.Markers
        );
        Assert.Equal("P07", recording.Subject);
    }

    [Fact]
    public void Annotations_alone_in_a_file_are_read()
    {
        Recording recording = Import(
            new EdfBuilder { Variant = "EDF+C", RecordDuration = "0" }
                .Annotate(Encoding.UTF8, "+0||#+30~60|Sleep|#")
                .Build()
        );

        Assert.Equal([new Marker(30, 60, "Sleep")], recording.Markers);
        Expect.Warning("no signals", Warnings);
    }

    [Fact]
    public void Gaps_become_segments_that_no_window_or_trial_crosses()
    {
        Recording recording = Import(
            new EdfBuilder { Variant = "EDF+D" }
                .Add("C3", 10, Ramp)
                .Annotate(Encoding.UTF8, "+0||#", "+1||#+1.5~1|A|#", "+10||#+10.5~1|A|#", "+11||#")
                .Build()
        );

        Assert.Equal([(0, 2), (10, 2)], recording.Segments.Select(segment => (segment.Onset, segment.Duration)));
        Assert.Equal(
            [0, 10],
            recording.Split(new SplitSettings { Window = 1.5, Step = 1 }).Select(window => window.Onset)
        );
        Assert.Equal(25, Assert.Single(recording.Trials()).GetSamples("C3")[0]);
    }

    [Fact]
    public void Mixed_rates_keep_the_EEG_rate_and_the_others_can_be_asked_for()
    {
        byte[] file = new EdfBuilder().Add("C3", 10, Ramp).Add("ECG", 20, [.. Ramp, .. Ramp]).Build();

        Assert.Equal(10, Import(file).SampleRate);
        Expect.Warning("ECG (20 Hz)", Warnings);
        Assert.Equal(20, Import(file, new ImportOptions { Channels = ["ecg"] }).SampleRate);
    }

    [Fact]
    public void From_and_To_cut_inside_records_and_shift_the_markers()
    {
        Recording recording = Import(
            new EdfBuilder { Variant = "EDF+C" }
                .Add("C3", 10, Ramp)
                .Annotate(Encoding.UTF8, "+0||#+0.1|early|#", "+1||#+2|A|#", "+2||#", "+3||#")
                .Build(),
            new ImportOptions { From = 0.5, To = 2.3 }
        );

        Assert.Equal(Ramp[5..23].Select(x => (float)x), recording.GetSamples("C3"));
        Assert.Equal([new Marker(1.5, 0, "A")], recording.Markers);
    }

    [Fact]
    public void Resampling_while_reading_equals_resampling_afterwards()
    {
        byte[] file = new EdfBuilder().Add("C3", 250, [.. Make.Noise(5000).Select(x => (int)(1000 * x))]).Build();

        Assert.Equal(
            Import(file).Filter(new FilterSettings { Resample = 160 }).Samples,
            Import(file, new ImportOptions { Resample = 160 }).Samples
        );
    }

    [Theory]
    [InlineData(0x0000, 0xFFFF)]
    [InlineData(0x00FF, 0xFFFF)]
    [InlineData(0xFFFF, 0xFFFF)]
    [InlineData(0x1200, 0x00FF)]
    public void Status_gives_a_marker_at_each_change_to_a_value_other_than_idle(int idle, int mask)
    {
        int stuck = idle & ~mask;
        int[] words =
        [
            .. new[] { idle, stuck | 7, stuck | 7, idle, idle, stuck | 7, stuck | 9, idle }.Select(value =>
                value | 0x900000
            ),
        ];

        Recording recording = Import(
            new EdfBuilder { IsBdf = true }
                .Add("C3", 4, Ramp[..8])
                .Add("Status", 4, words, "Boolean", "-1 1 -8388608 8388607")
                .Build(),
            new ImportOptions { TriggerMask = mask }
        );

        Assert.Equal([new Marker(0.25, 0, "7"), new Marker(1.25, 0, "7"), new Marker(1.5, 0, "9")], recording.Markers);
        Assert.Equal(words.Select(word => (float)word), recording.GetSamples("Status"));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Status_warns_of_CMS_and_battery()
    {
        Import(
            new EdfBuilder { IsBdf = true }
                .Add("C3", 2, [0, 0])
                .Add("Status", 2, [0x900000, 0xC00000])
                .Build()
        );

        Expect.Warning("CMS was out of range for 50.0 %", Warnings);
        Expect.Warning("battery", Warnings);
    }

    [Fact]
    public void Damage_is_named()
    {
        byte[] good = new EdfBuilder().Add("C3", 10, Ramp).Build();

        Expect.Error(Problem.DamagedFile, "empty", () => Import([]));
        Expect.Error(Problem.DamagedFile, "signal header", () => Import(good[..300]));
        Expect.Error(Problem.DamagedFile, "no whole data record", () => Import(good[..515]));
        Expect.Error(Problem.DamagedFile, "record duration is 'soon'", () => Import(
                new EdfBuilder { RecordDuration = "soon" }
                    .Add("C3", 10, Ramp)
                    .Build()
            ));
        Expect.Error(Problem.UnknownFormat, "EDF", () => Import([1, 2, 3, 0, 0, 7]));
        Expect.Error(Problem.ChannelNotFound, "Its channels are: C3", () =>
            Import(good, new ImportOptions { Channels = ["C9"] })
        );
        Expect.Error(Problem.NotEnoughData, "ends at 4 s", () => Import(good, new ImportOptions { From = 9 }));
    }
}
