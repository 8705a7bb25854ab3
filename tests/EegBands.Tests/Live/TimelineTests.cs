namespace EegBands.Tests;

public sealed class TimelineTests
{
    private const double Rate = 2048;
    private const int Chunk = 32;

    private readonly FrameQueue _queue = new(long.MaxValue);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.002, 1e-4)]
    [InlineData(0.002, -6e-3)]
    public void Markers_are_within_a_sample_despite_jitter_drift_and_another_clock(double jitter, double drift)
    {
        var random = new Random(0);
        LslTimeline timeline = Timeline(60, _queue);
        timeline.Correction = -1000;
        double TrueTime(int sample) => 5 + (sample / Rate * (1 + drift));
        List<int> marked = [];
        for (int first = 0; first < 60 * Rate; first += Chunk)
        {
            double late = jitter * (random.NextDouble() - 0.5);
            Send(timeline, first, Chunk, sample => 1000 + TrueTime(sample) + late);
            if (first > 5 * Rate && first % (37 * Chunk) == 0)
            {
                marked.Add(first - 100);
                timeline.Add(new StampedMarker("x", TrueTime(marked[^1]) - 300, Correction: 300));
            }
        }

        List<StreamItem> items = Drain();
        Assert.Empty(items.OfType<StreamItem.Gap>());
        Expect.Close(
            marked.Select(sample => (double)sample),
            items.OfType<StreamItem.Mark>().Select(mark => mark.Marker.Onset * Rate),
            absolute: 1
        );
    }

    [Fact]
    public void Lost_samples_begin_a_segment_at_their_true_time()
    {
        LslTimeline timeline = Timeline(100, _queue);
        Send(timeline, 0, 4096, sample => 7 + (sample / Rate));
        timeline.Add(new StampedMarker("early", 7 + 2.75, 0));
        Send(timeline, 5120, 2048, sample => 7 + (sample / Rate));

        List<StreamItem> items = Drain();
        Assert.Equal(2.5, items.OfType<StreamItem.Gap>().Single().Onset);
        Assert.Equal(2.75, items.OfType<StreamItem.Mark>().Single().Marker.Onset);
        Assert.Equal(6144 * sizeof(float), items.OfType<StreamItem.Frames>().Sum(frames => frames.Bytes.Length));
    }

    [Fact]
    public void A_sender_that_stalls_and_catches_up_has_lost_nothing()
    {
        LslTimeline timeline = Timeline(100, _queue);
        Send(timeline, 0, 12288, sample => sample is > 4096 and < 6144 ? 3 + (sample * 1e-7) : sample / Rate);

        List<StreamItem> items = Drain();
        Assert.All(items, item => Assert.IsType<StreamItem.Frames>(item));
        Assert.Equal(6, timeline.Feed.Seconds);
    }

    [Fact]
    public void An_overflow_is_one_gap_with_its_size()
    {
        var small = new FrameQueue(4096 * sizeof(float));
        LslTimeline timeline = Timeline(100, small);
        for (int second = 0; second < 5; second++)
        {
            Send(timeline, second * 2048, 2048, sample => sample / Rate);
            _ = second == 3 ? small.Take(int.MaxValue, default) : null;
        }

        Assert.Contains(
            "Lost 4096 samples",
            Assert.IsType<StreamItem.Notice>(small.Take(1, default)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(4, Assert.IsType<StreamItem.Gap>(small.Take(1, default)).Onset);
    }

    [Theory]
    [InlineData(0.05, 0, 0)]
    [InlineData(0.4, 0.75, 0.85)]
    public void A_model_skips_only_the_steps_that_it_has_no_time_for(double cost, double least, double most)
    {
        var pace = new PaceKeeper(0.1);
        double busyUntil = 0;
        for (int step = 1; step <= 1000; step++)
        {
            if (pace.Admit(new Epoch[1]).Length > 0)
            {
                double seconds = step == 1 ? 0.9 : cost;
                pace.Spent(seconds, 1);
                busyUntil = Math.Max(busyUntil, 0.1 * step) + seconds;
            }
        }

        Assert.InRange(pace.Skipped / 1000.0, least, most);
        Assert.InRange(busyUntil, 99, 100.5);
    }

    private static LslTimeline Timeline(double duration, FrameQueue queue) =>
        new(Rate, new FrameFeed(Rate, sizeof(float), duration, queue));

    private static void Send(LslTimeline timeline, int first, int count, Func<int, double> stampOf)
    {
        for (int sample = first; sample < first + count; sample++)
        {
            timeline.Add([sample], stampOf(sample));
        }

        timeline.Deliver();
    }

    private List<StreamItem> Drain()
    {
        _queue.Add(new StreamItem.End());
        List<StreamItem> items = [];
        while (_queue.Take(int.MaxValue, default) is not StreamItem.End and var item)
        {
            items.Add(item);
        }

        return items;
    }
}
