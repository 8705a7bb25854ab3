namespace EegBands.Tests;

public sealed class MatWriterTests : FileTest
{
    [Theory]
    [InlineData("set")]
    [InlineData("mat")]
    public void A_recording_keeps_its_samples_names_markers_and_gaps(string extension)
    {
        Recording gapped = Make.Recording(100, Make.Noise(301), Make.Noise(301, 1), Make.Noise(301, 2))
            .With(parts =>
                parts with
                {
                    Subject = "Zoë",
                    Channels = [new("C3"), new("Ä 1"), new("EOG", ChannelKind.Eog)],
                    Segments = [new(0, 0, 100, 100), new(5, 100, 201, 100)],
                    Markers = [new(0.5, 0.2, "=Left"), new(5.25, 0, "Rückwärts")],
                }
            );
        Recording read = Import(Export(extension, exporter => exporter.Write(gapped, Make.Work)));

        Assert.Equal(gapped.Samples, read.Samples);
        Assert.Equal(gapped.Channels, read.Channels);
        Assert.Equal([100, 201], read.Segments.Select(segment => segment.SampleCount));
        Assert.Equal(["=Left", "Rückwärts"], read.Markers.Select(marker => marker.Label));
        Assert.Equal(0.25, read.Markers[1].Onset - read.Segments[1].Onset, 9);
        Assert.Equal("Zoë", read.Subject);
    }

    [Theory]
    [InlineData("set")]
    [InlineData("mat")]
    [InlineData("bdf")]
    public void Epochs_come_back_with_their_classes_and_their_time_before_the_marker(string extension)
    {
        var split = new SplitSettings
        {
            Events = [new("*")],
            Start = -0.5,
            End = 2,
        };
        Epoch[] trials = Make.Person(trials: 6).Split(split);
        Epoch[] read = Import(Export(extension, exporter => exporter.Write(trials, Make.Work))).Split(split);

        Assert.Equal(trials.Select(trial => trial.Label), read.Select(trial => trial.Label));
        Expect.Close(
            trials.SelectMany(trial => trial.GetSamples("C4")),
            read.SelectMany(trial => trial.GetSamples("C4")),
            1e-3
        );
    }

    [Fact]
    public void Files_of_version_1_still_open()
    {
        Recording whole = Import(Path.Join(ModelFixtureTests.Folder, "recording-v1.mat"));
        Assert.Equal([new Marker(0.5, 1, "Gö"), new Marker(2, 1, "B")], whole.Markers);
        Assert.Equal(Enumerable.Range(101, 12).Select(x => (float)x), whole.GetSamples("EOG"));

        Recording epochs = Import(Path.Join(ModelFixtureTests.Folder, "epochs-v1.mat"));
        Assert.Equal([new Marker(0.25, 0.75, "Gö"), new Marker(1.25, 0.75, "B")], epochs.Markers);
        Assert.Equal([2, 3, 4, 5, 8, 9, 10, 11], epochs.GetSamples("C3"));
    }

    [Fact]
    public void A_stream_and_unlike_epochs_are_refused_before_a_file_is_made()
    {
        Recording person = Make.Person(trials: 4);
        Expect.Error(Problem.InvalidSetting, "Record it to .bdf", () =>
            Export("set", exporter => exporter.Write(person.ToStream(9).First(), Make.Work))
        );
        Epoch[] mixed = [.. person.Trials(), .. Make.Person(trials: 4, channels: 5).Trials()];
        Expect.Error(Problem.IncompatibleRecordings, "other channels", () =>
            Export("mat", exporter => exporter.Write(mixed, Make.Work))
        );
        Assert.Empty(Directory.GetFiles(Folder));
    }

    private string Export(string extension, Action<RecordingExporter> write)
    {
        string path = Path.Join(Folder, $"out.{extension}");
        using var exporter = new RecordingExporter(path, overwrite: false);
        write(exporter);
        return path;
    }
}
