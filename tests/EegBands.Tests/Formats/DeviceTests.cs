using static System.FormattableString;

namespace EegBands.Tests;

public class DeviceTests : FileTest
{
    private const int Rows = 1000;

    private static readonly Dictionary<string, Func<int, byte[]>> Exports = new()
    {
        ["cyton"] = rows => BrainFlow(rows, 250, 8, "0\t0\t1\t192" + Zeros(9)),
        ["daisy"] = rows => BrainFlow(rows, 125, 16, "0\t0\t1\t192" + Zeros(9)),
        ["wifi"] = rows => BrainFlow(rows, 1000, 8, "0\t0\t1\t192" + Zeros(9)),
        ["ganglion"] = rows => BrainFlow(rows, 200, 4, "0\t0\t1" + Zeros(5)),
        ["muse"] = rows => BrainFlow(rows, 256, 4, "0"),
        ["crown"] = rows => BrainFlow(rows, 256, 8, "0"),
        ["brainbit"] = rows => BrainFlow(rows, 250, 4, "0\t0\t0\t0\t90"),
        ["neurosity"] = rows =>
            Table("", rows, t => $"{t % 32}, {Eeg(t, 256, 8)}, {Cue(t, 256, "")}, {1700000000000 + (t * 1000 / 256)}"),
        ["emotivpro"] = rows =>
            Table(
                "title:a, headset type:INSIGHT, sampling rate:eeg_128;mot_32, version:2.2\n"
                    + "Timestamp,EEG.Counter,EEG.AF3,EEG.Pz,EEG.Battery,MarkerIndex,MarkerValueInt,CQ.AF3,POW.AF3.Alpha\n",
                rows,
                t => $"{1.7e9 + (t / 128.0):F6},{t % 128},{Eeg(t, 128, 2)},4,{Cue(t, 128, "")},{Cue(t, 128, "")},4,"
            ),
        ["testbench"] = rows =>
            Table(
                "title:a, recorded:01.02.15 10.00.00, sampling:128, subject:b, "
                    + "labels:COUNTER INTERPOLATED AF3 F7 RAW_CQ GYROX GYROY MARKER SYNC, chan:9, units:emotiv\n",
                rows,
                t => $"{t % 129},0,{Eeg(t, 128, 2)},500,1700,1701,{Cue(t, 128, "0")},0"
            ),
        ["mindmonitor"] = rows =>
            Table("TimeStamp,Alpha_TP9,RAW_TP9,RAW_AF7,Battery,Elements\n", rows, MindMonitorRows),
        ["unicorn"] = rows =>
            Table(
                "EEG 1,EEG 2,EEG 3,EEG 4,EEG 5,EEG 6,EEG 7,EEG 8,Accelerometer X,Battery Level,Counter,"
                    + "Validation Indicator,Trigger\n",
                rows,
                t => $"{Eeg(t, 250, 8)},0.1,93.3,{t},1,{Cue(t, 250, "0")}"
            ),
        ["openvibe"] = rows =>
            Table("Time:256Hz,Epoch,C3,C4,Event Id,Event Date,Event Duration\n", rows, t =>
                $"{t / 256.0},{t / 32},{Eeg(t, 256, 2)},{(Cue(t, 256, "") is "" ? ",," : $"{Cue(t, 256, "")},{t / 256},0")}"
            ),
    };

    public static TheoryData<string, double, string> Devices =>
        new()
        {
            { "cyton", 250, "Ch1 Ch2 Ch3 Ch4 Ch5 Ch6 Ch7 Ch8" },
            { "daisy", 125, string.Join(' ', Enumerable.Range(1, 16).Select(c => $"Ch{c}")) },
            { "wifi", 1000, "Ch1 Ch2 Ch3 Ch4 Ch5 Ch6 Ch7 Ch8" },
            { "ganglion", 200, "Ch1 Ch2 Ch3 Ch4" },
            { "muse", 256, "TP9 AF7 AF8 TP10" },
            { "crown", 256, "CP3 C3 F5 PO3 PO4 F6 C4 CP4" },
            { "brainbit", 250, "T3 T4 O1 O2" },
            { "neurosity", 256, "CP3 C3 F5 PO3 PO4 F6 C4 CP4" },
            { "emotivpro", 128, "AF3 Pz" },
            { "testbench", 128, "AF3 F7" },
            { "mindmonitor", 256, "TP9 AF7" },
            { "unicorn", 250, "Fz C3 Cz C4 Pz PO7 Oz PO8" },
            { "openvibe", 256, "C3 C4" },
        };

