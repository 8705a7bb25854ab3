using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace EegBands.Tests;

/// <summary>
/// Damages a valid file of each format in seeded ways. EEGBANDS_MUTATIONS sets the number of cases a format.
/// </summary>
public class MutationTests : FileTest
{
    // Above the 16 MB that any compressed file may inflate to, and the buffers of the readers.
    private const long MostBytes = 48 << 20;

    private static readonly int Cases = int.Parse(
        Environment.GetEnvironmentVariable("EEGBANDS_MUTATIONS") ?? "150",
        CultureInfo.InvariantCulture
    );

    private static readonly byte[][] Extremes =
    [
        [0xFF, 0xFF, 0xFF, 0x7F],
        [0xFF, 0xFF, 0xFF, 0xFF],
        [0, 0, 0, 0x80],
        [0, 0, 0, 0],
        [0, 0, 0, 0x10],
        Bytes.Of(double.NaN),
        Bytes.Of(1e300),
        Bytes.Of(long.MaxValue),
        .. new[] { "99999999", "-1", "0", "1e308", "1e-300", "NaN", "null", "[]", "\"", "\n", ";" }.Select(text =>
            Bytes.Text(text)
        ),
    ];

    [Theory]
    [InlineData("edf")]
    [InlineData("bdf")]
    [InlineData("gdf1")]
    [InlineData("gdf2")]
    [InlineData("vhdr")]
    [InlineData("vmrk")]
    [InlineData("set")]
    [InlineData("compressed")]
    [InlineData("v73")]
    [InlineData("bbci")]
    [InlineData("xdf")]
    [InlineData("fif")]
    [InlineData("fif.gz")]
    [InlineData("eve")]
    [InlineData("csv")]
    [InlineData("events")]
    [InlineData("dates")]
    [InlineData("seams")]
    [InlineData("own-mat")]
    [InlineData("own-epochs")]
    [InlineData("trigger")]
    [InlineData("fieldtrip")]
    [InlineData("bnci")]
    [InlineData("bci2000")]
    [InlineData("fif-epochs")]
    [InlineData("cyton")]
    [InlineData("neurosity")]
    [InlineData("emotivpro")]
    [InlineData("testbench")]
    [InlineData("mindmonitor")]
    [InlineData("openvibe")]
    [InlineData("model-v1-best")]
    [InlineData("model-v1-svm")]
    [InlineData("model-v1-contrasts")]
    [InlineData("model-v4-splines")]
    public void Damage_gives_a_result_or_a_message_quickly_and_in_little_memory(string format)
    {
        (string name, byte[] valid, Action<WorkContext> use) = Prepare(format);
        Write(name, valid);
        use(new WorkContext(threads: 1));
        List<string> failures = [];
        int refused = 0;
        for (int seed = 0; seed < Cases && failures.Count < 5; seed++)
        {
            Write(name, Mutate(valid, new Random(seed)));
            using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(20));
            (long before, Stopwatch clock) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
            Exception? error = Record.Exception(() => use(new WorkContext(threads: 1, cancellation: deadline.Token)));
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            refused += error is EegException ? 1 : 0;
            if (error is not (null or EegException) || allocated > MostBytes || deadline.IsCancellationRequested)
            {
                failures.Add($"Seed {seed}: {allocated} bytes, {clock.Elapsed}, {error}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.InRange(refused, 1, Cases - 1);
    }

    private static byte[] Mutate(byte[] valid, Random random)
    {
        List<byte> bytes = [.. valid];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 1; edits--)
        {
            // Half of the edits go where there is something other than padding.
            int at = random.Next(bytes.Count);
            at = random.Next(2) == 0 ? Math.Max(0, bytes.FindIndex(at, value => value is not (0 or 32))) : at;
            byte[] extreme = Extremes[random.Next(Extremes.Length)];
            switch (random.Next(12))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(1, 16)));
                    break;
                case 2:
                    bytes.InsertRange(at, extreme);
                    break;
                case < 6:
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, extreme.Length));
                    bytes.InsertRange(at, extreme);
                    break;
                default:
                    bytes[at] = bytes[at] is >= (byte)'0' and <= (byte)'9'
                        ? (byte)random.Next('0', '9' + 1)
                        : (byte)(bytes[at] ^ (1 << random.Next(8)));
                    break;
            }
        }

        return [.. bytes];
    }

    private (string Name, byte[] Valid, Action<WorkContext> Use) Prepare(string format)
    {
        int[] ramp = [.. Enumerable.Range(0, 12)];
        byte[] csv = Bytes.Text(
            "# fs = 100\nTime;C3 (mV);C4;Marker\n0;1,5;2;\n0,01;3;4;\"go\"\n0,02;5;6;\n0,03;7;8;\n"
        );
        Write("a.eeg", new byte[16]);
        Write("a.vmrk", Bytes.Text(BrainVisionTests.Markers));
        Write("a.vhdr", Bytes.Text(BrainVisionTests.Header()));
        Write("a.csv", csv);
        (string, byte[], Action<WorkContext>) File(
            string name,
            byte[] content,
            string? main = null,
            string? events = null
        ) =>
            (name, content, work =>
                RecordingImporter.Import(
                    Path.Join(Folder, main ?? name),
                    new ImportOptions { EventPath = events is null ? null : Path.Join(Folder, events) },
                    work
                )
            );
        byte[] Fixture(string name) => System.IO.File.ReadAllBytes(Path.Join(ModelFixtureTests.Folder, name));
        return format switch
        {
            "edf" => File(
                "x",
                new EdfBuilder { Variant = "EDF+D" }
                    .Add("C3", 6, ramp)
                    .Add("ECG", 3, ramp[..6])
                    .Annotate(Encoding.UTF8, "+0||#+0.5~1|A|#", "+7||#")
                    .Build()
            ),
            "bdf" => File("x", Fixture("recording-v1.bdf")),
            "gdf1" => File("x", GdfTests.Sample("1.25")),
            "gdf2" => File("x", GdfTests.Sample("2.51")),
            "vhdr" => File("a.vhdr", Bytes.Text(BrainVisionTests.Header())),
            "vmrk" => File("a.vmrk", Bytes.Text(BrainVisionTests.Markers), "a.vhdr"),
            "set" => File("x", MatlabTests.Eeglab(false, MatArray.Counting(2, 6))),
            "compressed" => File("x", MatlabTests.Eeglab(true, MatArray.Counting(2, 6))),
            "v73" => File("x", Fixture("eeglab-v73.set")),
            "bbci" => File("x", MatlabTests.Bbci),
            "xdf" => File("x", XdfTests.Sample),
            "fif" => File("x", FifTests.Sample),
            "fif.gz" => File("x", FifBytes.Gzip(FifTests.Sample)),
            "eve" => File("e", FifBytes.Events("go:1", 1, 0, 1, 3, 0, 2), "a.csv", "e"),
            "csv" => File("x", csv),
            "events" => File("e", Bytes.Text("Onset,Duration,Label\n0.5,1,A\n2,0,B\n"), "a.csv", "e"),
            "dates" => File("e", Bytes.Text("Onset,End,Label\n00:00:00.01,00:00:00.02,A\n"), "a.csv", "e"),
            "own-mat" => File("x", Fixture("recording-v1.mat")),
            "own-epochs" => File("x", Fixture("epochs-v1.mat")),
            "seams" => File("x", Fixture("recording-v2.edf")),
            "trigger" => File("x", new EdfBuilder().Add("E1", 6, ramp).Add("Trigger", 6, ramp, "", "0 5 0 10").Build()),
            "fieldtrip" => File("x", LayoutTests.FieldTrip),
            "bnci" => File("x", LayoutTests.Bnci),
            "bci2000" => File("x", LayoutTests.Bci2000()),
            "fif-epochs" => File("x", LayoutTests.FifEpochs),
            _ when !format.StartsWith("model", StringComparison.Ordinal) => File("x", DeviceTests.Export(format, 12)),
            _ => (
                "x",
                Bytes.Text(System.Text.Json.Nodes.JsonNode.Parse(Fixture($"{format}.json"))!.ToJsonString()),
                work =>
                {
                    var runner = new ModelRunner(ModelFile.Load(Path.Join(Folder, "x")), step: 5);
                    Array.ForEach(
                        runner.Windows(
                            format == "model-v4-splines" ? ModelFixtureTests.Head : ModelFixtureTests.Signal,
                            work
                        ),
                        batch => runner.Slide(batch, work)
                    );
                }
            ),
        };
    }
}
