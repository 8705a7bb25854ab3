namespace EegBands.Tests;

public class GdfTests : FileTest
{
    internal static byte[] Sample(string version = "2.10") =>
        Bytes.Gdf(
            version,
            4,
            [("C3", 3, 10), ("C4", 3, 10)],
            Bytes.Of([.. Enumerable.Range(0, 80).Select(i => (short)i)]),
            Bytes.GdfEvents(
                version[0] == '1',
                10,
                (1, 768, 20),
                (6, 769, 10),
                (21, 768, 20),
                (21, 1023, 20),
                (26, 783, 10),
                (39, 2, 0)
            ),
            version[0] == '1' ? null : [1, 11, 0, 0, .. "\0rest\0task\0"u8]
        );

    [Theory]
    [InlineData("1.25", "2")]
    [InlineData("2.10", "task")]
    [InlineData("2.51", "task")]
    public void Each_version_gives_its_samples_units_and_events(string version, string lastLabel)
    {
        Recording recording = Import(Sample(version));

        Assert.Equal([5000, 5500], recording.GetSamples("C4")[..2]);
        Assert.Equal((10, "P9"), (recording.SampleRate, recording.Subject));
        Assert.Equal(
            [new Marker(0.5, 1, "769"), new Marker(3.8, 0, lastLabel)],
            new[] { recording.Markers[1], recording.Markers[^1] }
        );
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(1, "F8", -8)]
    [InlineData(2, "08", 8)]
    [InlineData(4, "0800", 8)]
    [InlineData(5, "F8FFFFFF", -8)]
    [InlineData(6, "08000000", 8)]
    [InlineData(7, "F8FFFFFFFFFFFFFF", -8)]
    [InlineData(8, "0800000000000000", 8)]
    [InlineData(16, "000000C1", -8)]
    [InlineData(17, "00000000000020C0", -8)]
    [InlineData(18, "000000000000000000000000008002C0", -12)]
    [InlineData(279, "F8FFFF", -8)]
    [InlineData(535, "080000", 8)]
    public void Every_sample_type_is_read(int type, string hex, int count) =>
        Assert.Equal(
            [500f * count],
            Import(Bytes.Gdf("2.10", 1, [("C3", type, 1)], Convert.FromHexString(hex), [])).GetSamples("C3")
        );

    [Fact]
    public void NaN_and_samples_out_of_range_are_missing_and_those_at_the_limit_are_not() =>
        Assert.Equal(
            [float.NaN, float.NaN, 50_000, -50_000],
            Import(Bytes.Gdf("2.10", 1, [("C3", 16, 4)], Bytes.Of(float.NaN, 101, 100, -100), [])).GetSamples("C3")
        );

    [Fact]
    public void A_run_at_the_limit_on_every_channel_is_reported_and_its_trials_are_left_out()
    {
        short[] frames =
        [
            .. Enumerable
                .Range(0, 40)
                .SelectMany(t => new[] { t is >= 12 and < 16 or >= 30 ? -100 : t, t is >= 12 and < 16 ? -100 : t })
                .Select(x => (short)x),
        ];

        Recording recording = Import(
            Bytes.Gdf(
                "2.10",
                40,
                [("C3", 3, 1), ("C4", 3, 1)],
                Bytes.Of(frames),
                Bytes.GdfEvents(false, 1, (1, 769, 9), (11, 770, 9), (31, 769, 9))
            )
        );

        Expect.Warning("in 1 place, first at 12 s", Warnings);
        Assert.Equal([0, 30], recording.Trials().Select(trial => trial.Onset));
        Assert.Equal(-50_000, recording.GetSamples("C4")[13]);
    }

    [Fact]
    public void Event_1023_rejects_its_trial() =>
        Assert.Equal(
            ["769"],
            Import(Sample()).Split(new SplitSettings { Events = [new("769"), new("783")] }).Select(trial => trial.Label)
        );

    [Fact]
    public void An_end_event_gives_its_start_a_duration() =>
        Assert.Equal(
            [new Marker(1, 2, "769")],
            Import(
                Bytes.Gdf(
                    "2.10",
                    4,
                    [("C3", 1, 1)],
                    [1, 2, 3, 4],
                    Bytes.GdfEvents(false, 1, (2, 769, 0), (4, 0x8301, 0))
                )
            ).Markers
        );

    [Fact]
    public void Class_labels_come_from_a_MAT_file_or_a_list()
    {
        string mat = Write("labels.mat", Bytes.Mat(true, ("classlabel", MatArray.Row(1, 4)))),
            list = Write("labels.txt", Bytes.Text("4\r\n"));

        Assert.Equal(
            ["1", "4"],
            Import(Sample(), new ImportOptions { EventPath = mat })
                .Markers.Where(marker => marker.Duration == 1)
                .Select(marker => marker.Label)
        );
        Assert.Equal(
            ["769", "4"],
            Import(Sample(), new ImportOptions { EventPath = list })
                .Markers.Where(marker => marker.Duration == 1)
                .Select(marker => marker.Label)
        );
        Expect.Error(Problem.InvalidSetting, "3 labels", () =>
            Import(Sample(), new ImportOptions { EventPath = Write("three.txt", Bytes.Text("1\n2\n3")) })
        );
    }
}
