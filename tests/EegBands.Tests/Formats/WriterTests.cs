using CsCheck;

namespace EegBands.Tests;

public class WriterTests : FileTest
{
    private readonly WorkContext _work = new();

    [Fact]
    public void A_stream_in_any_blocks_reads_back_exactly() =>
        Expect.ForAll(
            Gen.Select(Gen.Int[1, 3000], Gen.Int[1, 900].Array[1, 4], Gen.OneOfConst(250.0, 256, 2048, 16384)),
            item =>
            {
                Recording sent = Counts(item.Item1, item.Item3);

                Recording read = Import(Export("live.bdf", sent.ToStream(item.Item2)));

                AssertSame(sent, read);
                Assert.Empty(Warnings);
            }
        );

    [Theory]
    [InlineData("a.bdf", 128, 1e-4)]
    [InlineData("a.edf", 128, 0.01)]
    [InlineData("a.bdf", 199.9, 1e-4)]
    public void Any_recording_reads_back_to_a_step_of_the_format(string name, double rate, double step)
    {
        Recording person = Make.Person(trials: 3).With(parts => parts with { SampleRate = rate, Subject = "P 1" });

        Recording read = Import(Export(name, [person]));

        Expect.Close(person.Samples.SelectMany(channel => channel), read.Samples.SelectMany(channel => channel), step);
        Assert.Equal(rate, read.SampleRate, 1e-5);
        Assert.Equal(person.Markers, read.Markers);
        Assert.Equal(person.Channels, read.Channels);
        Assert.Equal("P_1", read.Subject);
    }

    [Theory]
    [InlineData(256, 9.0)]
    [InlineData(301, 1.3)]
    [InlineData(256, 1.0)]
    public void Gaps_are_kept_even_when_shorter_than_the_padding(int firstLength, double secondOnset)
    {
        Recording recording = Counts(768, 256)
            .With(parts =>
                parts with
                {
                    Segments =
                    [
                        new Segment(0, 0, firstLength, 256),
                        new Segment(secondOnset, firstLength, 768 - firstLength, 256),
                    ],
                }
            );

        Recording read = Import(Export("gaps.bdf", [recording]));

        AssertSame(recording, read);
        Assert.Equal(recording.Segments, read.Segments);
    }

    [Fact]
    public void A_reader_that_knows_no_gaps_finds_each_marker_on_its_sample()
    {
        Recording recording = Counts(768, 256)
            .With(parts =>
                parts with
                {
                    Segments = [new Segment(0, 0, 301, 256), new Segment(9, 301, 467, 256)],
                    Markers = [new(1, 0, "a"), new(5, 0, "in the gap"), new(9, 2, "b"), new(10, 0, "c")],
                }
            );
        string path = Export("seams.bdf", [recording]);
        byte[] foreign = File.ReadAllBytes(path);
        foreign[foreign.AsSpan().IndexOf("EegBands-format"u8)] = (byte)'X';

        Recording plain = Import(foreign);

        double SampleOf(string label) => Math.Round(256 * plain.Markers.Single(one => one.Label == label).Onset);
        Assert.Equal([256, 301, 557], [SampleOf("a"), SampleOf("b"), SampleOf("c")]);
        Assert.Single(plain.Segments);
        Assert.Equal(recording.Markers, Import(path).Markers);
    }

    [Theory]
    [InlineData(64, 2048, false)]
    [InlineData(280, 2048, true)]
    [InlineData(300, 199.9, false)]
    public void A_record_stays_within_the_limit_of_the_standard(int channels, double rate, bool isStream)
    {
        Recording wide = Make.Recording(rate, [.. Enumerable.Repeat(Make.Noise(2100), channels)]);

        string path = Export("wide.bdf", isStream ? wide.ToStream(100) : [wide]);

        using var file = new BinaryFile(path);
        Assert.InRange(3 * EdfHeader.Read(file).Signals.Sum(signal => signal.SamplesPerRecord), 1, 61440);
        Assert.Equal((rate, 2100), (Math.Round(Import(path).SampleRate, 3), Import(path).SampleCount));
    }

