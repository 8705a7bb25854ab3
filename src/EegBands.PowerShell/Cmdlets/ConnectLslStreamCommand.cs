namespace EegBands.PowerShell;

/// <summary>Streams EEG, with its markers, from any amplifier that speaks Lab Streaming Layer.</summary>
/// <remarks>
/// <para>Writes consecutive blocks of a recording, which filters, windows, models and Export-EegRecording take as they
/// come. Names, units and the rate come from the stream. Markers are put on the EEG's clock, at their nearest
/// sample.</para>
/// <para>Where samples were lost, a new segment begins, with a warning. When the sender goes, the stream ends normally;
/// a stall ends it with a non-terminating error. With -Reconnect, neither does.</para>
/// <para>It needs your own copy of liblsl, from https://github.com/sccn/liblsl/releases.</para>
/// </remarks>
/// <example>
/// <para>Record a few seconds, with the markers of a stimulus program</para>
/// <code>Connect-LslStream -Type EEG -MarkerStream * -Duration 3 | Export-EegRecording live.bdf</code>
/// </example>
/// <example>
/// <para>Check a cap</para>
/// <code>Connect-LslStream -Duration 5 | Measure-EegQuality</code>
/// </example>
[Cmdlet(VerbsCommunications.Connect, "LslStream")]
[OutputType(typeof(Recording))]
public sealed partial class ConnectLslStreamCommand : ConnectingCmdlet
{
    /// <summary>The stream's name, or a wildcard. Exactly one stream must match.</summary>
    [Parameter(Position = 0, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>The stream's type, or a wildcard. Without -Name, the default is EEG.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public string? Type { get; set; }

    /// <summary>
    /// The names of streams of markers, or wildcards. They may appear, go and come back during the recording.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] MarkerStream { get; set; } = [];

    /// <summary>Names for all the stream's channels, in order, in place of its own.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? ChannelName { get; set; }

    /// <summary>The unit of channels that state none that is known: V, mV, uV (the default) or nV.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Unit { get; set; }

    private protected override void Process()
    {
        var settings = new LslSettings(Name ?? "*", Type ?? (Name is null ? "EEG" : "*"))
        {
            MarkerStreams = MarkerStream,
            ChannelNames = ChannelName,
            Unit = Unit,
        };
        WriteBlocks(new LslClient(Library, WithSharedParameters(settings), Work), settings.Name);
    }
}
