namespace EegBands.Tests;

public sealed class LslBreakTests : LslClientTest
{
    [Fact]
    public void A_jump_of_the_stamps_begins_a_segment_at_its_true_time()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 200).Send(350, 100).Close();

        Recording received = Receive(Eeg);

        Assert.Equal([(0, 200), (3.5, 100)], Segments(received));
        Assert.Equal([.. Numbers(0, 200), .. Numbers(350, 100)], received.Samples[0]);
        Assert.Equal(["The time stamps jump by 1.5 s at 2 s, so a new segment begins."], Work.AllWarnings);
    }

    [Fact]
    public void A_stale_sample_of_a_closing_stream_is_left_out()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 100).Send(150, 1).Close();

        Assert.Equal(Numbers(0, 100), Receive(Eeg).Samples[0]);
        Assert.Empty(Work.TakeWarnings());
    }

    [Fact]
    public void A_slow_pipeline_is_told_what_it_lost_and_later_samples_keep_their_time()
    {
        FakeStream amp = Lsl.Add(new FakeStream("Amp")).Send(0, 25);

        Recording received = Receive(Eeg with { BufferBytes = 100 * sizeof(float) }, block =>
        {
            if (block == 0)
            {
                amp.Send(25, 200).WaitUntilRead();
            }
            else if (block == 1)
            {
                amp.Send(225, 25).Close();
            }
        });

        Assert.Equal([(0, 125), (2.25, 25)], Segments(received));
        Assert.Equal([.. Numbers(0, 125), .. Numbers(225, 25)], received.Samples[0]);
        Expect.Warning("Lost 100 samples a channel (1 s) before 2.25 s", [Assert.Single(Work.AllWarnings)]);
    }

    [Fact]
    public void A_loss_at_the_very_end_is_told_too()
    {
        FakeStream amp = Lsl.Add(new FakeStream("Amp")).Send(0, 25);

        Recording received = Receive(Eeg with { BufferBytes = 100 * sizeof(float) }, block =>
        {
            if (block == 0)
            {
                amp.Send(25, 150).WaitUntilRead();
                amp.Close();
            }
        });

        Assert.Equal(Numbers(0, 125), received.Samples[0]);
        Expect.Warning("Lost 50 samples a channel (0.5 s) before 1.75 s", Work.AllWarnings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sender_that_goes_ends_the_stream_normally(bool closes)
    {
        FakeStream amp = Lsl.Add(new FakeStream("Amp")).Send(0, 150);
        _ = closes ? amp.Close() : amp.Vanish();

        Assert.Equal(Numbers(0, 150), Receive(Eeg with { Duration = 60, Timeout = Brief }).Samples[0]);
        Assert.Equal(["The stream 'Amp' has ended, after 1.5 s. That is before its -Duration."], Work.AllWarnings);
        Assert.Null(Failure);
    }

    [Fact]
    public void A_stall_is_named_and_keeps_what_came()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 150);

        Assert.Equal(Numbers(0, 150), Receive(Eeg with { Timeout = Brief }).Samples[0]);
        const string Words = "The stream 'Amp' sent nothing for 0.01 s, after 1.5 s. -Reconnect would try again.";
        Expect.Error(Problem.ConnectionLost, Words, () => throw Failure!);
    }

    [Fact]
    public void A_sender_that_comes_back_gives_a_segment_at_its_true_time_whatever_its_clock()
    {
        FakeStream first = Lsl.Add(new FakeStream("Amp") { Correction = 20 }).Send(0, 100).Close();
        FakeStream second = Lsl.Add(new FakeStream("Amp") { After = first, Correction = -500 }).Send(250, 100);

        Recording received = Receive(Eeg with { Reconnects = true, Duration = 3 });

        Assert.Equal([(0, 100), (2.5, 50)], Segments(received));
        Assert.Equal([.. Numbers(0, 100), .. Numbers(250, 50)], received.Samples[0]);
        Assert.Equal(["The stream 'Amp' has ended, after 1 s. Reconnecting."], Work.AllWarnings);
        Assert.Equal((false, false), (first.IsOpen, second.IsOpen));
    }

    [Fact]
    public void After_a_break_no_other_stream_is_taken_and_the_duration_ends_the_search()
    {
        FakeStream first = Lsl.Add(new FakeStream("Amp")).Send(0, 100).Close();
        XdfChannel[] two = [.. first.Channels, .. first.Channels];
        Lsl.Add(new FakeStream("Amp 2") { After = first }).Send(101, 50);
        Lsl.Add(new FakeStream("Amp", "EMG") { After = first }).Send(101, 50);
        Lsl.Add(new FakeStream("Amp") { After = first, Host = "next-door" }).Send(101, 50);
        Lsl.Add(new FakeStream("Amp") { After = first, Channels = two }).Send(101, 50);
        Lsl.Add(new FakeStream("Amp", rate: 200) { After = first }).Send(202, 50);

        Assert.Equal([(0, 100)], Segments(Receive(Eeg with { Reconnects = true, Duration = 1.03 })));
        Assert.Equal(
            [
                "The stream 'Amp' has ended, after 1 s. Reconnecting.",
                "The stream 'Amp' is back with other channels or another rate, and is not read.",
            ],
            Work.TakeWarnings()
        );
        Assert.Null(Failure);
    }
}