    [Fact]
    public void The_header_has_the_units_and_the_filters()
    {
        Recording recording = Make.Recording(256, Make.Noise(512), Make.Noise(512), Make.Noise(512))
            .With(parts =>
                parts with
                {
                    Channels = [new("C3"), new("GSR", ChannelKind.Other, "µS"), new("Temp", ChannelKind.Other, "°C")],
                }
            )
            .Filter(
                new FilterSettings
                {
                    HighPass = 0.5,
                    LowPass = 40,
                    Notch = [50],
                }
            );

        using var file = new BinaryFile(Export("filtered.edf", [recording]));

        EdfSignal[] signals = EdfHeader.Read(file).Signals[..3];
        Assert.Equal(["uV", "uS", "degC"], signals.Select(signal => signal.Unit));
        Assert.Equal(["HP:0.5Hz LP:40Hz N:50Hz", "", ""], signals.Select(signal => signal.Prefiltering));
    }

    [Fact]
    public void A_version_2_file_reads_as_it_did()
    {
        Recording read = Import(Path.Join(ModelFixtureTests.Folder, "recording-v2.edf"));

        Assert.Equal([1, 2, 3, 4, 5, 6, 7], read.GetSamples("C3"));
        Assert.Equal([(0, 3), (2, 4)], read.Segments.Select(segment => (segment.Onset, segment.SampleCount)));
        Assert.Equal([new Marker(2.01, 0, "go")], read.Markers);
    }

    [Fact]
    public void A_flood_of_markers_loses_none()
    {
        Recording sent = Counts(600, 256)
            .With(parts =>
                parts with
                {
                    Markers = [.. Enumerable.Range(0, 600).Select(t => new Marker(t / 256.0, 0, $"Ärger {t}"))],
                }
            );

        AssertSame(sent, Import(Export("flood.bdf", sent.ToStream(50))));
    }

    [Fact]
    public void Each_run_of_a_stream_gets_its_own_file_and_takes_no_other_files_place()
    {
        Recording sent = Counts(600, 256)
            .With(parts =>
                parts with
                {
                    Segments = [new Segment(0, 0, 200, 256), new Segment(5, 200, 400, 256)],
                    Markers = [new(6, 0, "7")],
                }
            );
        string taken = Write("run-2.bdf", [1]);

        Export("run.bdf", sent.ToStream(64), overwrite: false);

        Assert.Equal([1], File.ReadAllBytes(taken));
        Assert.Equal(200, Import(Path.Join(Folder, "run.bdf")).SampleCount);
        Assert.Equal([new Marker(1, 0, "7")], Import(Path.Join(Folder, "run-3.bdf")).Markers);
    }

