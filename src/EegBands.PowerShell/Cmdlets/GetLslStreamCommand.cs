namespace EegBands.PowerShell;

/// <summary>Lists the Lab Streaming Layer streams that amplifiers and other programs offer.</summary>
/// <remarks>
/// <para>It needs your own copy of liblsl, from https://github.com/sccn/liblsl/releases. That library asks the whole
/// local network, unless its lsl_api.cfg says otherwise.</para>
/// </remarks>
/// <example>
/// <para>What is being sent?</para>
/// <code>Get-LslStream</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "LslStream")]
[OutputType(typeof(LslStreamInfo))]
public sealed partial class GetLslStreamCommand : EegCmdlet
{
    /// <summary>Only streams of this name, or wildcard.</summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "*";

    /// <summary>Only streams of this type, such as EEG or Markers.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string Type { get; set; } = "*";

    /// <summary>Seconds to wait for answers. The default is 1.</summary>
    [Parameter]
    [ValidateRange(0.1, 60.0)]
    public double Timeout { get; set; } = 1;

    private protected override void Process()
    {
        LslLibrary library = Library;
        IEnumerable<XdfHeader> found = Run(_ => library.Find(Timeout)).Select(source => source.Header);
        WriteAll(found.Where(new LslSettings(Name, Type).Matches).Select(header => new LslStreamInfo(header)));
    }
}