    internal static byte[] Export(string device, int rows) => Exports[device](rows);

    [Theory]
    [MemberData(nameof(Devices))]
    public void An_export_has_its_EEG_its_rate_and_its_markers(string device, double rate, string eeg)
    {
        Recording recording = Import(Export(device, 4 * (int)rate));

        Assert.Equal(eeg, EegOf(recording));
        Assert.Equal(rate, recording.SampleRate);
        Assert.Equal(4, Assert.Single(recording.Segments).Duration);
        Assert.Equal(["1@1", "2@3"], recording.Markers.Select(marker => marker.ToString().Replace("/Marker/", "")));
        Expect.Close(Make.Sine(10, rate, 4 * (int)rate, 20), recording.GetSamples(eeg.Split(' ')[0]), 1e-3);
    }

    [Theory]
    [InlineData("cyton")]
    [InlineData("neurosity")]
    [InlineData("emotivpro")]
    [InlineData("unicorn")]
    [InlineData("openvibe")]
    public void An_export_reads_alike_after_a_German_spreadsheet_saved_it(string device)
    {
        Recording original = Import(Export(device, Rows));
        string text = System.Text.Encoding.UTF8.GetString(Export(device, Rows)).Replace(',', ';').Replace('\t', ';');
        string saved = System
            .Text.RegularExpressions.Regex.Replace(text, @"(?<=\d)\.(?=\d)", ",")
            .Replace("\n", "\r\n");

        Recording again = Import([0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes(saved)]);

        Assert.Equal(original.Channels, again.Channels);
        Assert.Equal(original.Samples, again.Samples);
        Assert.Equal(original.Markers, again.Markers);
    }

    [Fact]
    public void A_layout_that_was_assumed_is_named()
    {
        Import(Export("cyton", Rows));

        Expect.Warning("BrainFlow (Cyton), at 250 Hz", Warnings);
    }

    [Fact]
    public void A_renamed_electrode_still_answers_to_its_heading()
    {
        Recording recording = Import(Export("unicorn", Rows));

        Assert.All(["C3", "EEG 2", "2"], name => Assert.Equal(1, ChannelSelector.Find(recording.Channels, name)));
    }

    [Theory]
    [InlineData(true, "Fp1 Fp2 F3 F4 C3 C4 O1 O2")]
    [InlineData(false, "Ch1 Ch2 Ch3 Ch4 Ch5 Ch6 Ch7 Ch8")]
    public void Neuroelectrics_is_in_nanovolts_and_named_by_its_info_file(bool hasInfo, string names)
    {
        if (hasInfo)
        {
            IEnumerable<string> montage = names.Split(' ').Select((name, c) => $"\tChannel {c + 1}: {name}\n");
            Write("a.info", Bytes.Text($"Number of EEG channels: 8\nEEG sampling rate: 500\n{string.Concat(montage)}"));
        }

        byte[] easy = Table("", Rows, t =>
            $"{t % 7 * 1000}{Zeros(7)}\t0\t0\t9800\t{Cue(t, 500, "0")}\t{1724760000000 + (2 * t)}"
        );
        Recording recording = Import(Write("a.easy", easy));

        Assert.Equal((names, 500.0), (EegOf(recording), recording.SampleRate));
        Expect.Close([0, 1, 2], recording.Samples[0][..3], 1e-6f);
        Assert.Equal([new Marker(1, 0, "1")], recording.Markers);
    }

