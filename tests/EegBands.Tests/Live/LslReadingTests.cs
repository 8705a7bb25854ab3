namespace EegBands.Tests;

public sealed class LslReadingTests : LslClientTest
{
    [Theory]
    [InlineData("*", "EEG", "Amp", 0)]
    [InlineData("B*", "*", "Belt", 500)]
    public void A_stream_with_a_rate_is_chosen_by_name_and_type(string name, string type, string chosen, int first)
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 50).Close();
        Lsl.Add(new FakeStream("Belt", "Breath")).Send(500, 50).Close();
        Lsl.Add(new FakeStream("Bursts", "EEG", rate: 0));

        Recording received = Receive(Eeg with { Name = name, Type = type, Subject = "S1", Label = "Rest" });

        Assert.Equal(
            (chosen, 100, "S1", "Rest"),
            (received.Name, received.SampleRate, received.Subject, received.Label)
        );
        Assert.Equal(Numbers(first, 50), received.Samples[0]);
        Assert.Empty(Work.TakeWarnings());
        Assert.Null(Failure);
    }

    [Fact]
    public void Several_matches_are_refused()
    {
        Lsl.Add(new FakeStream("B") { Host = "next-door" });
        Lsl.Add(new FakeStream("A"));

        ExpectRefusal(Problem.InvalidSetting, "match: 'A' (EEG, on lab), 'B' (EEG, on next-door). Choose", Eeg);
    }

    [Fact]
    public void Without_a_match_the_streams_that_there_are_get_named()
    {
        Lsl.Add(FakeStream.Markers("Cues"));

        const string Words = "type 'EEG' answered within 0.01 s. The streams are: 'Cues' (Markers, on lab).";
        ExpectRefusal(Problem.ConnectionFailed, Words, Eeg with { Timeout = Brief });
    }

    [Fact]
    public void A_stream_that_does_not_open_is_tried_again()
    {
        Lsl.Add(new FakeStream("Amp") { Refusals = 2 }).Send(0, 50).Close();

        Assert.Equal(Numbers(0, 50), Receive(Eeg).Samples[0]);
    }

    [Fact]
    public void A_stream_beyond_the_limits_is_refused_and_closed()
    {
        FakeStream slow = Lsl.Add(new FakeStream("Amp", rate: Limits.LowestRate / 2));

        ExpectRefusal(Problem.LimitExceeded, "Its sample rate is", Eeg);
        Assert.False(slow.IsOpen);
    }

    [Fact]
    public void The_description_gives_names_kinds_and_microvolts()
    {
        XdfChannel[] channels = [new("C3", "mV", "EEG"), new("Eye", "microvolts", "EOG"), new("Tilt", "g", "ACC")];
        Lsl.Add(new FakeStream("Amp") { Channels = channels }).Send(2, 2).Close();

        Recording received = Receive(Eeg);

        Assert.Equal(
            [("C3", ChannelKind.Eeg, "µV"), ("Eye", ChannelKind.Eog, "µV"), ("Tilt", ChannelKind.Other, "g")],
            received.Channels.Select(channel => (channel.Name, channel.Kind, channel.Unit))
        );
        Assert.Equal([2000, 3000, 1002, 1003, 2002, 2003], received.Samples.SelectMany(channel => channel));
        Assert.Empty(Work.TakeWarnings());
    }

    [Fact]
    public void Given_names_and_a_given_unit_fill_in_what_the_description_lacks()
    {
        Lsl.Add(new FakeStream("Amp") { Channels = [new("", "", "")] }).Send(2, 2).Close();

        Recording received = Receive(Eeg with { ChannelNames = ["Oz"], Unit = "mV" });

        Assert.Equal("Oz", received.Channels.Single().Name);
        Assert.Equal([2000, 3000], received.Samples[0]);
        Assert.Empty(Work.TakeWarnings());
    }

    [Fact]
    public void A_wrong_number_of_names_is_refused_and_the_stream_closed()
    {
        FakeStream amp = Lsl.Add(new FakeStream("Amp")).Send(0, 50);

        Expect.Error(Problem.InvalidSetting, "2 names for the stream's 1 channel", () =>
            Receive(Eeg with { ChannelNames = ["C3", "C4"] })
        );
        Assert.False(amp.IsOpen);
    }

    [Fact]
    public void Volts_without_a_unit_are_warned_of()
    {
        Lsl.Add(new FakeStream("Amp") { Channels = [new("Cz", "", "")] }).Send(0, 50, (_, _) => 2e-5).Close();

        Assert.Equal(2e-5f, Receive(Eeg).Samples[0][0]);
        Expect.Warning("states no unit, so microvolts are assumed", Work.AllWarnings);
        Expect.Warning("too small for microvolts", Work.AllWarnings);
    }

    [Fact]
    public void The_duration_is_met_to_the_sample()
    {
        FakeStream amp = Lsl.Add(new FakeStream("Amp")).Send(0, 300);

        Assert.Equal(Numbers(0, 137), Receive(Eeg with { Duration = 1.37 }).Samples[0]);
        Assert.Empty(Work.TakeWarnings());
        Assert.False(amp.IsOpen);
    }

    [Fact]
    public void Stopping_ends_the_reading_and_closes_every_stream()
    {
        FakeStream[] streams = [Lsl.Add(new FakeStream("Amp")).Send(0, 25), Lsl.Add(FakeStream.Markers("Cues"))];
        var client = new LslClient(Lsl, Eeg with { MarkerStreams = ["Cues"] }, Work);

        Assert.Equal(Numbers(0, 25), client.Receive().OfType<Recording>().First().Samples[0]);
        Assert.Equal([false, false], streams.Select(stream => stream.IsOpen));
    }
}
