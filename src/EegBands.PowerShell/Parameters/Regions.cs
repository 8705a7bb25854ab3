namespace EegBands.PowerShell;

// Where to measure. Parameters.targets gives the same to other cmdlets.
public partial class CompareBandPowerCommand
{
    /// <summary>
    /// Frontal, Central, Parietal, Occipital or Temporal, or your own, as in @{ Back = 'P3', 'Pz', 'P4' }. A region's
    /// power is the geometric mean over its channels, and its name stands in Channel.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Region { get; set; }

    /// <summary>Divides by the power from 1 to 40 Hz, a range that is widened to hold all the bands.</summary>
    [Parameter]
    public SwitchParameter Relative { get; set; }

    private MeasureRequest PowerRequest() => new() { Regions = CohortArguments.Regions(Region), IsRelative = Relative };
}
