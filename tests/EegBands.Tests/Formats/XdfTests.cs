namespace EegBands.Tests;

public class XdfTests : FileTest
{
    // The EEG's clock is 100 s behind the recorder's, and the markers' is 50 s ahead. The EEG pauses for 5 s after its
    // 20th sample.
    internal static byte[] Sample { get; } =
        Bytes.Xdf(
            Bytes.XdfHeader(
                1,
                "Amp",
                "EEG",
                2,
                10,
                "float32",
                "<desc><channels><channel><label>C3</label><unit>millivolts</unit></channel><channel><label>E</label><type>EOG</type></channel></channels></desc>"
            ),
            Bytes.XdfHeader(2, "Cues", "Markers", 1, 0, "string"),
            Bytes.XdfHeader(3, "Gaze", "Gaze", 1, 5, "int16"),
            Bytes.XdfChunk(4, 1, Bytes.Of(0.0, 100)),
            Bytes.XdfChunk(4, 2, Bytes.Of(150.0, -50)),
            Bytes.XdfSamples(2, (151.5, [1, 4, .. "left"u8]), (158.5, [1, 5, .. "right"u8])),
            Bytes.XdfSamples(3, (100, Bytes.Of((short)-7))),
            Bytes.XdfSamples(
                1,
                [.. Enumerable.Range(0, 20).Select(t => (t == 0 ? 1 : (double?)null, Bytes.Of((float)t, -t)))]
            ),
            Bytes.XdfSamples(
                1,
                [.. Enumerable.Range(20, 20).Select(t => ((double?)(6 + (t / 10.0)), Bytes.Of((float)t, -t)))]
            )
        );

    [Fact]
    public void The_EEG_stream_comes_with_its_markers_on_one_clock()
    {
        Recording recording = Import(Sample);

        Assert.Equal(Enumerable.Range(0, 40).Select(t => 1000f * t), recording.GetSamples("C3"));
        Assert.Equal([new Marker(0.5, 0, "left"), new Marker(7.5, 0, "right")], recording.Markers);
        Assert.Equal([0, 7], recording.Segments.Select(segment => segment.Onset));
        Assert.Equal(ChannelKind.Eog, recording.Channels[1].Kind);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Another_stream_can_be_named() =>
        Assert.Equal(
            [
                [-7],
            ],
            Import(Sample, new ImportOptions { Stream = "gaze" }).Samples
        );

    [Fact]
    public void A_file_that_is_cut_short_keeps_its_whole_chunks()
    {
        Assert.Equal(20, Import(Sample[..^9]).SampleCount);
        Expect.Warning("cut short", Warnings);
    }

    [Fact]
    public void A_header_with_a_document_type_is_refused() =>
        Expect.Error(Problem.DamagedFile, "XML", () =>
            Import(
                Bytes.Xdf(
                    Bytes.XdfChunk(2, 1, Bytes.Text("<!DOCTYPE info [<!ENTITY a 'b'>]><info><name>&a;</name></info>"))
                )
            )
        );
}
