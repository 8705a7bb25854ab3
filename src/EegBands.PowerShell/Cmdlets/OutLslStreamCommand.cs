namespace EegBands.PowerShell;

/// <summary>
/// Sends predictions, a live stream or a replayed recording to other programs by Lab Streaming Layer.
/// </summary>
/// <remarks>
/// <para>Predictions make two streams: NAME has the class as a text marker, and NAME-Probabilities has a channel for
/// each class and one for IsReliable. A recording makes NAME with its samples, and NAME-Markers.</para>
/// <para>What is live is sent at once. Anything else first waits for a reader, and then plays at its own pace.</para>
/// <para>It needs your own copy of liblsl, from https://github.com/sccn/liblsl/releases.</para>
/// </remarks>
/// <example>
/// <para>Tell a game what a person is doing</para>
/// <code>Connect-LslStream -Duration 5 | Invoke-BandModel person.json | Out-LslStream States -PassThru</code>
/// </example>
/// <example>
/// <para>Stand in for an amplifier</para>
/// <code>Import-EegRecording run1.edf -To 2 | Out-LslStream Replay -Type Rehearsal -Timeout 0 -PassThru</code>
/// </example>
[Cmdlet(VerbsData.Out, "LslStream")]
[OutputType(typeof(Prediction), typeof(Recording))]
public sealed partial class OutLslStreamCommand : EegCmdlet
{
    private LslSender? _sender;

    /// <summary>The name by which other programs find the stream.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "";

    /// <summary>Predictions, recordings, or the blocks of a stream.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The stream's type. The default is Markers for predictions, and EEG for samples.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Type { get; set; }

    /// <summary>How fast a replay runs, as a multiple of real time; 0 for no pauses. The default is 1.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e6)]
    public double Speed { get; set; } = 1;

    /// <summary>Seconds that a replay waits for a reader before it begins without one. The default is 30.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e6)]
    public double Timeout { get; set; } = 30;

    /// <summary>Passes each item on, once it is sent.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Prepare() =>
        _sender = new LslSender(Library, Name, Work)
        {
            Type = Type,
            Speed = Speed,
            Patience = Timeout,
        };

    private protected override void Process() => ForEachInput(InputObject, Send);

    private protected override void Finish() => _sender!.Dispose();

    private protected override void Release() => _sender?.Dispose();

    private void Send(object item)
    {
        switch (item)
        {
            case Recording recording:
                _sender!.Send(recording);
                break;
            case Prediction one:
                float[] numbers = [.. one.Probabilities.Select(value => (float)value), one.IsReliable ? 1 : 0];
                string[] columns = [.. one.Classes, nameof(one.IsReliable)];
                _sender!.Send(one.Label, columns, numbers, one.IsLive ? null : (one.Recording, one.Time));
                break;
            default:
                throw Errors.WrongInput(item, "predictions or recordings");
        }

        if (PassThru)
        {
            WriteObject(item);
        }
    }
}