    [Fact]
    public void OpenViBE_events_that_share_a_row_keep_their_own_times()
    {
        Recording recording = Import(
            Bytes.Text(
                "Time:8Hz,Epoch,O1,Event Id,Event Date,Event Duration\n"
                    + "5,0,1.5,,,\n5.125,0,2.5,770:781,5.125:5.2,0:2\n5.25,0,1.5,,,\n"
            )
        );

        Assert.Equal(["770", "781"], recording.Markers.Select(marker => marker.Label));
        Expect.Close(
            [0.125, 0, 0.2, 2],
            recording.Markers.SelectMany(m => new[] { m.Onset, m.Duration }),
            absolute: 1e-9
        );
    }

    [Fact]
    public void The_end_of_an_Emotiv_interval_is_no_second_marker()
    {
        static string Mark(int t) =>
            t switch
            {
                128 => "1,7",
                384 => "-1,7",
                _ => ",",
            };
        byte[] text = Table("Timestamp,EEG.Counter,EEG.AF3,MarkerIndex,MarkerValueInt\n", Rows, t =>
            $"{t / 128.0},{t},{Eeg(t, 128, 1)},{Mark(t)}"
        );

        Assert.Equal([new Marker(1, 2, "7")], Import(text).Markers);
    }

    [Fact]
    public void Columns_without_names_are_known_by_their_values()
    {
        float[] noise = Make.Noise(Rows);
        byte[] text = Table("a,b,c,d,e,f,g,h\n", Rows, t =>
            $"{noise[t]},{t % 256},{Cue(t, 250, "0")},{90 - (t / 400)},{0.01 * noise[t]},{0.6 + (0.01 * noise[t])},0.8,{Eeg(t, 250, 1)}"
        );

        Recording recording = Import(text, new ImportOptions { SampleRate = 250 });

        Assert.Equal("a h", EegOf(recording));
        Assert.Equal(["1@1", "2@3"], recording.Markers.Select(marker => marker.ToString()));
        Expect.Warning("b (a counter or clock), c (codes or states), d (codes or states), e (motion)", Warnings);
    }

    [Fact]
    public void A_marker_row_of_a_MATLAB_array_is_not_EEG()
    {
        double[] values =
        [
            .. Make.Noise(Rows).Select(x => (double)x),
            .. Enumerable.Range(0, Rows).Select(t => t / 250 % 2.0),
        ];

        Recording recording = Import(Bytes.Mat(false, ("x", new MatArray([Rows, 2], values)), ("fs", 250)));

        Assert.Equal("Ch1", EegOf(recording));
        Assert.Equal([new Marker(1, 1, "1"), new Marker(3, 1, "1")], recording.Markers);
    }

    [Fact]
    public void Flat_and_railed_electrodes_stay_EEG()
    {
        float[] noise = Make.Noise(Rows);
        byte[] text = Table("a,b,c,C3\n", Rows, t => $"{noise[t]},0,{(t < 600 ? 187500 : noise[t])},{t / 500}");

        Assert.Equal("a b c C3", EegOf(Import(text, new ImportOptions { SampleRate = 250 })));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("LOC ROC-A1", ChannelKind.Eog)]
    [InlineData("CHIN1 LAT1", ChannelKind.Emg)]
    [InlineData("OSAT PR IBI Bursts Suppr Event INTERPOLATED RAW_CQ SYNC CQ_AF3 TIME_STAMP_s", ChannelKind.Other)]
    [InlineData("PO7 POz FCz E12 A1 Ch3 LPA FT9 P3-REF MCx", ChannelKind.Eeg)]
    public void Clinical_and_headset_channels_are_known_by_name(string labels, ChannelKind kind) =>
        Assert.All(labels.Split(' '), label => Assert.Equal(kind, ChannelNames.GuessKind(label, "uV")));

    [Theory]
    [InlineData("timestamp,C3\n", 1700000000000, 4)]
    [InlineData("timestamp,C3\n", 1700000000000000, 4000)]
    [InlineData("", 1700000000000, 4)]
    public void Unix_times_give_the_rate_in_any_unit(string header, long first, int step) =>
        Assert.Equal(250, Import(Table(header, Rows, t => $"{first + (t * step)},{Eeg(t, 250, 1)}")).SampleRate);

