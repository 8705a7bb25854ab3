namespace EegBands.PowerShell;

/// <summary>A cmdlet that rests on time-frequency maps.</summary>
public abstract class ErdsCmdlet : AnalysisCmdlet
{
    private protected ErdsCmdlet() { }

    /// <summary>
    /// The start and end of the baseline, in seconds from the marker. The default is -1, 0. It may lie outside the
    /// epochs.
    /// </summary>
    [Parameter]
    [ValidateCount(2, 2)]
    [ValidateRange(-600.0, 600.0)]
    public double[]? Baseline { get; set; }

    /// <summary>
    /// The error probability: of each cell's interval (the default is 0.01), or of the cluster test as a whole (0.05).
    /// </summary>
    [Parameter]
    [ValidateRange(0.001, 0.5)]
    public double Alpha { get; set; }

    /// <summary>
    /// Erds (the default), the change of power from the baseline, or plain Power, which needs no baseline.
    /// </summary>
    [Parameter]
    public ErdsMeasure Measure { get; set; }

    /// <summary>
    /// The settings of the maps that arrived or else the defaults, with the parameters laid over them.
    /// </summary>
    private protected ErdsSettings Settings(ErdsSettings defaults)
    {
        if (Baseline is [var start, var end] && start >= end)
        {
            throw Errors.Setting(Invariant($"-Baseline {start}, {end} must end after it starts."));
        }

        return new ErdsSettings(
            IfGiven(Measure) ?? defaults.Measure,
            Baseline?[0] ?? defaults.BaselineStart,
            Baseline?[1] ?? defaults.BaselineEnd,
            IfGiven(Alpha) ?? defaults.Alpha
        );
    }
}
