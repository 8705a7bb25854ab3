using System.Text;

namespace EegBands.Tests;

public class TextTests : FileTest
{
    private const string Samples = "Time,C3,Öz,Marker\n0,1.5,-2,\n0.02,1250.25,3,go\n0.04,,4.5,\n0.06,7,0.125,\n";
    private const string Events = "Onset,Duration,Label\n0.5,1.25,Tür\n2,0,right hand\n";
    private const string Bands = "Channel,Low,High\nC3,8.5,12\nÖz,13,30.25\n";

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["plain"] = Encoding.UTF8.GetBytes,
        ["byte-order mark"] = text => [0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 unmarked"] = Encoding.BigEndianUnicode.GetBytes,
        ["code page"] = Encoding.Latin1.GetBytes,
        ["CRLF"] = text => Edit(text, "\n", "\r\n"),
        ["CR"] = text => Edit(text, "\n", "\r"),
        ["tabs"] = text => Edit(text, ",", "\t"),
        ["bars"] = text => Edit(text, ",", "|"),
        ["spaces after commas"] = text => Edit(text, ",", ", "),
        ["German"] = text => Edit("sep=;\n" + text.Replace(',', ';'), ".", ","),
        ["German in quotes"] = text =>
            Edit(
                $"\"{text.Replace(",", "\",\"", StringComparison.Ordinal).Replace('.', ',').TrimEnd()}\"",
                "\n",
                "\"\n\""
            ),
        ["thousands"] = text => Edit(text.Replace(',', ';').Replace('.', ','), "1250", "1.250"),
        ["title and comments"] = text =>
            Encoding.UTF8.GetBytes($"Start of session 2, \"Anna\n# made 2026-01-02\n\n{text}# end\n"),
        ["empty rows"] = text => Edit(",,,\n" + text, "\n", "\n\n,,\n"),
        ["trailing separators"] = text => Edit(text, "\n", ",,\n"),
        ["capitals"] = text =>
            Encoding.UTF8.GetBytes(
                text[..text.IndexOf('\n', StringComparison.Ordinal)].ToUpperInvariant()
                    + text[text.IndexOf('\n', StringComparison.Ordinal)..]
            ),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Recordings_events_and_bands_read_the_same_in_every_form(string form)
    {
        Recording recording = Import(
            Forms[form](Samples),
            new ImportOptions { EventPath = Write("events.csv", Forms[form](Events)) }
        );

        Assert.Equal(
            [
                [1.5f, 1250.25f, float.NaN, 7],
                [-2, 3, 4.5f, 0.125f],
            ],
            new[] { recording.GetSamples("C3"), recording.GetSamples("öz") }
        );
        Assert.Equal((50, 2), (recording.SampleRate, recording.Channels.Count));
        Assert.Equal(
            [new Marker(0.02, 0, "go"), new Marker(0.5, 1.25, "Tür"), new Marker(2, 0, "right hand")],
            recording.Markers
        );
        Assert.Contains("lie outside the recording", Assert.Single(Warnings), StringComparison.Ordinal);
        Assert.Equal(
            ["C3", 8.5, 12.0, "Öz", 13.0, 30.25],
            UserTable
                .Read(Write("bands.csv", Forms[form](Bands)), ["Low"], ["Channel"], ["Low", "High"], Assert.Fail)
                .SelectMany(row => row.Where(cell => cell.Key != UserTable.Line).Select(cell => cell.Value))
        );
    }

    [Theory]
    [InlineData("1.5 2\n  3\t4\n")]
    [InlineData("1,5;2\n3;4")]
    [InlineData("1,5 2,0\n3,0 4,0")]
    [InlineData("# C3,C4\n1.5,2\n3,4")]
    [InlineData("C3,C4\nmV,mV\n0.0015,0.002\n0.003,0.004")]
    [InlineData("C3 [mV];C4 (V)\n1.5e-3;2e-6\n0.003;4E-06")]
    public void Headers_units_and_time_may_be_absent_or_anywhere(string text) =>
        Expect.Close(
            [1.5f, 3, 2, 4],
            Import(Bytes.Text(text), new ImportOptions { SampleRate = 100 }).Samples.SelectMany(channel => channel),
            1e-6
        );

    [Fact]
    public void A_row_of_units_may_hold_a_percent_sign()
    {
        Recording recording = Import(Bytes.Text("C3,Charge\nuV,%\n1,99\n2,98"), new ImportOptions { SampleRate = 100 });

        Assert.Equal([ChannelKind.Eeg, ChannelKind.Other], recording.Channels.Select(channel => channel.Kind));
        Assert.Equal([1f, 2], recording.Samples[0]);
    }

    [Theory]
    [InlineData("Time,C3", "{0:0.000}", 256, 256)]
    [InlineData("Time (ms),C3", "{0:0.0000}", 0.25, 250)]
    [InlineData("Timestamp,C3", "2026-01-02 10:00:{0:00.000}", 100, 100)]
    [InlineData("t,C3", "{0:0.000000}", 199.9, 199.9)]
    public void A_time_column_gives_the_rate(string header, string format, double perUnit, double rate)
    {
        string rows = string.Concat(
            Enumerable
                .Range(0, 600)
                .Select(t =>
                    string.Format(System.Globalization.CultureInfo.InvariantCulture, $"\n{format},1", t / perUnit)
                )
        );

        Recording recording = Import(Bytes.Text(header + rows));

        Assert.Equal(rate, recording.SampleRate, 1e-4);
        Assert.Single(recording.Segments);
    }

    [Fact]
    public void A_jump_in_time_is_a_gap_and_a_class_column_gives_markers_that_last()
    {
        Recording recording = Import(
            Bytes.Text(
                "time,C3,class\n"
                    + string.Concat(Enumerable.Range(0, 20).Select(t => $"{(t < 12 ? t : t + 88)}e-2,1,{t / 12}.0\n"))
            )
        );

        Assert.Equal([(0, 12), (1, 8)], recording.Segments.Select(segment => (segment.Onset, segment.SampleCount)));
        Assert.Equal([new Marker(0, 0.12, "0"), new Marker(1, 0.08, "1")], recording.Markers);
    }

    [Fact]
    public void Text_in_another_code_page_is_pointed_out()
    {
        Import(
            CodePagesEncodingProvider
                .Instance.GetEncoding(1251)!
                .GetBytes(Samples.Replace("go", "влево", StringComparison.Ordinal))
        );

        Expect.Warning("Save it as UTF-8", Warnings);
    }

    [Fact]
    public void Our_own_CSV_reads_back()
    {
        Recording person = Make.Person(trials: 2)
            .With(parts => parts with { Markers = [.. parts.Markers, new Marker(2, 0, "=a,\"b\"")] });
        using (var exporter = new RecordingExporter(Path.Join(Folder, "a.csv"), overwrite: false))
        {
            exporter.Write(person, Make.Work);
        }

        Recording read = Import(Path.Join(Folder, "a.csv"));

        Assert.Equal(person.Samples, read.Samples);
        Assert.Equal(person.Markers, read.Markers);
        Assert.Equal(
            person.Channels.Select(channel => (channel.Name, channel.Kind)),
            read.Channels.Select(channel => (channel.Name, channel.Kind))
        );
    }

    [Fact]
    public void OpenBCI_and_muse_lsl_take_their_rate_from_the_header_and_not_from_bursty_stamps()
    {
        Recording openBci = Import(
            Bytes.Text(
                "%OpenBCI Raw EXG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n"
                    + "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Timestamp, Marker Channel\n0, 1.5, 2, 0.1, 1000, 0\n1, 3, 4, 0.1, 1000, "
                    + "2.0\n2, 5, 6, 0.1, 1030, 0\n"
            )
        );
        Recording muse = Import(
            Bytes.Text("timestamps,TP9,AF7,Right AUX,Marker0\n5.000,1,2,3,0\n5.000,1,2,3,1\n5.047,1,2,3,0\n")
        );

        Assert.Equal((250, 256), (openBci.SampleRate, muse.SampleRate));
        Assert.Equal(
            [
                [1, 2],
                [0, 1],
            ],
            new[] { openBci, muse }.Select(one => ChannelSelector.Select(one.Channels, null, ""))
        );
        Assert.Equal([new Marker(0.004, 0, "2"), new Marker(1 / 256.0, 0, "1")], openBci.Markers.Concat(muse.Markers));
    }

    [Fact]
    public void A_trial_a_line_is_read_with_the_class_first()
    {
        Recording ia = Import(
            Bytes.Text(
                string.Concat(
                    Enumerable.Range(0, 2).Select(y => $"{y}.0 {string.Join(' ', Enumerable.Range(y, 5376))}\n")
                )
            )
        );
        Recording own = Import(
            Bytes.Text("up,1,2,3,4\ndown,5,6,7,8\n"),
            new ImportOptions
            {
                Layout = DataLayout.TrialPerRow,
                ChannelCount = 2,
                SampleRate = 2,
            }
        );

        Assert.Equal(
            [("0", 896f, 3.5), ("1", 897, 3.5)],
            ia.Trials().Select(trial => (trial.Label, trial.GetSamples("A2")[0], trial.End))
        );
        Assert.Equal(
            [
                [1, 2, 5, 6],
                [3, 4, 7, 8],
            ],
            own.Samples
        );
        Assert.Equal(["up", "down"], own.Markers.Select(marker => marker.Label));
    }

    [Theory]
    [InlineData(
        "TimeStamp,Delta_TP9\n2017-11-02 12:33:05.090,0.3\n2017-11-02 12:33:06.102,0.4\n2017-11-02 12:33:07.114,0.2",
        "not raw EEG"
    )]
    [InlineData("C3,C4\n1,2\n", "-SampleRate")]
    [InlineData("1,5\n2,25\n", "one number or two")]
    [InlineData("t;C3\n0;1,234\n1;12\n", "decimals or thousands")]
    [InlineData("t,C3\n0,1\n0.1,2\n0.2,3\n0.3,oops\n0.4,1\n0.5,1\n0.6,1\n0.7,1\n", "Line 5 has 'oops'")]
    [InlineData("t,C3,C4\n0,1,1\n0.1,2\n0.2,3,1\n0.3,3,1\n", "Line 3 has fewer")]
    [InlineData("t,C3,C4\n0,#DIV/0!,1.5\n0.1,2,1\n0.2,3,1\n0.3,3,1\n", "Line 2 has '#DIV/0!'")]
    [InlineData("Dear Anna,\nsee you at 5.\n", "no table of numbers")]
    public void What_is_ambiguous_or_no_EEG_is_named(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<EegException>(() => Import(Bytes.Text(text))).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("sample,value\n25,7")]
    [InlineData("latency\ttype\n26\t7")]
    [InlineData("Onset (ms);Event\n500;7")]
    [InlineData("Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\nMk1=Stimulus,7,26,1,0")]
    public void Events_may_be_timed_in_any_unit(string events) =>
        Assert.Contains(
            new Marker(0.5, 0, "7"),
            Import(
                Bytes.Text(Samples),
                new ImportOptions { EventPath = Write("events.txt", Bytes.Text(events)) }
            ).Markers
        );

    private static byte[] Edit(string text, string from, string to) =>
        Encoding.UTF8.GetBytes(text.Replace(from, to, StringComparison.Ordinal));
}