    [Fact]
    public void A_spreadsheets_error_is_named_with_its_line() =>
        Expect.Error(Problem.DamagedFile, "Line 2 has '#DIV/0!'", () =>
            Import(Table("Time,C3,C4\n#DIV/0!,0.5,1.5\n", 20, t => $"{t * 0.004},{Eeg(t, 250, 2)}"))
        );

    [Theory]
    [InlineData("a.cnt", "", "read_raw_cnt")]
    [InlineData("a.eeg", "EEG-1100A V01.00", "Nihon Kohden")]
    [InlineData("a.bin", "* MICROMED  Brain-Quick file *", "Micromed")]
    [InlineData("a.nedf", "", "read_raw_nedf")]
    public void A_format_that_is_known_and_not_read_is_named(string name, string start, string words) =>
        Expect.Error(Problem.UnknownFormat, words, () =>
            Import(Write(name, [.. Bytes.Text(start), 1, 2, 3, .. new byte[600]]))
        );

    [SharedTheory]
    [InlineData("bci2000/eeg1_1.dat", 160, 64, 19696, 15, -16.21851)]
    [InlineData("brainflow/cyton.csv", 250, 8, 3108, 0, 0)]
    [InlineData("fieldtrip/CNT_epoched_v7.mat", 400, 124, 24, 3, 60.59265)]
    [InlineData("fieldtrip/CNT_raw_v73.mat", 400, 124, 2001, 0, 74.18823)]
    [InlineData("fif/test_bin_raw.fif", 1000, 32, 7900, 10, -23.5)]
    [InlineData("neuroelectrics/demo_recording.easy", 500, 8, 5000, 3, -9.614)]
    [InlineData("unicorn/artefacts.csv", 250, 8, 1792, 0, 4594.135)]
    public void Real_files_of_devices_read(string path, double rate, int eeg, int samples, int markers, double first)
    {
        Recording recording = SharedData.Import($"devices/{path}");

        int[] channels = ChannelSelector.Select(recording.Channels, null, path);
        Assert.Equal((rate, eeg, samples), (recording.SampleRate, channels.Length, recording.SampleCount));
        Assert.Equal(markers, recording.Markers.Count);
        Assert.Equal(first, recording.Samples[channels[0]][0], 1e-3);
    }

    private static string EegOf(Recording recording) =>
        string.Join(' ', recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg));

    private static byte[] Table(string header, int rows, Func<int, FormattableString> row) =>
        Bytes.Text(header + string.Concat(Enumerable.Range(0, rows).Select(t => Invariant(row(t)) + "\n")));

    private static string Zeros(int count) => string.Concat(Enumerable.Repeat("\t0", count));

    private static string Eeg(int t, double rate, int channels, char separator = ',') =>
        string.Join(
            separator,
            Enumerable.Range(0, channels).Select(c => Invariant($"{c + (20 * double.SinPi(20 * t / rate)):F4}"))
        );

    /// <summary>1 at 1 s, and 2 at 3 s.</summary>
    private static string Cue(int t, int rate, string idle) =>
        t == rate || t == 3 * rate ? $"{1 + (t / rate / 2)}" : idle;

    /// <summary>Stamped on arrival, ten samples at a time.</summary>
    private static byte[] BrainFlow(int rows, int rate, int channels, string extras) =>
        Table("", rows, t =>
            $"{t % 256}\t{Eeg(t, rate, channels, '\t')}\t{extras}\t{1.7e9 + (t / 10 * 10.0 / rate):F6}\t{Cue(t, rate, "0")}"
        );

    private static FormattableString MindMonitorRows(int t)
    {
        string stamp = Invariant($"{new DateTime(2020, 1, 1).AddSeconds(t / 12 * 12 / 256.0):yyyy-MM-dd HH:mm:ss.fff}");
        string eventRow = Cue(t, 256, "") is "" ? "" : $"{stamp},,,,,/Marker/{Cue(t, 256, "")}\n";
        return $"{eventRow}{stamp},0.5,{Eeg(t, 256, 2)},90";
    }
}
