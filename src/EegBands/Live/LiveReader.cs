using System.Diagnostics;

namespace EegBands;

/// <summary>
/// Connects, reads and reconnects, on a thread of its own: nobody knows what ActiView does to a slow client, and liblsl
/// drops what waits when a sender goes.
/// </summary>
internal sealed class LiveReader(IConnector connector, LiveSettings settings, FrameQueue queue, CancellationToken stop)
{
    public void Run()
    {
        StayAwake.OnThisThread();
        try
        {
            ReadStream();
            queue.Add(new StreamItem.End());
        }
        catch (Exception error) when (error is EegException or OperationCanceledException)
        {
            queue.Add(new StreamItem.End(error as EegException));
        }
    }

    private void ReadStream()
    {
        IConnection? connection = Connect(settings.Timeout);
        if (connection is null)
        {
            throw new EegException(Problem.ConnectionFailed, connector.NoAnswer);
        }

        string ending;
        do
        {
            if (ReadAndClose(connection) is not { } end)
            {
                return;
            }

            ending = Invariant($"{end.Cause}, after {connection.Feed.Seconds:0.###} s.");
            if (settings.Reconnects)
            {
                queue.Notify($"{ending} Reconnecting.");
            }
            else if (end.IsFault)
            {
                throw new EegException(Problem.ConnectionLost, $"{ending} -Reconnect would try again.");
            }

            connection = settings.Reconnects ? Connect(connection.SecondsLeft) : null;
        } while (connection is not null);

        if (double.IsFinite(settings.Duration) && connector.EarlyEnd(ending) is { } warning)
        {
            queue.Notify(warning);
        }
    }

    /// <summary>Tries again and again for <paramref name="patience"/> seconds. Null if nobody answered.</summary>
    private IConnection? Connect(double patience)
    {
        var clock = Stopwatch.StartNew();
        for (double left = patience; left > 0; left = patience - clock.Elapsed.TotalSeconds)
        {
            stop.ThrowIfCancellationRequested();
            if (connector.TryConnect(left) is { } connection)
            {
                return connection;
            }
        }

        return null;
    }

    /// <summary>Null if the duration is reached.</summary>
    private Disconnection? ReadAndClose(IConnection connection)
    {
        using (connection)
        {
            var silence = Stopwatch.StartNew();
            Disconnection? end = null;
            while (end is null && !connection.Feed.IsComplete)
            {
                stop.ThrowIfCancellationRequested();
                bool hasRead = connection.Read();
                if (hasRead)
                {
                    silence.Restart();
                }

                end = connection.FindEnd(silence.Elapsed.TotalSeconds);
                bool isOverdue = !hasRead && silence.Elapsed.TotalSeconds > settings.Timeout;
                end ??= isOverdue ? connection.FindStall() : null;
            }

            connection.Finish();
            connection.Feed.ReportLoss();
            return connection.Feed.IsComplete ? null : end;
        }
    }
}
