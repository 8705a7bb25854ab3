namespace EegBands.PowerShell;

/// <summary>Repairs channels, re-references, filters, removes blinks and resamples.</summary>
/// <remarks>
/// <para>The steps run in this order: interpolation; reference, Laplacian or bipolar pairs; high-pass, low-pass and
/// notch; the ocular filter; resampling. No step crosses a gap, and Status channels are left alone.</para>
/// <para>Filters are Butterworth of order 4. A file is filtered forward and backward, for zero phase, unless -Causal is
/// given. A stream is always filtered causally, and the size of its blocks does not change the result.</para>
/// <para>On a stream, and with -Causal, -Interpolate Auto judges the first 8 s. A stream is held back until
/// then.</para>
/// <para>A zero-phase filter carries what follows a trial into it. So wherever trials are compared by class, they are
/// filtered again from the source, forward only.</para>
/// </remarks>
/// <example>
/// <para>The preprocessing of Lan et al.</para>
/// <code>
/// New-EegSimulation Workload | Invoke-EegFilter -OcularChannel EOG -HighPass 0.5 |
///     Invoke-EegFilter -HighPass 2 -LowPass 50
/// </code>
/// </example>
/// <example>
/// <para>An average reference, without mains hum</para>
/// <code>Import-EegRecording run1.edf | Invoke-EegFilter -Reference Average -Notch 50</code>
/// </example>
/// <example>
/// <para>Repair the bad channels before they spoil the average</para>
/// <code>Import-EegRecording run1.edf | Invoke-EegFilter -Interpolate Auto -Reference Average</code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "EegFilter")]
[OutputType(typeof(Recording))]
public sealed partial class InvokeEegFilterCommand : RecordingCmdlet
{
    private RequestedFilter? _filter;

    /// <summary>Pairs such as C3-Cz, which replace the EEG channels.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Bipolar { get; set; }

    /// <summary>Eye channels. An adaptive (LMS) filter removes from each EEG channel what they predict of it.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? OcularChannel { get; set; }

    /// <summary>Converts to this sample rate, in Hz.</summary>
    [Parameter]
    [ValidateRange(Limits.LowestRate, Limits.HighestRate)]
    public double Resample { get; set; }

    /// <summary>Filters a file forward only, exactly as a stream would be.</summary>
    [Parameter]
    public SwitchParameter Causal { get; set; }

    private protected override void Prepare()
    {
        string[] steps = [.. FilterSteps, nameof(Bipolar), nameof(OcularChannel), nameof(Resample)];
        if (!steps.Any(WasGiven))
        {
            throw Errors.Setting($"Say what to do, with one or more of -{string.Join(", -", steps)}.");
        }

        FilterRequest request = Filtering with
        {
            Frequencies = Filtering.Frequencies with { Resample = IfGiven(Resample) },
            Bipolar = Bipolar,
            Ocular = OcularChannel,
            Causal = Causal,
        };
        _filter = new RequestedFilter(request, Work);
    }

    private protected override void Process(Recording recording) =>
        WriteAll(RunOn(recording, _ => _filter!.Apply(recording)));

    private protected override void Finish() => WriteAll(_filter!.Release());
}
