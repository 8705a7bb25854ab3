namespace EegBands.PowerShell;

/// <summary>A cmdlet that writes an amplifier's stream as consecutive blocks of a recording.</summary>
public abstract class ConnectingCmdlet : EegCmdlet
{
    private protected ConnectingCmdlet() { }

    /// <summary>
    /// Stops after this many seconds of the stream, gaps included. By default it runs until the sender closes, or
    /// Ctrl+C.
    /// </summary>
    [Parameter]
    [ValidateRange(1e-3, 1e9)]
    public double Duration { get; set; }

    /// <summary>
    /// Seconds to wait for the connection, and for data before the stream counts as stalled. The default is 5.
    /// </summary>
    [Parameter]
    [Alias("ConnectTimeout", "TimeoutSeconds")]
    [ValidateRange(0.1, 1e6)]
    public double Timeout { get; set; } = 5;

    /// <summary>
    /// After a close, a stall or a break, keeps trying until -Duration is over. Each connection starts a new segment.
    /// </summary>
    [Parameter]
    public SwitchParameter Reconnect { get; set; }

    /// <summary>The bytes that may wait for a slow pipeline before samples are lost. The default is 256MB.</summary>
    [Parameter]
    [ValidateRange(1024, long.MaxValue)]
    public long BufferSize { get; set; } = 256 << 20;

    /// <summary>The class of the whole recording.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Label { get; set; }

    /// <summary>Who is recorded.</summary>
    [Parameter]
    public string Subject { get; set; } = "";

    private protected T WithSharedParameters<T>(T settings)
        where T : LiveSettings =>
        settings with
        {
            Duration = IfGiven(Duration) ?? double.PositiveInfinity,
            Timeout = Timeout,
            Reconnects = Reconnect,
            BufferBytes = BufferSize,
            Label = Label,
            Subject = Subject,
        };

    /// <param name="source">The stream.</param>
    /// <param name="address">What an error is about.</param>
    private protected void WriteBlocks(LiveClient source, string address)
    {
        foreach (Recording? block in source.Receive())
        {
            ShowWarnings();
            if (block is not null)
            {
                WriteObject(block);
            }
        }

        if (source.Failure is not { } failure)
        {
            return;
        }

        if (failure.Problem != Problem.ConnectionLost)
        {
            throw failure;
        }

        // After data have come, the error does not terminate, so that everything downstream completes.
        WriteError(Errors.ToRecord(failure, address));
    }
}
