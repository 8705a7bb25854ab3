namespace EegBands.PowerShell;

/// <summary>Simulates a person whose informative bands are known.</summary>
/// <remarks>
/// <para>Mixes 1/f background, idle alpha and beta rhythms and blinks across the scalp, and adds an EOG channel. The
/// planted bands lie off the textbook edges; GetPlantedBands() on the result lists them.</para>
/// <para>MotorImagery marks 4 s trials Left and Right, in which 11-15 Hz weakens at C4 or C3 from 0.5 to 3 s. Workload
/// marks 12 s blocks Low and High, with 6-10 Hz at Fz and 26-33 Hz at Pz. Noise has the trials and nothing to
/// find.</para>
/// </remarks>
/// <example>
/// <para>See what there is to find</para>
/// <code>(New-EegSimulation).GetPlantedBands()</code>
/// </example>
/// <example>
/// <para>Plant a band and a window of your own</para>
/// <code>New-EegSimulation -Band '24-28' -Start 1 -End 3.5 -TrialCount 60 -ChannelCount 8</code>
/// </example>
/// <example>
/// <para>A person whose classes differ only in where the eyes look</para>
/// <code>New-EegSimulation Noise -Artefact Glance | Split-EegRecording | Compare-BandMethod Best, Guarded</code>
/// </example>
[Cmdlet(VerbsCommon.New, "EegSimulation")]
[OutputType(typeof(SimulatedRecording))]
public sealed class NewEegSimulationCommand : SeededCmdlet
{
    /// <summary>MotorImagery (the default), Workload or Noise.</summary>
    [Parameter(Position = 0)]
    public SimulationScenario Scenario { get; set; }

    /// <summary>The number of EEG channels; EOG is extra. The default is 16.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ChannelCount { get; set; } = 16;

    /// <summary>The number of trials, all classes together. The default is 80, or 20 blocks of workload.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int TrialCount { get; set; }

    /// <summary>Seconds, in place of -TrialCount.</summary>
    [Parameter]
    [ValidateRange(1.0, 1e7)]
    public double Duration { get; set; }

    /// <summary>Samples a second. The default is 256.</summary>
    [Parameter]
    [ValidateRange(50.0, Limits.HighestRate)]
    public double SampleRate { get; set; } = 256;

    /// <summary>2, or 3 to add Feet (or Medium workload).</summary>
    [Parameter]
    [ValidateRange(2, 3)]
    public int ClassCount { get; set; } = 2;

    /// <summary>Bands to plant in place of the scenario's own, such as '24-28'.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Band { get; set; }

    /// <summary>When the planted change begins, in seconds from the marker.</summary>
    [Parameter]
    public double Start { get; set; }

    /// <summary>When the planted change ends, in seconds from the marker.</summary>
    [Parameter]
    public double End { get; set; }

    /// <summary>The fraction of its amplitude that a planted rhythm loses. The default is 0.5.</summary>
    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Effect { get; set; } = 0.5;

    /// <summary>The person's name. The default is Simulated.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Subject { get; set; }

    /// <summary>
    /// Makes something other than the brain tell the classes apart too: a Glance to the left or the right, a Blink or
    /// two more, or tense Muscle under T7.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public SimulatedArtefact[]? Artefact { get; set; }

    /// <summary>
    /// The artefact's size in µV. The default is 60 for a glance, 150 for a blink and 14 (RMS) for muscle.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, 1e4)]
    public double ArtefactSize { get; set; }

    private protected override void Finish()
    {
        if (WasGiven(nameof(ArtefactSize)) && Artefact is null)
        {
            Work.Warn("-ArtefactSize has no effect without -Artefact.");
        }

        if (WasGiven(nameof(TrialCount)) && WasGiven(nameof(Duration)))
        {
            throw Errors.Setting("Give -TrialCount or -Duration, not both.");
        }

        var settings = new SimulationSettings(Scenario)
        {
            ChannelCount = ChannelCount,
            TrialCount = IfGiven(TrialCount),
            Duration = IfGiven(Duration),
            SampleRate = SampleRate,
            ClassCount = ClassCount,
            Bands = Band is null ? null : [.. PlantedRanges().Select(range => (range.Low, range.High))],
            Start = IfGiven(Start),
            End = IfGiven(End),
            Effect = Effect,
            Subject = Subject,
            Artefacts =
            [
                .. (Artefact ?? []).Distinct().Select(kind => new PlantedArtefact(kind, IfGiven(ArtefactSize))),
            ],
        };
        WriteObject(Run(work => Simulator.Create(settings, work)));
    }

    private IEnumerable<FrequencyRange> PlantedRanges()
    {
        BandSpec[] bands = [.. BandRows.Read(Band, this).Select(band => band.Spec)];
        IndividualBands.Refuse(bands);
        return bands.SelectMany(band => band.Ranges);
    }
}
