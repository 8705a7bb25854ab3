namespace EegBands.PowerShell;

/// <summary>A cmdlet that spreads its work over the cores.</summary>
public abstract class ComputingCmdlet : EegCmdlet
{
    private protected ComputingCmdlet() { }

    /// <summary>The most threads to use; by default, one a core. The result does not depend on it.</summary>
    [Parameter]
    [ValidateRange(1, 4096)]
    public int ThrottleLimit { get; set; }

    private protected override WorkContext CreateWork(CancellationToken cancellation) =>
        new(0, ThrottleLimit, cancellation);
}
