using System.Diagnostics;

namespace EegBands;

/// <summary>
/// Finds a stream and drains it on a thread of its own: the library drops what waits when a sender goes.
/// </summary>
internal sealed class LslReader(LslLibrary library, LslSettings settings, FrameQueue queue, CancellationToken stop)
{
    private const double SearchSeconds = 0.5;
    private const double PollSeconds = 0.05;
    private const double SuspectSilence = 1;
    private const double LongestBlockSeconds = 0.25;

    // Each block costs the whole pipeline a call, so single samples are gathered for this long.
    private static readonly TimeSpan ShortestBlock = TimeSpan.FromMilliseconds(3);

    // The last markers may be under way when the last sample has come.
    private static readonly TimeSpan LastCall = TimeSpan.FromMilliseconds(100);

    /// <summary>Set before the first frames are queued.</summary>
    public XdfHeader? Header { get; private set; }

    public void Run()
    {
        StayAwake.OnThisThread();
        try
        {
            using var markers = new LslMarkers(library, settings.MarkerStreams, Notify);
            queue.Add(new StreamItem.End(Receive(markers)));
        }
        catch (EegException error)
        {
            queue.Add(new StreamItem.End(error));
        }
        catch (OperationCanceledException)
        {
            queue.Add(new StreamItem.End());
        }
    }

    private static bool IsSignal(XdfHeader stream) => stream is { HoldsMarkers: false, Rate: > 0 };

    private static void Collect(LslMarkers markers, LslTimeline timeline, bool isLast = false)
    {
        foreach (StampedMarker marker in markers.Take(isLast))
        {
            timeline.Add(marker);
        }

        timeline.Deliver();
    }

    private void Notify(string message) => queue.Add(new StreamItem.Notice(message));

    private EegException? Receive(LslMarkers markers)
    {
        LslInlet? inlet = ConnectFirst(markers);
        XdfHeader first = Header = inlet.Header;
        markers.KeepLooking();
        var timeline = new LslTimeline(first.Rate, settings.Duration, queue);
        while (inlet is not null)
        {
            bool hasStalled;
            using (inlet)
            {
                hasStalled = !Read(inlet, markers, timeline);
            }

            stop.WaitHandle.WaitOne(LastCall);
            Collect(markers, timeline, isLast: true);
            timeline.Interrupt();
            if (timeline.IsComplete)
            {
                return null;
            }

            string fault = hasStalled ? Invariant($"sent nothing for {settings.Timeout} s") : "has ended";
            string ending = Invariant($"The stream '{first.Name}' {fault}, after {timeline.Seconds:0.###} s.");
            if (hasStalled && !settings.Reconnects)
            {
                return new EegException(Problem.ConnectionLost, $"{ending} -Reconnect would try again.");
            }

            if (settings.Reconnects || double.IsFinite(settings.Duration))
            {
                Notify($"{ending} {(settings.Reconnects ? "Reconnecting." : "That is before its -Duration.")}");
            }

            inlet = settings.Reconnects ? Reconnect(first, timeline.SecondsLeft) : null;
        }

        return null;
    }

    private LslInlet ConnectFirst(LslMarkers markers)
    {
        var clock = Stopwatch.StartNew();
        List<LslSource> found;
        do
        {
            stop.ThrowIfCancellationRequested();
            found = library.Find(SearchSeconds);
            LslSource[] matches =
            [
                .. found.Where(source => IsSignal(source.Header) && settings.Matches(source.Header)),
            ];
            if (matches.Length > 1)
            {
                string names = Prose.List(matches.Select(source => source.ToString()));
                throw new EegException(Problem.InvalidSetting, $"Several streams match: {names}. Choose with -Name.");
            }

            // Markers come first, so that none is missed once there are samples.
            markers.Connect(matches.Length == 1 ? found : []);
            if (matches is [var only] && LslInlet.Open(library, only) is { } inlet)
            {
                WarnOfMarkers(markers, found);
                return Checked(inlet);
            }
        } while (clock.Elapsed.TotalSeconds < settings.Timeout);

        throw new EegException(
            Problem.ConnectionFailed,
            Invariant($"No stream of samples named '{settings.Name}' and of type '{settings.Type}' answered within ")
                + Invariant($"{settings.Timeout} s. The streams are: {Prose.List(found.Select(one => $"{one}"))}. ")
                + "Check that the amplifier's program is sending, and that no firewall is in between."
        );
    }

