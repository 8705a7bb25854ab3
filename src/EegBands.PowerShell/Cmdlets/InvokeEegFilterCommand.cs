namespace EegBands.PowerShell;

/// <summary>Repairs channels, re-references, filters, removes eyes and muscle, and resamples.</summary>
/// <remarks>
/// <para>The steps run in this order: interpolation; reference, Laplacian or bipolar pairs; high-pass, low-pass and
/// notch; the removal of components; the ocular filter; resampling. No step crosses a gap, and Status channels are left
/// alone.</para>
/// <para>Filters are Butterworth of order 4. A file is filtered forward and backward, for zero phase, unless -Causal is
/// given. A stream is always filtered causally, and the size of its blocks does not change the result.</para>
/// <para>On a stream, and with -Causal, -Interpolate Auto judges the first 8 s, and -Remove learns from the first
/// 30 s. A stream is held back until then.</para>
/// <para>-Remove cleans each recording on its own, and a warning says what it removed. No channel gains power in any
/// band of the data that it learned from. Recordings that hold different classes are cleaned again together before
/// their classes are compared, and so are those of a model. Some of an artefact always stays, so cleaning does not show
/// that a result is the brain's.</para>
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
/// <example>
/// <para>Remove blinks, eye movements and muscle</para>
/// <code>
/// New-EegSimulation -TrialCount 20 -Artefact Blink | Invoke-EegFilter -HighPass 1 -Remove Eyes, Muscle
/// </code>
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

    /// <summary>Rows of Find-EegComponent, which are removed.</summary>
    [Parameter]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject[]? Component { get; set; }

    /// <summary>Seeds the search for the components of -Remove. The default is 0.</summary>
    [Parameter]
    public int Seed { get; set; }

    /// <summary>
    /// Eye channels. An adaptive (LMS) filter removes from each EEG channel what they predict of it while the eyes
    /// move. For a file, a warning says how much that took.
    /// </summary>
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

    private protected override WorkContext CreateWork(CancellationToken cancellation) =>
        new(Seed, ThrottleLimit, cancellation);

    private protected override void Prepare()
    {
        string[] steps = [.. FilterSteps, nameof(Component), nameof(Bipolar), nameof(OcularChannel), nameof(Resample)];
        if (!steps.Any(WasGiven))
        {
            throw Errors.Setting($"Say what to do, with one or more of -{string.Join(", -", steps)}.");
        }

        if (WasGiven(nameof(Seed)) && Remove is null)
        {
            WriteWarning("-Seed is for -Remove, and has no effect without it.");
        }

        FilterRequest request = Filtering with
        {
            Frequencies = Filtering.Frequencies with { Resample = IfGiven(Resample) },
            Bipolar = Bipolar,
            Ocular = OcularChannel,
            Picked = ReadComponents(),
            Causal = Causal,
        };
        _filter = new RequestedFilter(request, Work);
    }

    private protected override void Process(Recording recording) =>
        WriteAll(RunOn(recording, _ => _filter!.Apply(recording)));

    private protected override void Finish() => WriteAll(_filter!.Release());

    private PickedCleaner? ReadComponents()
    {
        if (!WasGiven(nameof(Component)))
        {
            return null;
        }

        if (Remove is not null)
        {
            throw Errors.Setting(
                "Give -Remove or -Component, not both: pick every component to remove from Find-EegComponent."
            );
        }

        object[] rows = [.. Row.Flatten(Component)];
        if (!rows.All(row => row is EegComponent))
        {
            throw Errors.Setting(
                "-Component takes rows as they left Find-EegComponent, not their numbers or copies. "
                    + "With the rows in $found, give $found[0, 3]."
            );
        }

        if (rows.Length == 0)
        {
            WriteWarning("-Component is empty, so no component is removed.");
            return null;
        }

        return new PickedCleaner(rows.Cast<EegComponent>());
    }
}