    [Fact]
    public void A_file_that_was_never_finished_opens_without_a_warning()
    {
        using var exporter = new RecordingExporter(Path.Join(Folder, "open.bdf"), overwrite: false);
        foreach (Recording block in Counts(1000, 256).ToStream(10))
        {
            exporter.Write(block, _work);
        }

        Assert.Equal(960, Import(Path.Join(Folder, "open.bdf")).SampleCount);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_full_disk_is_named_and_leaves_a_file_that_opens()
    {
        string path = Path.Join(Folder, "full.bdf");
        using var exporter = new RecordingExporter(path, overwrite: false, (file, mode) => new SmallDisk(file, mode));

        Expect.Error(Problem.FileAccess, "the disk is full", () =>
        {
            Counts(5000, 256).ToStream(64).ToList().ForEach(block => exporter.Write(block, _work));
            return null;
        });
        Assert.Equal(Counts(5000, 256).Samples[0][..Import(path).SampleCount], Import(path).Samples[0]);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Clipping_and_missing_samples_are_reported()
    {
        Export("narrow.edf", Make.Recording(100, [0, 0, 9000], [1, float.NaN, 1]).ToStream(1));

        List<string> warnings = _work.TakeWarnings();
        Expect.Warning("E1 went beyond", warnings);
        Expect.Warning("E2 has missing", warnings);
    }

    [Fact]
    public void A_missing_sample_does_not_narrow_the_range() =>
        Expect.Close(
            [0.3f, 0.3f, 70.7f],
            Import(Export("holes.edf", [Make.Recording(3, [0.3f, float.NaN, 70.7f])])).Samples[0],
            0.01
        );

    [Fact]
    public void Text_in_a_CSV_stays_text()
    {
        Recording recording = Make.Recording(2, [1.5f, float.NaN])
            .With(parts => parts with { Channels = [new Channel("=1+1")], Markers = [new(0.5, 2, "@a,\"b\"")] });

        Assert.Equal(
            "Time,\"'=1+1\",Marker,MarkerDuration\n0,1.5,,\n0.5,,\"'@a,\"\"b\"\"\",2\n",
            File.ReadAllText(Export("a.csv", [recording]))
        );
    }

    [Fact]
    public void A_version_1_file_reads_as_it_did()
    {
        Recording read = Import(Path.Join(ModelFixtureTests.Folder, "recording-v1.bdf"));

        Assert.Equal(Enumerable.Range(0, 70).Select(t => (t - 35) / 32f), read.GetSamples("C3"));
        Assert.Equal([new Marker(0.125, 0, "7")], read.Markers);
    }

    /// <summary>What an ActiveTwo could send, both rails included.</summary>
    private static Recording Counts(int length, double rate)
    {
        var random = new Random(length);
        float[] eeg =
        [
            .. Enumerable
                .Range(0, length)
                .Select(t =>
                    (
                        t == 1 ? (1 << 23) - 1
                        : t == 2 ? -(1 << 23)
                        : random.Next(-(1 << 23), 1 << 23)
                    ) / 32f
                ),
        ];
        return Make.Recording(rate, eeg, [.. eeg.Select((_, t) => (float)(0x900000 + (t % 100 == 9 ? 5 : 0)))])
            .With(parts =>
                parts with
                {
                    Channels = [new Channel("A1"), new Channel("Status", ChannelKind.Status, "")],
                    Markers =
                    [
                        .. Enumerable
                            .Range(0, length)
                            .Where(t => t % 100 == 9)
                            .Select(t => new Marker(t / rate, 0, "5")),
                    ],
                }
            );
    }

    private static void AssertSame(Recording expected, Recording actual)
    {
        Assert.Equal(expected.Samples, actual.Samples);
        Assert.Equal(expected.SampleRate, actual.SampleRate);
        Assert.Equal(
            expected.Markers.Select(marker => marker with { Onset = Math.Round(marker.Onset, 9) }),
            actual.Markers,
            (a, b) => a.Label == b.Label && Math.Abs(a.Onset - b.Onset) < 2e-9
        );
    }

    private string Export(string name, IEnumerable<Recording> parts, bool overwrite = true)
    {
        using var exporter = new RecordingExporter(Path.Join(Folder, name), overwrite);
        parts.ToList().ForEach(part => exporter.Write(part, _work));
        exporter.Finish();
        return Path.Join(Folder, name);
    }

    private sealed class SmallDisk(string path, FileMode mode)
        : FileStream(path, mode, FileAccess.Write, FileShare.Read, 0)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int room = (int)Math.Min(buffer.Length, 6000 - Position);
            base.Write(buffer[..room]);
            if (room < buffer.Length)
            {
                throw new IOException("No space left on device", 28);
            }
        }
    }

    [Fact]
    public void A_live_marker_that_comes_after_its_sample_is_still_on_that_row_of_a_CSV()
    {
        string path = Path.Join(Folder, "late.csv");
        var run = StreamRun.Live(0, 0);
        using (var exporter = new RecordingExporter(path, overwrite: false))
        {
            for (int block = 0; block < 20; block++)
            {
                Marker[] late = block == 9 ? [new Marker(0.33, 0, "go")] : [];
                exporter.Write(
                    Make.Recording(100, Make.Noise(5, block))
                        .With(parts => parts with { Stream = new(run, 5 * block), Markers = late }),
                    Make.Work
                );
            }
        }

        Assert.Equal(0.33, Import(path).Markers.Single().Onset, 1e-9);
    }
}
