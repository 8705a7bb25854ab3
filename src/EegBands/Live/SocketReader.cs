using System.Diagnostics;
using System.Net.Sockets;

namespace EegBands;

/// <summary>
/// Drains ActiView's socket on a thread of its own, since nobody knows what ActiView does to a slow client.
/// </summary>
internal sealed class SocketReader(ActiveTwoSettings settings, int channels, FrameQueue queue, CancellationToken stop)
{
    private const int ReadBytes = 1 << 16;

    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    private readonly int _frameBytes = channels * ActiveTwoLayout.BytesPerSample;
    private readonly FrameFeed _feed = new(settings, channels * ActiveTwoLayout.BytesPerSample, queue);

    public void Run()
    {
        StayAwake.OnThisThread();
        try
        {
            queue.Add(new StreamItem.End(Receive()));
        }
        catch (OperationCanceledException)
        {
            queue.Add(new StreamItem.End());
        }
    }

    private EegException? Receive()
    {
        var connector = new SocketConnector(settings.Host, settings.Port, stop);
        Socket? socket = connector.Connect(settings.Timeout, settings.Timeout);
        if (socket is null)
        {
            return new EegException(
                Problem.ConnectionFailed,
                Invariant($"No server answered at {settings.Address} within {settings.Timeout} s ({connector.Cause}). ")
                    + "ActiView listens only while it is acquiring; "
                    + "check that it is, and the port on its TCP Server tab."
            );
        }

        while (socket is not null)
        {
            string? fault;
            using (socket)
            {
                fault = Read(socket);
            }

            _feed.ReportLoss();
            if (_feed.FramesLeft <= 0)
            {
                return null;
            }

            string ending = Invariant($"{fault ?? "The server closed the connection"}, after {_feed.Seconds:0.###} s.");
            if (!settings.Reconnects)
            {
                if (fault is not null)
                {
                    return new EegException(Problem.ConnectionLost, $"{ending} -Reconnect would try again.");
                }

                break;
            }

            _feed.Notify($"{ending} Reconnecting.");
            socket = connector.Connect(_feed.SecondsLeft, settings.Timeout);
            _feed.Interrupt();
        }

        if (double.IsFinite(settings.Duration))
        {
            _feed.Notify(
                Invariant($"The server closed the stream after {_feed.Seconds:0.###} s, ")
                    + Invariant($"before the -Duration of {settings.Duration} s.")
            );
        }

        return null;
    }

    /// <summary>Reads until the duration is reached or the server closes; otherwise returns what went wrong.</summary>
    private string? Read(Socket socket)
    {
        var checks = new StreamChecks(channels, settings);
        byte[] buffer = new byte[_frameBytes + ReadBytes];
        Stopwatch connected = Stopwatch.StartNew();
        Stopwatch silent = Stopwatch.StartNew();
        long received = 0;

        // The bytes of an unfinished frame, which wait at the start of the buffer.
        int held = 0;
        try
        {
            while (_feed.FramesLeft > 0)
            {
                stop.ThrowIfCancellationRequested();
                if (!socket.Poll(PollTime, SelectMode.SelectRead))
                {
                    if (silent.Elapsed.TotalSeconds > settings.Timeout)
                    {
                        return Invariant(
                            $"The stream stalled: {settings.Address} sent nothing for {settings.Timeout} s"
                        );
                    }

                    continue;
                }

                int count = socket.Receive(buffer.AsSpan(held));
                if (count == 0)
                {
                    ReportUnfinishedFrame(held);
                    return null;
                }

                silent.Restart();
                received += count;
                if (checks.CheckPace(connected.Elapsed.TotalSeconds, received) is { } warning)
                {
                    _feed.Notify(warning);
                }

                int whole = (held + count) / _frameBytes * _frameBytes;
                _feed.Deliver(buffer.AsSpan(0, whole));
                held += count - whole;
                buffer.AsSpan(whole, held).CopyTo(buffer);
            }

            return null;
        }
        catch (SocketException error)
        {
            return $"The connection to {settings.Address} broke ({error.Message})";
        }
    }

    private void ReportUnfinishedFrame(int bytes)
    {
        if (bytes > 0)
        {
            _feed.Notify(
                $"The server closed in mid-frame, and {Prose.Count(bytes, "byte")} had to be dropped. "
                    + "If that recurs, the channel count is wrong."
            );
        }
    }
}
