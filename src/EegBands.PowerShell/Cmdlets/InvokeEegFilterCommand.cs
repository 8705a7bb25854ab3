namespace EegBands.PowerShell;

/// <summary>Re-references, filters, removes blinks and resamples.</summary>
/// <remarks>
/// <para>The steps run in this order: reference or bipolar pairs; high-pass, low-pass and notch; the ocular filter; resampling. No step
/// crosses a gap, and Status channels are left alone.</para>
/// <para>Filters are Butterworth of order 4. A file is filtered forward and backward, for zero phase, unless -Causal is given. A stream
/// is always filtered causally, and the size of its blocks does not change the result.</para>
/// </remarks>
/// <example>
/// <para>The preprocessing of Lan et al.</para>
/// <code>New-EegSimulation Workload | Invoke-EegFilter -OcularChannel EOG -HighPass 0.5 | Invoke-EegFilter -HighPass 2 -LowPass 50</code>
/// </example>
/// <example>
/// <para>An average reference, without mains hum</para>
/// <code>Import-EegRecording run1.edf | Invoke-EegFilter -Reference Average -Notch 50</code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "EegFilter")]
[OutputType(typeof(Recording))]
public sealed class InvokeEegFilterCommand : RecordingCmdlet
{
    private RecordingFilter? _filter;

    /// <summary>Removes frequencies below this, in Hz.</summary>
    [Parameter]
    public double HighPass { get; set; }

    /// <summary>Removes frequencies above this, in Hz. With -HighPass it makes one band-pass.</summary>
    [Parameter]
    public double LowPass { get; set; }

    /// <summary>Frequencies to cut out, such as 50, or 60 and 120. Each notch is a thirtieth of its frequency wide.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[] Notch { get; set; } = [];

    /// <summary>Average, or the channels whose mean is subtracted from every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Reference { get; set; }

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
        string[] steps =
        [
            nameof(HighPass),
            nameof(LowPass),
            nameof(Notch),
            nameof(Reference),
            nameof(Bipolar),
            nameof(OcularChannel),
            nameof(Resample),
        ];
        if (!steps.Any(WasGiven))
        {
            throw Errors.Setting($"Say what to do, with one or more of -{string.Join(", -", steps)}.");
        }

        var frequencies = new FilterSettings
        {
            HighPass = IfGiven(HighPass),
            LowPass = IfGiven(LowPass),
            Notch = Notch,
            Resample = IfGiven(Resample),
        };
        _filter = new FilterRequest(frequencies, Reference, Bipolar, OcularChannel) { Causal = Causal }.CreateFilter(
            Work
        );
    }

    private protected override void Process(Recording recording) =>
        WriteObject(RunOn(recording, work => _filter!.Apply(recording, work)));
}
