using System.Diagnostics;
using System.Net.Sockets;

namespace EegBands;

/// <summary>One connection to ActiView, whose bytes it cuts into whole frames.</summary>
internal sealed class SocketReader(Socket socket, ActiveTwoSettings settings, int channels, FrameFeed feed)
    : IConnection
{
    private const int ReadBytes = 1 << 16;

    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    private readonly StreamChecks _checks = new(channels, settings);
    private readonly byte[] _buffer = new byte[feed.FrameBytes + ReadBytes];
    private readonly Stopwatch _connected = Stopwatch.StartNew();
    private bool _isAfterGap = feed.Position > 0;
    private long _received;
    private Disconnection? _end;

    // The bytes of an unfinished frame, which wait at the start of the buffer.
    private int _held;

    public FrameFeed Feed => feed;

    /// <summary>The duration runs on while no data arrive.</summary>
    public double SecondsLeft => feed.SecondsLeft - feed.SecondsSinceFrames;

    public bool Read()
    {
        try
        {
            if (socket.Poll(PollTime, SelectMode.SelectRead))
            {
                Deliver(socket.Receive(_buffer.AsSpan(_held)));
                return true;
            }
        }
        catch (SocketException error)
        {
            _end = new Disconnection($"The connection to {settings.Address} broke ({error.Message})", IsFault: true);
        }

        return false;
    }

    public Disconnection? FindEnd(double silentSeconds) => _end;

    public Disconnection FindStall() =>
        new(Invariant($"The stream stalled: {settings.Address} sent nothing for {settings.Timeout} s"), IsFault: true);

    public void Finish()
    {
        if (_end is { IsFault: false } && _held > 0)
        {
            feed.Notify(
                $"The server closed in mid-frame, and {Prose.Count(_held, "byte")} had to be dropped. "
                    + "If that recurs, the channel count is wrong."
            );
        }
    }

    public void Dispose() => socket.Dispose();

    private void Deliver(int bytes)
    {
        if (bytes == 0)
        {
            _end = new Disconnection("The server closed the connection", IsFault: false);
            return;
        }

        _received += bytes;
        if (_checks.CheckPace(_connected.Elapsed.TotalSeconds, _received) is { } warning)
        {
            feed.Notify(warning);
        }

        (int frames, _held) = Math.DivRem(_held + bytes, feed.FrameBytes);
        if (_isAfterGap && frames > 0)
        {
            // The data do not say how long a disconnection lasted, so the wall clock does.
            feed.Skip(Math.Floor(feed.SecondsSinceFrames * settings.SampleRate) - frames);
            _isAfterGap = false;
        }

        int whole = frames * feed.FrameBytes;
        feed.Deliver(_buffer.AsSpan(0, whole));
        _buffer.AsSpan(whole, _held).CopyTo(_buffer);
    }
}
