namespace EegBands.Tests;

public class EventTests : FileTest
{
    // Twenty seconds at 128 Hz, from 13:30:05 on 24 December 2019.
    private static readonly byte[] Edf = new EdfBuilder()
        .Add("C3", 128, new int[2560])
        .Add("C4", 128, new int[2560])
        .Add("X1", 128, new int[2560])
        .Build();

    [Theory]
    [InlineData("Latency\tType\n2.5\tleft\n7.25\tright\n")]
    [InlineData("number\ttype\tlatency\turevent\n1\tleft\t321\t1\n2\tright\t929\t2\n")]
    [InlineData("Onset (ms),Label\n2500,left\n7250,right\n")]
    [InlineData("Onset (samples),Label\n320,left\n928,right\n")]
    [InlineData("onset,description\n2019-12-24 13:30:07.500,left\n2019-12-24 13:30:12.250,right\n")]
    [InlineData("onset,description\n1970-01-01 00:00:02.500,left\n1970-01-01 00:00:07.250,right\n")]
    [InlineData("Time;Label\n13:30:07,5;left\n13:30:12,25;right\n")]
    [InlineData("Time,Label\n00:00:02.5,left\n00:00:07.25,right\n")]
    public void Onsets_are_told_apart(string table) =>
        Assert.Equal(["left@2.5", "right@7.25"], WithEvents(Edf, table).Markers.Select(marker => marker.ToString()));

    [Fact]
    public void Onsets_that_could_be_either_are_refused() =>
        Expect.Error(Problem.AmbiguousFile, "seconds or samples", () => WithEvents(Edf, "Latency,Type\n2,a\n12,b\n"));

    [Fact]
    public void Dates_need_a_recording_with_a_start() =>
        Expect.Error(Problem.AmbiguousFile, "does not say when it began", () =>
            WithEvents(Bytes.Text("Time,C3\n0,1.5\n0.01,2.5\n0.02,1.5\n"), "onset,label\n2020-01-01 10:00:00,a\n")
        );

    [Fact]
    public void Unix_times_count_from_those_of_the_samples()
    {
        string samples = string.Concat(Enumerable.Range(0, 500).Select(t => $"{1700000000000 + (4 * t)},{t % 5}.5\n"));

        Recording recording = WithEvents(Bytes.Text($"timestamp,C3\n{samples}"), "timestamp,label\n1700000001500,go\n");

        Assert.Equal([new Marker(1.5, 0, "go")], recording.Markers);
    }

    [Fact]
    public void Markers_outside_the_data_get_a_warning_about_units_and_clocks()
    {
        WithEvents(Edf, "onset,duration,label\n2500,0,left\n7250,0,right\n");

        Assert.Matches("2 of the 2 events .* outside .* unit .* clock", Assert.Single(Warnings));
    }

    [Fact]
    public void BIDS_events_are_selected_by_type_or_by_value()
    {
        Write("sub-01_events.tsv", Bytes.Text("onset\tlabel\ttrial_type\tvalue\n1\tx\tSTATUS\t11\n3\ty\tSTATUS\t12\n"));
        Recording recording = Import(Write("sub-01_eeg.edf", Edf));
        IEnumerable<string> Classes(params string[] events) =>
            recording
                .Split(new SplitSettings { Events = [.. events.Select(e => new EventClass(e))], End = 1 })
                .Select(epoch => epoch.Label);

        Assert.Equal(["11"], Classes("11"));
        Assert.Equal(["STATUS", "STATUS"], Classes("STATUS"));
    }

    [Fact]
    public void BIDS_tables_are_inherited_and_the_nearest_wins()
    {
        Directory.CreateDirectory(Path.Join(Folder, "sub-01/eeg"));
        Write("dataset_description.json", Bytes.Text("{}"));
        Write("task-a_events.tsv", Bytes.Text("onset\ttrial_type\n9\tfar\n"));
        Write("sub-01/sub-01_task-a_events.tsv", Bytes.Text("onset\ttrial_type\n1\tnear\n"));
        Write("sub-01/eeg/sub-01_task-b_events.tsv", Bytes.Text("onset\ttrial_type\n5\tother\n"));
        Write("task-a_channels.tsv", Bytes.Text("name\ttype\tunits\tstatus\nC4\tEEG\tuV\tbad\nX1\tECG\tuV\tgood\n"));

        Recording recording = Import(Write("sub-01/eeg/sub-01_task-a_eeg.edf", Edf));

        Assert.Equal([new Marker(1, 0, "near")], recording.Markers);
        Assert.Equal([false, true, false], recording.Channels.Select(channel => channel.IsBad));
        Assert.Equal(ChannelKind.Ecg, recording.Channels[2].Kind);
    }

    private Recording WithEvents(byte[] recording, string table) =>
        Import(recording, new ImportOptions { EventPath = Write("events.txt", Bytes.Text(table)) });
}
