using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace EegBands;

/// <summary>
/// A server that plays a recording in ActiView's wire format. Its properties are those that Connect-ActiveTwo asks for.
/// </summary>
public sealed class ActiveTwoSimulator : IDisposable
{
    private const double PacketsASecond = 128;
    private const int MostBytesASend = 1 << 18;

    private static readonly TimeSpan AcceptPoll = TimeSpan.FromMilliseconds(20);

    private readonly Recording _recording;
    private readonly SimulatedFrames _frames;
    private readonly double _speed;
    private readonly TcpListener _listener;
    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _thread;

    internal ActiveTwoSimulator(
        Recording recording,
        IPEndPoint endPoint,
        double speed = 1,
        bool addsStatus = false,
        bool loops = false
    )
    {
        _recording = recording;
        _frames = SimulatedFrames.Of(recording, addsStatus);
        _speed = speed > 0 ? speed : double.PositiveInfinity;
        _listener = new TcpListener(endPoint);
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            _listener.Dispose();
            throw new EegException(
                Problem.ConnectionFailed,
                $"Cannot listen at {endPoint}: {error.Message}. -Port 0 takes any free port.",
                error
            );
        }

        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _thread = new Thread(() => Serve(loops)) { IsBackground = true, Name = "ActiveTwo simulator" };
        _thread.Start();
    }

    /// <summary>The port that it listens on.</summary>
    public int Port { get; }

    /// <summary>Samples a second.</summary>
    public double SampleRate => _recording.SampleRate;

    /// <summary>The channels in a frame, not counting Status.</summary>
    public int ChannelCount => _frames.Names.Length;

    /// <summary>
    /// The samples of each channel in a packet. Only the last before a gap or the end may have fewer.
    /// </summary>
    public int SamplesPerPacket => (int)Math.Ceiling(SampleRate / PacketsASecond);

    /// <summary>Their names.</summary>
    public ValueList<string> ChannelName => new(_frames.Names);

    /// <summary>Whether a Status channel ends each frame.</summary>
    public bool Status => _frames.HasStatus;

    /// <summary>
    /// The trigger number of each marker label, such as <c>1=Left</c>, when Status was made from the markers.
    /// </summary>
    public ValueList<string> Triggers => new(_frames.Triggers);

    /// <summary>Whether it still has something to serve.</summary>
    public bool IsRunning => _thread.IsAlive;

    /// <summary>When the latest client's first sample was due, on the <see cref="Stopwatch"/> clock.</summary>
    internal long StartedAt { get; private set; }

    /// <summary>Closes the connection and stops listening.</summary>
    public void Stop()
    {
        _stop.Cancel();
        _thread.Join();
    }

    /// <inheritdoc cref="Stop"/>
    public void Dispose() => Stop();

    /// <summary>
    /// One client at a time. A gap in the recording closes the connection, and the next client goes on from there.
    /// </summary>
    private void Serve(bool loops)
    {
        bool isEndless = loops && _recording.Segments.Count == 1;
        try
        {
            int at = 0;
            while (at < _recording.SampleCount)
            {
                using Socket client = Accept();
                using CancellationTokenRegistration unblock = _stop.Token.Register(client.Dispose);
                Segment current = _recording.Segments.First(segment => segment.EndSample > at);
                Play(client, ref at, current.EndSample, isEndless);
                if (loops)
                {
                    at %= _recording.SampleCount;
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException or ObjectDisposedException or SocketException)
        {
            // Stopping ends the wait for a client in one of these ways.
        }
        finally
        {
            _listener.Dispose();
        }
    }

    /// <summary>Without the thread pool, which the host may keep busy.</summary>
    private Socket Accept()
    {
        while (!_listener.Server.Poll(AcceptPoll, SelectMode.SelectRead))
        {
            _stop.Token.ThrowIfCancellationRequested();
        }

        _stop.Token.ThrowIfCancellationRequested();
        return _listener.AcceptSocket();
    }

    private void Play(Socket client, ref int at, int end, bool isEndless)
    {
        int packet = SamplesPerPacket;
        int frameBytes = _frames.Samples.Length * ActiveTwoLayout.BytesPerSample;

        // Some clients take each read for a packet, so only a flood sends several at once.
        int most = packet * (double.IsFinite(_speed) ? 1 : Math.Max(1, MostBytesASend / frameBytes / packet));
        byte[] buffer = new byte[most * frameBytes];
        StartedAt = Stopwatch.GetTimestamp();
        try
        {
            client.NoDelay = true;
            long sent = 0;
            while (at < end && !_stop.IsCancellationRequested)
            {
                int count = isEndless ? most : Math.Min(most, end - at);
                if (FramesDueSinceStart() - sent < count)
                {
                    Thread.Sleep(1);
                    continue;
                }

                Encode(at, count, end, buffer);
                client.Send(buffer.AsSpan(0, count * frameBytes));
                sent += count;
                at = isEndless ? (at + count) % end : at + count;
            }

            client.Shutdown(SocketShutdown.Send);
        }
        catch (SocketException)
        {
            // The client left.
        }
    }

    /// <summary>A packet that reaches the end of a loop goes on at its start.</summary>
    private void Encode(int at, int count, int end, Span<byte> buffer)
    {
        for (; count > 0; at = 0)
        {
            int part = Math.Min(count, end - at);
            FrameCodec.Encode(_frames.Samples, Status, at, part, buffer);
            buffer = buffer[(part * _frames.Samples.Length * ActiveTwoLayout.BytesPerSample)..];
            count -= part;
        }
    }

    private double FramesDueSinceStart()
    {
        // Never zero, which times an infinite speed would be NaN.
        double seconds = Math.Max(1e-9, Stopwatch.GetElapsedTime(StartedAt).TotalSeconds);
        return seconds * SampleRate * _speed;
    }
}
