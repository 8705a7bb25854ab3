namespace EegBands;

/// <summary>One connection to a stream, whose samples and markers it puts on the timeline.</summary>
internal sealed class LslReader(
    ILslLibrary library,
    ILslInlet inlet,
    LslMarkers markers,
    LslTimeline timeline,
    double timeout
) : IConnection
{
    private const double PollSeconds = 0.05;
    private const double SuspectSilence = 1;
    private const double LongestBlockSeconds = 0.25;

    // Each block costs the whole pipeline a call, so single samples are gathered for this long.
    private static readonly TimeSpan ShortestBlock = TimeSpan.FromMilliseconds(3);

    // The last markers may be under way when the last sample has come.
    private static readonly TimeSpan LastCall = TimeSpan.FromMilliseconds(100);

    private readonly float[] _sample = new float[inlet.Header.ChannelCount];

    public FrameFeed Feed => timeline.Feed;

    public double SecondsLeft => Feed.SecondsLeft;

    public bool Read()
    {
        timeline.Correction = inlet.Correction;
        double most = LongestBlockSeconds * inlet.Header.Rate;
        int count = 0;
        while (count < most && inlet.Pull(_sample, count == 0 ? PollSeconds : 0) is { } stamp)
        {
            timeline.Add(_sample, stamp);
            count++;
        }

        markers.AddTo(timeline, isLast: false);
        timeline.Deliver();
        if (count is > 0 and <= 2)
        {
            Thread.Sleep(ShortestBlock);
        }

        return count > 0;
    }

    public Disconnection? FindEnd(double silentSeconds)
    {
        bool isSuspect = silentSeconds > Math.Min(timeout, SuspectSilence);
        return inlet.IsLost || (isSuspect && HasGone()) ? Ended("has ended", isFault: false) : null;
    }

    public Disconnection? FindStall() =>
        inlet.HasSamples ? null : Ended(Invariant($"sent nothing for {timeout} s"), isFault: true);

    public void Finish()
    {
        library.Wait(LastCall);
        markers.AddTo(timeline, isLast: true);
        timeline.Deliver();
        timeline.Interrupt();
    }

    public void Dispose() => inlet.Dispose();

    private Disconnection Ended(string how, bool isFault) => new($"The stream '{inlet.Header.Name}' {how}", isFault);

    /// <summary>A sender that ends does not always close its connection, but it stops answering.</summary>
    private bool HasGone()
    {
        bool Answers(int attempt) => library.Find().Any(source => source.Header.Uid == inlet.Header.Uid);
        return !Enumerable.Range(0, 2).Any(Answers) && !inlet.HasSamples;
    }
}
