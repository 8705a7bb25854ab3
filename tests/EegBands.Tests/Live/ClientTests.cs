using System.Net;
using System.Net.Sockets;
using CsCheck;

namespace EegBands.Tests;

public class ClientTests
{
    private const int Healthy = 0x900000;

    private readonly WorkContext _work = new();
    private EegException? _failure;

    [Fact]
    [Trait("Kind", Expect.Kernel)]
    public void Bytes_written_out_by_hand_are_decoded()
    {
        byte[] frames = Convert.FromHexString("200000" + "FFFFFF" + "070090" + "FFFF7F" + "000080" + "0000FF");

        Assert.Equal(
            [
                [1, 262143.96875f],
                [-0.03125f, -262144],
                [0x900007, 0xFF0000],
            ],
            FrameCodec.Decode(frames, 3, hasStatus: true)
        );
    }

    [Fact]
    public void Channel_groups_come_in_ActiViews_order()
    {
        var layout = new ActiveTwoLayout(ActiveTwoLayout.Labels(64, null))
        {
            External = true,
            Sensors = true,
            Jazz = true,
            AnalogInputBox = true,
            Status = true,
        };

        Channel[] channels = layout.Channels(Assert.Fail);

        Assert.Equal(
            ["Fp1", "Cz", "O2", "EXG1", "GSR1", "Jazz1", "Ana1", "Status"],
            new[] { 0, 47, 63, 64, 72, 79, 88, 120 }.Select(c => channels[c].Name)
        );
        Assert.Equal(64, channels.Count(channel => channel.Kind == ChannelKind.Eeg));
        Assert.Equal(["Fp1", "AF3"], ActiveTwoLayout.Labels(32, 2));
        Assert.Equal("H32", ActiveTwoLayout.Labels(256, null)[^1]);
    }

    [Fact]
    public void With_reads_cut_at_random_bytes_every_count_and_trigger_arrives() =>
        Expect.ForAll(
            Gen.Select(Gen.Int[1, 12], Gen.Int),
            item =>
            {
                (int channels, Random random) = (item.Item1, new Random(item.Item2));
                int[] counts = [.. Enumerable.Range(0, 300 * channels).Select(_ => random.Next(-(1 << 23), 1 << 23))];
                byte[] bytes = ScriptedServer.Frames(300, channels + 1, (t, c) =>
                    c < channels ? counts[(t * channels) + c] : Healthy | (t % 50 is 7 or 8 ? t / 50 * 255 : 0)
                );
                using var server = new ScriptedServer(socket =>
                {
                    for (int at = 0, size; at < bytes.Length; at += size)
                    {
                        socket.Send(bytes.AsSpan(at, size = Math.Min(bytes.Length - at, random.Next(1, 200))));
                        Thread.Sleep(random.Next(2));
                    }
                });

                Recording received = Receive(Settings(server.Port, channels));

                Assert.Equal(
                    counts,
                    Enumerable
                        .Range(0, counts.Length)
                        .Select(i => (int)(32 * received.Samples[i % channels][i / channels]))
                );
                Assert.Equal(
                    Enumerable.Range(1, 5).Select(k => new Marker(((50 * k) + 7) / 256.0, 0, $"{k * 255}")),
                    received.Markers
                );
            },
            8
        );

