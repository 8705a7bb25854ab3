using System.Diagnostics;
using System.Net.Sockets;

namespace EegBands;

/// <summary>Drains ActiView's socket on a thread of its own, since nobody knows what ActiView does to a slow client.</summary>
internal sealed class SocketReader(ActiveTwoSettings settings, int channels, FrameQueue queue, CancellationToken stop)
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    private readonly int _frameBytes = channels * ActiveTwoLayout.BytesPerSample;
    private readonly Stopwatch _sinceData = new();

    // The stream's clock, in frames: those received, and those that a disconnection is reckoned to have cost.
    private long _position;
    private long _lost;
    private bool _isAfterGap;

    private double Seconds => _position / settings.SampleRate;

    private double FramesLeft => Math.Round(settings.Duration * settings.SampleRate) - _position;

    public void Run()
    {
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
        Socket? socket = Connect(settings.Timeout, out string cause);
        if (socket is null)
        {
            return new EegException(
                Problem.ConnectionFailed,
                Invariant($"No server answered at {settings.Address} within {settings.Timeout} s ({cause}). ")
                    + "ActiView listens only while it is acquiring; check that it is, and the port on its TCP Server tab."
            );
        }

        while (socket is not null)
        {
            string? fault;
            using (socket)
            {
                fault = Read(socket);
            }

            ReportLoss();
            if (FramesLeft <= 0)
            {
                return null;
            }

            if (!settings.Reconnects)
            {
                if (fault is not null)
                {
                    return new EegException(
                        Problem.ConnectionLost,
                        Invariant($"{fault}, after {Seconds:0.###} s. -Reconnect would try again.")
                    );
                }

                break;
            }

            Notify(Invariant($"{fault ?? "The server closed the connection"}, after {Seconds:0.###} s. Reconnecting."));
            socket = Connect((FramesLeft / settings.SampleRate) - _sinceData.Elapsed.TotalSeconds, out _);
            _isAfterGap = _position > 0;
        }

        if (double.IsFinite(settings.Duration))
        {
            Notify(
                Invariant(
                    $"The server closed the stream after {Seconds:0.###} s, before the -Duration of {settings.Duration} s."
                )
            );
        }

        return null;
    }

    private Socket? Connect(double patience, out string cause)
    {
        cause = "timed out";
        for (
            var clock = Stopwatch.StartNew();
            clock.Elapsed.TotalSeconds < patience;
            stop.WaitHandle.WaitOne(RetryPause)
        )
        {
            stop.ThrowIfCancellationRequested();
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 4 << 20 };
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(stop);
            attempt.CancelAfter(
                TimeSpan.FromSeconds(Math.Clamp(patience - clock.Elapsed.TotalSeconds, 0.01, settings.Timeout))
            );
            try
            {
                socket.ConnectAsync(settings.Host, settings.Port, attempt.Token).AsTask().GetAwaiter().GetResult();
                return socket;
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException or ArgumentException)
            {
                socket.Dispose();
                cause = error is OperationCanceledException ? cause : error.Message;
            }
        }

        return null;
    }

    /// <summary>Reads until the duration is reached or the server closes; otherwise returns what went wrong.</summary>
    private string? Read(Socket socket)
    {
        var checks = new StreamChecks(channels, settings.Layout.CapChannels.Count, settings.SampleRate);
        byte[] buffer = new byte[_frameBytes + (1 << 16)];
        Stopwatch connected = Stopwatch.StartNew(),
            silent = Stopwatch.StartNew();
        long received = 0;
        try
        {
            for (int held = 0; FramesLeft > 0; )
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
                    Notify(
                        held == 0
                            ? null
                            : $"The server closed in mid-frame, and {Prose.Count(held, "byte")} had to be dropped. If that recurs, the channel count is wrong."
                    );
                    return null;
                }

                silent.Restart();
                Notify(checks.CheckPace(connected.Elapsed.TotalSeconds, received += count));
                int whole = (held + count) / _frameBytes * _frameBytes;
                Deliver(buffer.AsSpan(0, whole));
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

    private void Deliver(ReadOnlySpan<byte> frames)
    {
        if (frames.IsEmpty)
        {
            return;
        }

        if (_isAfterGap)
        {
            // The data do not say how long a disconnection lasted, so the wall clock does.
            _position += Math.Max(
                1,
                (long)(_sinceData.Elapsed.TotalSeconds * settings.SampleRate) - (frames.Length / _frameBytes)
            );
            queue.Add(new StreamItem.Gap(Seconds));
            _isAfterGap = false;
        }

        int count = (int)Math.Clamp(FramesLeft, 0, frames.Length / _frameBytes);
        if (count > 0 && queue.HasRoomFor(count * _frameBytes))
        {
            ReportLoss();
            queue.Add(new StreamItem.Frames(frames[..(count * _frameBytes)].ToArray()));
        }
        else
        {
            _lost += count;
        }

        _position += count;
        _sinceData.Restart();
    }

    private void ReportLoss()
    {
        if (_lost > 0)
        {
            Notify(
                Invariant(
                    $"Lost {_lost} samples a channel ({_lost / settings.SampleRate:0.###} s) before {Seconds:0.###} s: "
                ) + "the pipeline was too slow, and the buffer overflowed. Do less downstream, or raise -BufferSize."
            );
            queue.Add(new StreamItem.Gap(Seconds));
            _lost = 0;
        }
    }

    private void Notify(string? message)
    {
        if (message is not null)
        {
            queue.Add(new StreamItem.Notice(message));
        }
    }
}
