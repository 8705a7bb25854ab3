namespace EegBands.PowerShell;

/// <summary>Streams EEG from a BioSemi ActiveTwo, through ActiView's TCP server.</summary>
/// <remarks>
/// <para>Writes consecutive blocks of a recording, which filters, windows, models and Export-EegRecording take as they
/// come. ActiView does not send its settings, so state the rate and the channel groups exactly as on its TCP Server
/// tab. A mismatch is reported, with the count that would fit.</para>
/// <para>Triggers become markers, labelled with their number. Any loss is reported in a warning and starts a new
/// segment. When the server closes, the stream ends normally. A stall or a broken connection ends it with a
/// non-terminating error, unless -Reconnect is given.</para>
/// </remarks>
/// <example>
/// <para>Record and classify two seconds beyond the model's window, here from a simulator</para>
/// <code>
/// $server = Import-EegRecording run3.edf | Start-ActiveTwoSimulator -Port 0 -Speed 20
/// $server | Connect-ActiveTwo -Duration 6 | Export-EegRecording live.bdf -PassThru | Invoke-BandModel person.json |
///     Export-Csv states.csv
/// $server.Stop()
/// </code>
/// </example>
/// <example>
/// <para>State the layout, as you would for ActiView: a 64-electrode cap with triggers</para>
/// <code>
/// $server = New-EegSimulation -ChannelCount 63 -Duration 3 -SampleRate 2048 | Start-ActiveTwoSimulator -Port 0 -Status
/// Connect-ActiveTwo -Port $server.Port -Cap 64 -Status -SampleRate 2048 | Get-BandPower Alpha -Channel Oz
/// </code>
/// </example>
[Cmdlet(VerbsCommunications.Connect, "ActiveTwo")]
[OutputType(typeof(Recording))]
public sealed class ConnectActiveTwoCommand : ConnectingCmdlet
{
    /// <summary>The computer that runs ActiView. The default is localhost.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public string ComputerName { get; set; } = "localhost";

    /// <summary>ActiView's port. The default is 8888; older set-ups use 778.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ValidateRange(1, 65535)]
    public int Port { get; set; } = ActiveTwoSettings.DefaultPort;

    /// <summary>Samples a second in the stream, after ActiView's decimation.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [ValidateRange(1.0, Limits.HighestRate)]
    public double SampleRate { get; set; }

    /// <summary>
    /// The number of cap channels in the stream. Without -Cap they are called A1 to A32, B1 and so on.
    /// </summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ValidateRange(0, 832)]
    public int ChannelCount { get; set; }

    /// <summary>
    /// The size of the cap, which gives 16, 32 and 64 channels their 10-20 names. With -ChannelCount, the first ones
    /// are streamed.
    /// </summary>
    [Parameter]
    [ValidateSet("16", "32", "64", "128", "160", "256")]
    public int Cap { get; set; }

    /// <summary>Names for the cap channels, for a layout of your own.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [ValidateNotNullOrEmpty]
    public string[]? ChannelName { get; set; }

    /// <summary>The stream has the eight external electrodes, EXG1 to EXG8.</summary>
    [Parameter]
    public SwitchParameter External { get; set; }

    /// <summary>The stream has the seven sensor channels.</summary>
    [Parameter]
    public SwitchParameter Sensors { get; set; }

    /// <summary>The stream has the nine Jazz channels.</summary>
    [Parameter]
    public SwitchParameter Jazz { get; set; }

    /// <summary>The stream has the 32 channels of the analog input box.</summary>
    [Parameter]
    [Alias("Aib")]
    public SwitchParameter AnalogInputBox { get; set; }

    /// <summary>
    /// The stream has the Status channel, with the triggers. It also makes a wrong channel count certain to be noticed.
    /// </summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public SwitchParameter Status { get; set; }

    /// <summary>The trigger lines that are in use, such as 0xFF. The default is all sixteen.</summary>
    [Parameter]
    [ValidateRange(1, TriggerDecoder.AllLines)]
    public int TriggerMask { get; set; } = TriggerDecoder.AllLines;

    private protected override void Process()
    {
        var settings = new ActiveTwoSettings(Layout(), SampleRate, Port)
        {
            Host = ComputerName,
            TriggerMask = TriggerMask,
        };
        WriteBlocks(new ActiveTwoClient(WithSharedParameters(settings), Work), settings.Address);
    }

    private ActiveTwoLayout Layout()
    {
        string[] labels = ActiveTwoLayout.Labels(IfGiven(Cap), IfGiven(ChannelCount));
        if (ChannelName is not null && labels.Length > 0 && labels.Length != ChannelName.Length)
        {
            throw Errors.Setting(
                $"-ChannelName has {Prose.Count(ChannelName.Length, "name")} "
                    + $"for {Prose.Count(labels.Length, "cap channel")}."
            );
        }

        string[] capChannels = ChannelName ?? labels;
        bool isExternalOnly = External && WasGiven(nameof(ChannelCount));
        if (capChannels.Length == 0 && !isExternalOnly)
        {
            throw Errors.Setting("ActiView does not say how many channels it sends. Give -Cap or -ChannelCount.");
        }

        return new ActiveTwoLayout(capChannels)
        {
            External = External,
            Sensors = Sensors,
            Jazz = Jazz,
            AnalogInputBox = AnalogInputBox,
            Status = Status,
        };
    }
}