    [Fact]
    public void The_duration_is_met_to_the_sample()
    {
        using var server = new ScriptedServer(socket => socket.Send(Steady(1000)));

        Assert.Equal(384, Receive(Settings(server.Port) with { Duration = 1.5 }).SampleCount);
        Assert.Empty(_work.TakeWarnings());
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void No_server_is_named()
    {
        // Bound, so that the port is ours, and not listening.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var client = new ActiveTwoClient(
            Settings(((IPEndPoint)closed.LocalEndPoint!).Port) with
            {
                Timeout = 0.3,
            },
            _work
        );

        Assert.Empty(client.Receive().OfType<Recording>());
        Expect.Error(Problem.ConnectionFailed, "No server answered at 127.0.0.1", () => throw client.Failure!);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_stall_is_named_and_keeps_what_came()
    {
        using var server = new ScriptedServer(socket => _ = (socket.Send(Steady(100)), socket.Receive(new byte[1])));

        Assert.Equal(100, Receive(Settings(server.Port) with { Timeout = 1 }).SampleCount);
        Expect.Error(Problem.ConnectionLost, "stalled", () => throw _failure!);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_close_in_mid_frame_and_before_the_duration_is_named()
    {
        using var server = new ScriptedServer(socket => socket.Send(Steady(11)[..^4]));

        Assert.Equal(10, Receive(Settings(server.Port) with { Duration = 60 }).SampleCount);
        Assert.Null(_failure);
        List<string> warnings = _work.TakeWarnings();
        Expect.Warning("mid-frame, and 5 bytes", warnings);
        Expect.Warning("before the -Duration", warnings);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_slow_consumer_is_told_what_it_lost_and_later_samples_keep_their_time()
    {
        byte[] bytes = ScriptedServer.Frames(60_000, 3, (t, c) => c < 2 ? t : Healthy);
        using var caughtUp = new ManualResetEventSlim();
        using var server = new ScriptedServer(socket =>
            _ = (socket.Send(bytes[..^900]), caughtUp.Wait(5000), socket.Send(bytes[^900..]))
        );
        List<Recording> blocks = [];
        foreach (
            Recording block in new ActiveTwoClient(Settings(server.Port) with { BufferBytes = 4096 }, _work)
                .Receive()
                .OfType<Recording>()
        )
        {
            blocks.Add(block);
            Thread.Sleep(blocks.Count == 1 ? 500 : 0);
            _ = Task.Delay(300).ContinueWith(_ => caughtUp.Set(), TaskScheduler.Default);
        }

        int lost = _work
            .TakeWarnings()
            .Where(warning => warning.Contains("overflowed", StringComparison.Ordinal))
            .Sum(warning => int.Parse(warning.Split(' ')[1], System.Globalization.CultureInfo.InvariantCulture));
        Assert.InRange(lost, 1, 60_000);
        Assert.Equal(60_000, lost + blocks.Sum(block => block.SampleCount));
        Assert.NotSame(blocks[0].Stream!.Run, blocks[^1].Stream!.Run);
        Assert.All(blocks, block => Assert.Equal(32 * block.Samples[0][0], block.Segments[0].Onset * 256, 1e-6));
    }

    [Fact]
    public void A_model_gives_way_before_the_buffer_overflows_and_says_so()
    {
        BandModel model = Models.Train(new Recipe(Models.Planted), Make.Person(trials: 12));
        Recording person = Make.Person(trials: 200, seed: 3);
        using var flood = new ActiveTwoSimulator(person, new IPEndPoint(IPAddress.Loopback, 0), speed: 0);
        var settings = new ActiveTwoSettings(new ActiveTwoLayout([.. flood.ChannelName]), flood.SampleRate, flood.Port)
        {
            BufferBytes = person.SampleCount * flood.ChannelCount * ActiveTwoLayout.BytesPerSample,
        };
        var runner = new ModelRunner(model, step: 1) { Pace = new PaceKeeper(3600) };
        var client = new ActiveTwoClient(settings, _work);
        int received = 0;
        List<Prediction> predictions = [];

        foreach (Recording block in client.Receive().OfType<Recording>())
        {
            // The whole recording has arrived, and nearly fills the buffer, by the time the first block is done with.
            if (received == 0)
            {
                SpinWait.SpinUntil(() => !flood.IsRunning, TimeSpan.FromMinutes(1));
                Thread.Sleep(1000);
            }

            received += block.SampleCount;
            predictions.AddRange(runner.Windows(block, _work).SelectMany(batch => runner.Slide(batch, _work)));
        }

        Assert.Equal(person.SampleCount, received);
        Assert.InRange(predictions.Count / person.Duration, 0.45, 0.65);
        Assert.InRange(predictions[^1].Time, person.Duration - 1, person.Duration);
        Assert.Contains(_work.TakeWarnings(), warning => warning.Contains("skips steps", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(16)]
    [Trait("Kind", Expect.Text)]
    public void A_wrong_channel_count_is_refused_with_the_one_that_fits(int stated)
    {
        using var server = new ScriptedServer(socket =>
            socket.Send(ScriptedServer.Frames(400, 9, (t, c) => c < 8 ? (t * 37 % 200) - 100 : Healthy))
        );

        Expect.Error(Problem.WrongChannelCount, "-ChannelCount 8", () => Receive(Settings(server.Port, stated)));
    }

    [Theory]
    [InlineData(64, true, "-ChannelCount 64 -Status, with no other")]
    [InlineData(72, false, "-ChannelCount 64 -External -Status, with no other")]
    public void The_advice_is_a_layout_that_ActiView_has(int electrodes, bool saysExternal, string advice)
    {
        var layout = new ActiveTwoLayout(ActiveTwoLayout.Labels(64, null)) { External = saysExternal, Status = true };
        byte[] frames = ScriptedServer.Frames(60, electrodes + 1, (t, c) => c < electrodes ? Electrode(t, c) : Healthy);
        Expect.Error(Problem.WrongChannelCount, advice, () => Check(frames, saysExternal ? 73 : 65, layout));
    }

    [Fact]
    public void An_electrode_with_a_steady_offset_is_not_taken_for_Status()
    {
        var layout = new ActiveTwoLayout(ActiveTwoLayout.Labels(null, 7)) { Status = true };
        Expect.Error(Problem.WrongChannelCount, "Is Status switched on", () =>
            Check(ScriptedServer.Frames(60, 8, Electrode), 8, layout)
        );
    }

    [Fact]
    public void Localhost_is_tried_by_IPv4_first() =>
        Assert.Equal(System.Net.IPAddress.Loopback, SocketConnector.AddressesOf("LocalHost")[0]);

    [Theory]
    [InlineData(64, null)]
    [InlineData(72, "-ChannelCount 64 -External,")]
    [InlineData(65, "-ChannelCount 64 -Status,")]
    [InlineData(70, "no such layout")]
    public void Without_Status_the_pace_shows_a_wrong_count(int sent, string? advice)
    {
        var checks = new StreamChecks(
            64,
            new ActiveTwoSettings(new ActiveTwoLayout(ActiveTwoLayout.Labels(64, null)), 2048)
        );
        var random = new Random(0);

        string[] warnings =
        [
            .. Enumerable
                .Range(0, 128 * 200)
                .Select(packet =>
                    checks.CheckPace((packet / 128.0) + (0.01 * random.NextDouble()), packet * 16L * 3 * sent)
                )
                .OfType<string>(),
        ];

        Assert.Equal(advice is null ? 0 : 1, warnings.Length);
        Assert.All(warnings, warning => Assert.Contains(advice!, warning, StringComparison.Ordinal));
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void CMS_and_battery_are_reported()
    {
        using var server = new ScriptedServer(socket =>
            socket.Send(ScriptedServer.Frames(100, 3, (t, _) => t < 60 ? Healthy : 0xC00000))
        );

        Receive(Settings(server.Port));

        List<string> warnings = _work.TakeWarnings();
        Expect.Warning("CMS is out of range", warnings);
        Expect.Warning("battery is low", warnings);
    }

    [Fact]
    [Trait("Kind", Expect.Text)]
    public void A_reconnection_starts_a_new_segment()
    {
        using var server = new ScriptedServer(socket => socket.Send(Steady(100)), socket => socket.Send(Steady(100)));

        Recording received = Receive(Settings(server.Port) with { Reconnects = true, Duration = 3 });

        Assert.Equal([100, 100], received.Segments.Select(segment => segment.SampleCount));
        Assert.True(received.Segments[1].Onset > received.Segments[0].Duration);
        Expect.Warning("Reconnecting", _work.TakeWarnings());
    }

    [Fact]
    public void A_pause_of_ActiView_starts_a_new_segment_and_keeps_the_markers_in_place()
    {
        static int Status(int t) => Healthy | (t % 512 < 256 ? 0x10000 : 0) | (t is 600 or 601 ? 5 : 0);
        using var server = new ScriptedServer(socket =>
            socket.Send(ScriptedServer.Frames(900, 3, (t, c) => c < 2 ? t : Status(t)))
        );

        Recording received = Receive(Settings(server.Port));

        Assert.Equal([(0, 512), (2, 388)], received.Segments.Select(segment => (segment.Onset, segment.SampleCount)));
        Assert.Equal([new Marker(600 / 256.0, 0, "5")], received.Markers);
    }

    [Fact]
    public void The_simulator_serves_samples_to_a_count_and_markers_as_triggers()
    {
        Recording person = Make.Person(trials: 4);
        using var simulator = new ActiveTwoSimulator(
            person,
            new IPEndPoint(IPAddress.Loopback, 0),
            speed: 0,
            addsStatus: true
        );

        Recording received = Receive(Settings(simulator.Port, simulator.ChannelCount) with { SampleRate = 128 });

        Assert.Equal(["1=Left", "2=Right"], simulator.Triggers);
        Assert.Equal(
            person.Markers.Select(marker => new Marker(marker.Onset, 0, marker.Label == "Left" ? "1" : "2")),
            received.Markers
        );
        Expect.Close(
            person.Samples.SelectMany(channel => channel),
            received.Samples[..^1].SelectMany(channel => channel),
            1 / 64.0
        );
    }

    private static ActiveTwoSettings Settings(int port, int channels = 2) =>
        new(new ActiveTwoLayout(ActiveTwoLayout.Labels(null, channels)) { Status = true }, 256, port)
        {
            Host = "127.0.0.1",
        };

    private static byte[] Steady(int frames) => ScriptedServer.Frames(frames, 3, (t, c) => c < 2 ? t : Healthy);

    private Recording Receive(ActiveTwoSettings settings)
    {
        var client = new ActiveTwoClient(settings, _work);
        Recording[] blocks = [.. client.Receive().OfType<Recording>()];
        _failure = client.Failure;
        return StreamJoiner.JoinBlocks(blocks).Single();
    }

    /// <summary>An offset of some millivolts, and a few microvolts of signal.</summary>
    private static int Electrode(int t, int channel) => 0x028000 + (channel % 5 * 0x10000) + (t * (37 + channel) % 200);

    private static byte[] Check(byte[] frames, int channels, ActiveTwoLayout layout)
    {
        new StreamChecks(channels, new ActiveTwoSettings(layout, 2048)).CheckStatus(frames);
        return frames;
    }
}
