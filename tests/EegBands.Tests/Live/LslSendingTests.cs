namespace EegBands.Tests;

[Trait("Kind", Expect.Text)]
public sealed class LslSendingTests
{
    private const double Exactly = 1e-5;

    private readonly FakeLsl _lsl = new();
    private readonly WorkContext _work = new();

    private static Recording HalfASecond =>
        Make.Recording(100, Make.Noise(50, seed: 1), Make.Noise(50, seed: 2))
            .With(parts => parts with { Markers = [new Marker(0.25, 0, "Left")] });

    private double Elapsed => _lsl.Now - FakeLsl.Start;

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(5, 0.1)]
    [InlineData(0, 0)]
    public void A_replay_plays_at_its_speed_and_is_stamped_at_its_own_pace(double speed, double takes)
    {
        Recording sent = HalfASecond;
        using var sender = new LslSender(_lsl, "Replay", _work) { Speed = speed };

        sender.Send(sent);

        (FakeOutlet samples, FakeOutlet markers) = (_lsl.Outlets["Replay"], _lsl.Outlets["Replay-Markers"]);
        Assert.Equal([("EEG", 100), ("Markers", 0)], [samples.Kind, markers.Kind]);
        Assert.Equal([new("E1", "microvolts", "EEG"), new XdfChannel("E2", "microvolts", "EEG")], samples.Channels!);
        Assert.Equal(
            sent.Samples[0].Zip(sent.Samples[1]).SelectMany(pair => new[] { pair.First, pair.Second }),
            samples.Values
        );
        Expect.Close(Enumerable.Range(0, 50).Select(t => t / 100.0), samples.Times, absolute: Exactly);
        Assert.Equal(("Left", 0.25), (markers.Texts.Single(), markers.Times.Single()));
        Assert.Equal(takes, Elapsed, Exactly);
    }

    [Fact]
    public void A_second_recording_is_stamped_a_second_after_the_first()
    {
        using var sender = new LslSender(_lsl, "Replay", _work);

        sender.Send(HalfASecond);
        sender.Send(Make.Recording(100, Make.Noise(10, seed: 3), Make.Noise(10, seed: 4)));

        Assert.Equal(1.5, _lsl.Outlets["Replay"].Times[50], Exactly);
    }

    [Fact]
    public void A_replay_waits_for_its_reader_and_gives_it_time_at_both_ends()
    {
        _lsl.ReaderComesAt = FakeLsl.Start + 1.99;
        using (var sender = new LslSender(_lsl, "Replay", _work) { Patience = 30 })
        {
            sender.Send(HalfASecond);
        }

        Assert.Equal(3, _lsl.Outlets["Replay"].Times[0], Exactly);
        Assert.Equal(4, Elapsed, Exactly);
        Assert.Equal([true, true], _lsl.Outlets.Values.Select(outlet => outlet.IsClosed));
        Assert.Empty(_work.TakeWarnings());
    }

    [Fact]
    public void A_replay_that_nobody_reads_begins_with_a_warning()
    {
        using var sender = new LslSender(_lsl, "Replay", _work) { Patience = 1.99 };

        sender.Send(HalfASecond);

        Assert.Equal(2, _lsl.Outlets["Replay"].Times[0], Exactly);
        Expect.Warning("No program read 'Replay' within 1.99 s", _work.TakeWarnings());
    }

    [Fact]
    public void A_live_block_is_sent_at_once_and_ends_now()
    {
        using var sender = new LslSender(_lsl, "Live", _work) { Patience = 30, Type = "ExG" };

        sender.Send(HalfASecond.With(parts => parts with { Stream = new StreamPosition(StreamRun.Live(0, 0), 0) }));

        Assert.Equal(("ExG", 100), _lsl.Outlets["Live"].Kind);
        Expect.Close(Enumerable.Range(-50, 50).Select(t => t / 100.0), _lsl.Outlets["Live"].Times, absolute: Exactly);
        Assert.Equal(0, Elapsed);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0.5)]
    public void Predictions_are_a_label_and_numbers_with_one_stamp(bool isLive, double second)
    {
        using var sender = new LslSender(_lsl, "States", _work);

        sender.Send("Left", ["Left", "Right"], [0.75f, 0.25f], isLive ? null : ("run", 4));
        sender.Send("Right", ["Left", "Right"], [0.1f, 0.9f], isLive ? null : ("run", 4.5));

        (FakeOutlet labels, FakeOutlet numbers) = (_lsl.Outlets["States"], _lsl.Outlets["States-Probabilities"]);
        Assert.Equal([("Markers", 0), ("Probabilities", 0)], [labels.Kind, numbers.Kind]);
        Assert.Equal(["Left", "Right"], labels.Texts);
        Assert.Equal(["Left", "Right"], numbers.Channels!.Select(channel => channel.Label));
        Assert.Equal([0.75f, 0.25f, 0.1f, 0.9f], numbers.Values);
        Assert.Equal([0, second], labels.Times);
        Assert.Equal(labels.Times, numbers.Times);
    }

    [Fact]
    public void Other_channels_are_refused_once_the_stream_has_begun()
    {
        using var sender = new LslSender(_lsl, "Replay", _work);
        sender.Send(HalfASecond);

        EegException error = Assert.Throws<EegException>(() => sender.Send(Make.Recording(100, Make.Noise(10))));

        Assert.Equal(Problem.IncompatibleRecordings, error.Problem);
        Assert.Equal(100, _lsl.Outlets["Replay"].Values.Count);
    }
}