    private static LslInlet Checked(LslInlet inlet)
    {
        try
        {
            Limits.CheckChannels(inlet.Header.ChannelCount);
            Limits.CheckRate(inlet.Header.Rate);
            return inlet;
        }
        catch (EegException)
        {
            inlet.Dispose();
            throw;
        }
    }

    private void WarnOfMarkers(LslMarkers markers, List<LslSource> found)
    {
        string present = Prose.List(found.Where(one => one.Header.HoldsMarkers).Select(one => $"'{one.Header.Name}'"));
        if (markers.Missing is [_, ..] missing)
        {
            Notify(
                $"There is no marker stream {Prose.List(missing)} yet; it is read once it appears. "
                    + $"The marker streams are: {present}."
            );
        }
        else if (settings.MarkerStreams.Length == 0 && found.Any(source => source.Header.HoldsMarkers))
        {
            Notify($"No marker stream is read. To record one, name it with -MarkerStream: {present}.");
        }
    }

    /// <summary>Waits for a stream like the first. Null if none came in time.</summary>
    private LslInlet? Reconnect(XdfHeader first, double patience)
    {
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < patience)
        {
            stop.ThrowIfCancellationRequested();
            foreach (LslSource source in library.Find(SearchSeconds))
            {
                XdfHeader again = source.Header;
                if ((again.Name, again.Type, again.Host) != (first.Name, first.Type, first.Host))
                {
                    continue;
                }

                if ((again.ChannelCount, again.Rate) != (first.ChannelCount, first.Rate))
                {
                    Notify($"The stream '{first.Name}' is back with other channels or another rate, and is not read.");
                }
                else if (LslInlet.Open(library, source) is { } inlet)
                {
                    return inlet;
                }
            }
        }

        return null;
    }

    /// <summary>Until the duration is reached or the sender goes. False if it stalls.</summary>
    private bool Read(LslInlet inlet, LslMarkers markers, LslTimeline timeline)
    {
        float[] sample = new float[inlet.Header.ChannelCount];
        int most = (int)Math.Ceiling(LongestBlockSeconds * inlet.Header.Rate);
        var silent = Stopwatch.StartNew();
        while (!timeline.IsComplete && !inlet.IsLost)
        {
            stop.ThrowIfCancellationRequested();
            timeline.Correction = inlet.Correction;
            int count = 0;
            while (count < most && inlet.Pull(sample, count == 0 ? PollSeconds : 0) is { } stamp)
            {
                timeline.Add(sample, stamp);
                silent.Restart();
                count++;
            }

            Collect(markers, timeline);
            if (silent.Elapsed.TotalSeconds > Math.Min(settings.Timeout, SuspectSilence) && HasGone(inlet))
            {
                return true;
            }

            if (silent.Elapsed.TotalSeconds > settings.Timeout && !inlet.HasSamples)
            {
                return false;
            }

            if (count is > 0 and <= 2)
            {
                Thread.Sleep(ShortestBlock);
            }
        }

        return true;
    }

    /// <summary>A sender that ends does not always close its connection, but it stops answering.</summary>
    private bool HasGone(LslInlet inlet)
    {
        bool Answers(int attempt) => library.Find(SearchSeconds).Any(source => source.Header.Uid == inlet.Header.Uid);
        return !Enumerable.Range(0, 2).Any(Answers) && !inlet.HasSamples;
    }
}
