namespace EegBands.PowerShell;

/// <summary>A measuring cmdlet that rests on Welch's method.</summary>
public abstract class WelchCmdlet : MeasuringCmdlet
{
    private protected WelchCmdlet() { }

    /// <summary>Seconds a Welch segment. The default, 1, gives bins 1 Hz apart.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double SegmentLength { get; set; } = 1;

    /// <summary>The fraction of a segment that the next one shares. The default is 0.5.</summary>
    [Parameter]
    [ValidateRange(0.0, 0.99)]
    public double Overlap { get; set; } = 0.5;

    /// <summary>The window that each segment is multiplied by. The default is Hann.</summary>
    [Parameter]
    public Taper Taper { get; set; }

    private protected WelchSettings Welch => new(SegmentLength, Overlap, Taper);
}
