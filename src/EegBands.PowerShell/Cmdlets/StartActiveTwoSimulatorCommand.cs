using System.Net;

namespace EegBands.PowerShell;

/// <summary>Serves a recording as ActiView would, to rehearse without hardware.</summary>
/// <remarks>
/// <para>Returns at once, and serves in the background from when a client connects. A frame holds the recording's
/// channels in their order, with Status last if there is one. The result has the settings that Connect-ActiveTwo needs,
/// and can be piped into it.</para>
/// <para>At a gap in the recording the server closes the connection, and the next client goes on from there. It stops
/// at the end of the recording, or when you call Stop() on it.</para>
/// </remarks>
/// <example>
/// <para>Rehearse a calibration, with the markers as triggers</para>
/// <code>
/// $server = New-EegSimulation -TrialCount 10 | Start-ActiveTwoSimulator -Port 0 -Speed 100 -Status
/// $server.Triggers
/// $server | Connect-ActiveTwo | Split-EegRecording -Event @{ 1 = 'Left'; 2 = 'Right' } -End 4
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Start, "ActiveTwoSimulator")]
[OutputType(typeof(ActiveTwoSimulator))]
public sealed class StartActiveTwoSimulatorCommand : EegCmdlet
{
    private const int PollMilliseconds = 50;

    private readonly List<Recording> _recordings = [];

    /// <summary>The recording to serve.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Recording")]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The port to listen on. The default is 8888; 0 takes any free one.</summary>
    [Parameter]
    [ValidateRange(0, 65535)]
    public int Port { get; set; } = ActiveTwoSettings.DefaultPort;

    /// <summary>The address to listen on. The default is loopback, which other computers cannot reach.</summary>
    [Parameter]
    [ValidateNotNull]
    public IPAddress Address { get; set; } = IPAddress.Loopback;

    /// <summary>How many times faster than real time. The default is 1; 0 is as fast as the client reads.</summary>
    [Parameter]
    [ValidateRange(0.0, double.PositiveInfinity)]
    public double Speed { get; set; } = 1;

    /// <summary>Adds a Status channel, with the markers as triggers, if the recording has none.</summary>
    [Parameter]
    public SwitchParameter Status { get; set; }

    /// <summary>Starts again at the end of the recording.</summary>
    [Parameter]
    public SwitchParameter Loop { get; set; }

    /// <summary>Does not return until the recording has been served, for a script that is only the server.</summary>
    [Parameter]
    public SwitchParameter Wait { get; set; }

    private protected override void Process() => ForEachInput(InputObject, Gather);

    private protected override void Finish()
    {
        Recording[] whole = [.. StreamJoiner.JoinBlocks(_recordings)];
        if (whole.Length != 1)
        {
            throw Errors.Setting($"A simulator serves one recording, and {whole.Length} arrived.");
        }

        var simulator = new ActiveTwoSimulator(whole[0], new IPEndPoint(Address, Port), Speed, Status, Loop);
        using ActiveTwoSimulator? stopsWithUs = Wait ? simulator : null;
        WriteObject(simulator);
        while (Wait && simulator.IsRunning && !Work.Cancellation.IsCancellationRequested)
        {
            Work.Cancellation.WaitHandle.WaitOne(PollMilliseconds);
        }
    }

    private void Gather(object item)
    {
        if (item is not Recording recording)
        {
            throw Errors.WrongInput(item, "a recording");
        }

        _recordings.Add(recording);
    }
}
