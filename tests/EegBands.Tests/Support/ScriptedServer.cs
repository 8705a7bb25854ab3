using System.Net;
using System.Net.Sockets;

namespace EegBands.Tests;

/// <summary>A loopback server that runs one script for each connection, and then stops listening.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Task _serving;

    public ScriptedServer(params Action<Socket>[] scripts)
    {
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _serving = Task.Factory.StartNew(
            () =>
            {
                foreach (Action<Socket> script in scripts)
                {
                    using Socket client = _listener.AcceptSocket();
                    client.NoDelay = true;
                    script(client);
                }

                _listener.Stop();
            },
            TaskCreationOptions.LongRunning
        );
    }

    public int Port { get; }

    /// <summary>Frames from counts, written apart from the product's encoder.</summary>
    public static byte[] Frames(int count, int channels, Func<int, int, int> value) =>
        [
            .. Enumerable
                .Range(0, count * channels)
                .SelectMany(i => BitConverter.GetBytes(value(i / channels, i % channels))[..3]),
        ];

    public void Dispose()
    {
        _listener.Dispose();
        Task.WaitAny([_serving], TimeSpan.FromSeconds(10));
    }
}
