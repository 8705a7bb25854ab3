namespace EegBands.Tests;

public sealed class LslMarkerTests : LslClientTest
{
    private static LslSettings WithCues => Eeg with { MarkerStreams = ["Cue*"] };

    [Fact]
    public void Markers_from_another_clock_go_to_their_nearest_sample()
    {
        Lsl.Add(new FakeStream("Amp") { Correction = -40 }).Send(0, 200).Close();
        Lsl.Add(FakeStream.Markers("Cues", correction: 300)).Mark(0.503, "Left").Mark(1.246, "Right");
        Lsl.Add(FakeStream.Markers("Other room")).Mark(1, "Feet");

        Assert.Equal([new Marker(0.5, 0, "Left"), new Marker(1.25, 0, "Right")], Receive(WithCues).Markers);
        Assert.Empty(Work.TakeWarnings());
    }

    [Fact]
    public void A_marker_stream_is_not_read_unless_it_is_named()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 100).Close();
        Lsl.Add(FakeStream.Markers("Cues")).Mark(0.5, "Left");

        Assert.Empty(Receive(Eeg).Markers);
        Assert.Equal(
            ["No marker stream is read. To record one, name it with -MarkerStream: 'Cues'."],
            Work.AllWarnings
        );
    }

    [Fact]
    public void A_marker_stream_that_appears_later_is_read()
    {
        FakeStream amp = Lsl.Add(new FakeStream("Amp")).Send(0, 25);

        Recording received = Receive(WithCues, block =>
        {
            if (block == 0)
            {
                // The searcher opens one stream after the other, so the first is in use once the second is open.
                Lsl.Add(FakeStream.Markers("Cues").Mark(0.75, "Left"));
                Lsl.Add(FakeStream.Markers("Cues 2")).WaitUntilOpen();
                amp.Send(25, 75).Close();
            }
        });

        Assert.Equal([new Marker(0.75, 0, "Left")], received.Markers);
        Expect.Warning("There is no marker stream Cue* yet", Work.AllWarnings);
    }

    [Fact]
    public void A_marker_that_is_repeated_as_its_stream_closes_is_left_out()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 100).Close();
        Lsl.Add(FakeStream.Markers("Cues")).Mark(0.25, "Left").Mark(0.5, "Right").Mark(0.75, "Left").Close();

        Assert.Equal([new Marker(0.25, 0, "Left"), new Marker(0.5, 0, "Right")], Receive(WithCues).Markers);
        Expect.Warning("'Cues' repeated the marker 'Left' as it closed", Work.AllWarnings);
        Expect.Warning("The marker stream 'Cues' has ended", Work.AllWarnings);
    }

    [Fact]
    public void A_marker_stream_with_a_rate_gives_the_changes_of_its_level()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 100).Close();
        Lsl.Add(new FakeStream("Cues", "Markers")).Send(0, 100, (t, _) => t is >= 30 and < 40 ? 7 : 0);

        Assert.Equal([new Marker(0.3, 0, "7")], Receive(WithCues).Markers);
    }

    [Fact]
    public void A_trigger_channel_gives_markers_on_both_sides_of_a_gap()
    {
        static double Value(int t, int c) => c == 1 && t % 200 is >= 50 and < 55 ? 1 + (t / 200) : 0;
        XdfChannel[] channels = [new("Cz", "microvolts", "EEG"), new("Codes", "", "TRIG")];
        Lsl.Add(new FakeStream("Amp") { Channels = channels }).Send(0, 100, Value).Send(200, 100, Value).Close();

        Assert.Equal([new Marker(0.5, 0, "1"), new Marker(2.5, 0, "2")], Receive(Eeg).Markers);
    }

    [Fact]
    public void A_marker_in_a_gap_is_named()
    {
        Lsl.Add(new FakeStream("Amp")).Send(0, 100).Send(200, 100).Close();
        Lsl.Add(FakeStream.Markers("Cues")).Mark(1.5, "Left").Mark(2.5, "Right");

        Assert.Equal([new Marker(2.5, 0, "Right")], Receive(WithCues).Markers);
        Expect.Warning("The marker 'Left' fell in the gap, at 1.5 s.", Work.AllWarnings);
    }
}
