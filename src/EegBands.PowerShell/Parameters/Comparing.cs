namespace EegBands.PowerShell;

// Which methods to compare. Parameters.targets gives the same to other cmdlets.
public partial class CompareBandMethodCommand
{
    /// <summary>The methods to compare. The default is all of them.</summary>
    [Parameter(Position = MethodPosition)]
    [ValidateNotNullOrEmpty]
    public BandMethod[] Method { get; set; } = Enum.GetValues<BandMethod>();
}
