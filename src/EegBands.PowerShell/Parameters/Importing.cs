namespace EegBands.PowerShell;

// Which part of a file to read, and at what rate. Parameters.targets gives the same to other cmdlets.
public partial class ImportEegRecordingCommand
{
    /// <summary>Where to start, in seconds in the file. That time becomes 0, for markers too.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e10)]
    public double From { get; set; }

    /// <summary>Where to stop, in seconds in the file.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e10)]
    public double To { get; set; }

    /// <summary>
    /// Converts to this sample rate, in Hz, while reading, so that the full-rate samples are never all in memory.
    /// </summary>
    [Parameter]
    [ValidateRange(Limits.LowestRate, Limits.HighestRate)]
    public double Resample { get; set; }

    private ImportOptions Importing =>
        new()
        {
            From = From,
            To = IfGiven(To) ?? double.PositiveInfinity,
            Resample = IfGiven(Resample),
        };
}
