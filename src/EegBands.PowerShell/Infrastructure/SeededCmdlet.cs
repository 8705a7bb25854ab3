namespace EegBands.PowerShell;

/// <summary>A cmdlet that may draw random numbers.</summary>
public abstract class SeededCmdlet : ComputingCmdlet
{
    private protected SeededCmdlet() { }

    /// <summary>Seeds all that is random. The same input and seed give the same output. The default is 0.</summary>
    [Parameter]
    public int Seed { get; set; }

    private protected override WorkContext CreateWork(CancellationToken cancellation) =>
        new(Seed, ThrottleLimit, cancellation);
}
