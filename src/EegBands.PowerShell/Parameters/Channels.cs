namespace EegBands.PowerShell;

// Which channels to work on. Parameters.targets gives the same to other cmdlets.
public partial class AnalysisCmdlet
{
    /// <summary>The channels to use, by name or wildcard. The default is every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Channel { get; set; }

    /// <summary>Channels to leave out, by name or wildcard.</summary>
    [Parameter]
    [SupportsWildcards]
    [AllowNull]
    [AllowEmptyCollection]
    public string[]? ExcludeChannel { get; set; }

    internal ChannelPatterns Patterns => new(Channel, ExcludeChannel is { Length: > 0 } ? ExcludeChannel : null);
}
