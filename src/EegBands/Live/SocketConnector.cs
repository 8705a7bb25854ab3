using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace EegBands;

/// <summary>
/// Connects on the calling thread alone. An asynchronous connection needs the thread pool, and with that busy it would
/// time out although the server has accepted.
/// </summary>
internal sealed class SocketConnector(ActiveTwoSettings settings, int channels, FrameFeed feed, CancellationToken stop)
    : IConnector
{
    private const int SocketBufferBytes = 4 << 20;
    private const int PollMicroseconds = 50_000;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    // Why the last attempt failed.
    private string _cause = "timed out";

    public string NoAnswer =>
        Invariant($"No server answered at {settings.Address} within {settings.Timeout} s ({_cause}). ")
        + "ActiView listens only while it is acquiring; check that it is, and the port on its TCP Server tab.";

    /// <summary>IPv4 comes first, since ActiView listens there, and Windows is slow to give up on an address.</summary>
    public static IPAddress[] AddressesOf(string host) =>
        ChannelSelector.Same(host, "localhost")
            ? [IPAddress.Loopback, IPAddress.IPv6Loopback]
            : [.. Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork)];

    public IConnection? TryConnect(double secondsLeft)
    {
        var clock = Stopwatch.StartNew();
        IPAddress[] addresses = Resolve();
        foreach (IPAddress address in addresses)
        {
            double seconds = Math.Min(settings.Timeout, secondsLeft - clock.Elapsed.TotalSeconds) / addresses.Length;
            if (Attempt(address, seconds, isMain: address == addresses[0]) is { } socket)
            {
                return new SocketReader(socket, settings, channels, feed);
            }
        }

        stop.WaitHandle.WaitOne(RetryPause);
        return null;
    }

    public string EarlyEnd(string ending) =>
        Invariant($"The server closed the stream after {feed.Seconds:0.###} s, ")
        + Invariant($"before the -Duration of {settings.Duration} s.");

    private IPAddress[] Resolve()
    {
        try
        {
            return AddressesOf(settings.Host);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            _cause = error.Message;
            return [];
        }
    }

    private Socket? Attempt(IPAddress address, double seconds, bool isMain)
    {
        Socket? socket = null;
        try
        {
            socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp)
            {
                ReceiveBufferSize = SocketBufferBytes,
                Blocking = false,
            };
            if (HasConnected(socket, address, seconds))
            {
                socket.Blocking = true;
                return socket;
            }
        }
        catch (SocketException error)
        {
            _cause = isMain ? error.Message : _cause;
        }

        socket?.Dispose();
        return null;
    }

    private bool HasConnected(Socket socket, IPAddress address, double seconds)
    {
        try
        {
            socket.Connect(address, settings.Port);
            return true;
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.WouldBlock or SocketError.InProgress)
        {
            // The answer is awaited below.
        }

        var clock = Stopwatch.StartNew();
        do
        {
            // Windows reports a refusal as an error, and other systems as being ready to write.
            if (socket.Poll(PollMicroseconds, SelectMode.SelectWrite) || socket.Poll(0, SelectMode.SelectError))
            {
                int code = (int)socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error)!;
                return code == 0 ? true : throw new SocketException(code);
            }
        } while (clock.Elapsed.TotalSeconds < seconds && !stop.IsCancellationRequested);

        return false;
    }
}
