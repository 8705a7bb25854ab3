using System.Text;

namespace EegBands.Tests;

public class BrainVisionTests : FileTest
{
    internal const string Markers =
        "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
        + "Mk1=New Segment,,1,1,0\nMk2=Stimulus,S  1,2,1,0\nMk3=New Segment,,3,1,0\nMk4=Comment,ä\\1 b,3,2,0\n";

    internal static string Header(
        string format = "INT_16",
        string orientation = "MULTIPLEXED",
        string data = "a.eeg"
    ) =>
        $"Brain Vision Data Exchange Header File Version 1.0\r\n; comment\r\n[Common Infos]\r\nDataFile={data}\r\nMarkerFile=a.vmrk\r\n"
        + $"DataFormat={(format == "ASCII" ? "ASCII" : "BINARY")}\r\nDataOrientation={orientation}\r\nNumberOfChannels=2\r\nSamplingInterval=250000\r\n"
        + $"[Binary Infos]\r\nBinaryFormat={format}\r\n[ASCII Infos]\r\nDecimalSymbol=,\r\nSkipLines=1\r\nSkipColumns=1\r\n"
        + "[Channel Infos]\r\nCh1=C3,,0.5,µV\r\nCh2=Öz,,,mV\r\n";

    [Theory]
    [InlineData("INT_16", "MULTIPLEXED")]
    [InlineData("INT_16", "VECTORIZED")]
    [InlineData("INT_32", "MULTIPLEXED")]
    [InlineData("IEEE_FLOAT_32", "VECTORIZED")]
    [InlineData("ASCII", "MULTIPLEXED")]
    [InlineData("ASCII", "VECTORIZED")]
    public void Every_format_and_orientation_is_read_with_a_blank_resolution_as_one(string format, string orientation)
    {
        int[] values = orientation == "VECTORIZED" ? [-2, 4, 6, 8, 1, 2, 3, 4] : [-2, 1, 4, 2, 6, 3, 8, 4];
        Write(
            "a.eeg",
            format switch
            {
                "INT_16" => Bytes.Of([.. values.Select(x => (short)x)]),
                "INT_32" => Bytes.Of(values),
                "ASCII" => Bytes.Text(
                    "title\n"
                        + string.Join(
                            '\n',
                            values
                                .Chunk(orientation == "VECTORIZED" ? 4 : 2)
                                .Select(row => $"x  {string.Join(",0 ", row)}")
                        )
                ),
                _ => Bytes.Of([.. values.Select(x => (float)x)]),
            }
        );
        Write("a.vmrk", Bytes.Text(Markers));

        Recording recording = Import(Write("a.vhdr", Bytes.Text(Header(format, orientation))));

        Assert.Equal(
            [
                [-1, 2, 3, 4],
                [1000, 2000, 3000, 4000],
            ],
            recording.Samples
        );
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void Markers_count_from_one_and_new_segments_break_in_any_code_page(string encoding)
    {
        Write("a.eeg", new byte[16]);
        Write("a.vmrk", Encoding.GetEncoding(encoding).GetBytes(Markers));

        Recording recording = Import(Write("a.vhdr", Encoding.GetEncoding(encoding).GetBytes(Header())));

        Assert.Equal([new Marker(0.25, 0, "S  1"), new Marker(0.5, 0.5, "ä, b")], recording.Markers);
        Assert.Equal([2, 2], recording.Segments.Select(segment => segment.SampleCount));
        Assert.Equal(("µV", "Öz"), (recording.Channels[0].Unit, recording.Channels[1].Name));
        Assert.Single(recording.Split(new SplitSettings { Events = [new("S 1")], End = 0.25 }));
    }

    [Fact]
    public void A_renamed_set_without_markers_and_cut_short_is_read_with_warnings()
    {
        Write("b.eeg", new byte[15]);

        Assert.Equal(3, Import(Write("b.vhdr", Bytes.Text(Header()))).SampleCount);
        Assert.All(["renamed", "no markers", "cut short"], (string words) => Expect.Warning(words, Warnings));
        Expect.Error(Problem.UnknownFormat, "Import the .vhdr", () => Import(Path.Join(Folder, "b.eeg")));
    }

    [Theory]
    [InlineData("../outside.eeg")]
    [InlineData(@"..\outside.eeg")]
    [InlineData("{0}/outside.eeg")]
    public void A_header_cannot_lead_out_of_its_folder(string data)
    {
        Write("outside.eeg", new byte[16]);
        Directory.CreateDirectory(Path.Join(Folder, "inner"));

        Expect.Error(Problem.FileNotFound, "not in its folder", () =>
            Import(
                Write("inner/a.vhdr", Bytes.Text(Header(data: data.Replace("{0}", Folder, StringComparison.Ordinal))))
            )
        );
    }

    [Fact]
    public void BIDS_tables_beside_a_recording_are_used_without_being_asked()
    {
        Write(
            "sub-07_task-a_channels.tsv",
            Bytes.Text("name\ttype\tstatus\nC3\tEEG\tbad\nC4\tEEG\tgood\nX\tEOG\tn/a\n")
        );
        Write(
            "sub-07_task-a_events.tsv",
            Bytes.Text("onset\tduration\ttrial_type\tvalue\n0.5\tn/a\tleft\t1\n1\t0.5\tn/a\t2\n")
        );

        Recording recording = Import(
            Write(
                "sub-07_task-a_eeg.edf",
                new EdfBuilder().Add("C3", 1, [1, 2]).Add("C4", 1, [1, 2]).Add("X", 1, [1, 2]).Build()
            )
        );

        Assert.Equal([new Marker(0.5, 0, "left"), new Marker(1, 0.5, "2")], recording.Markers);
        Assert.Equal([1], ChannelSelector.Select(recording.Channels, null, ""));
        Assert.Equal(("07", ChannelKind.Eog), (recording.Subject, recording.Channels[2].Kind));
        Expect.Warning("marked bad", Warnings);
    }
}
