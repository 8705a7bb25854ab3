namespace EegBands.PowerShell;

// What to measure. Parameters.targets gives the same to other cmdlets.
public partial class CompareBandPowerCommand
{
    /// <summary>
    /// Power (the default); Asymmetry, which is right less left; Ratio, of each band over each later one; or each
    /// person's AlphaPeak or 1/f Exponent.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public SpectralMeasure[] Measure { get; set; } = [SpectralMeasure.Power];

    private MeasureRequest Request()
    {
        if (Relative && !Measure.Any(measure => measure is SpectralMeasure.Power or SpectralMeasure.Asymmetry))
        {
            WriteWarning($"-Relative has no effect on -Measure {Measure[0]}.");
        }

        if (
            Band is not null
            && Measure.All(measure => measure is SpectralMeasure.AlphaPeak or SpectralMeasure.Exponent)
        )
        {
            WriteWarning($"-Band has no effect on -Measure {Measure[0]}.");
        }

        return PowerRequest() with
        {
            Measures = Measure,
        };
    }
}
