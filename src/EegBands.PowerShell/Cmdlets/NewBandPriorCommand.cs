namespace EegBands.PowerShell;

/// <summary>Learns from earlier participants what tells the classes apart, to help with the next one.</summary>
/// <remarks>
/// <para>Takes the epochs of three or more subjects. The result is a model that holds weights and no samples. Give it
/// to -Prior, and its decision is added to a new person's own. Or apply it as it is, with no calibration: it then
/// adapts to the person from trial to trial.</para>
/// <para>Its Accuracy is that of the second use, on people who were left out.</para>
/// </remarks>
/// <example>
/// <para>A prior from three people, for a fourth who has few trials</para>
/// <code>
/// $prior = 1..3 | ForEach-Object { New-EegSimulation -Seed $_ -Subject "P$_" -ChannelCount 4 -TrialCount 30 } |
///     Split-EegRecording | New-BandPrior
/// New-EegSimulation -Seed 4 -ChannelCount 4 -TrialCount 20 | Split-EegRecording | Test-BandClassifier -Prior $prior
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "BandPrior")]
[OutputType(typeof(BandModel))]
public sealed partial class NewBandPriorCommand : AnalysisCmdlet
{
    /// <summary>The lowest frequency, in Hz. The default is 0.</summary>
    [Parameter]
    [ValidateRange(0.0, 200.0)]
    public double MinFrequency { get; set; }

    /// <summary>The highest frequency, in Hz. The default is 40.</summary>
    [Parameter]
    [ValidateRange(1.0, 200.0)]
    public double MaxFrequency { get; set; } = 40;

    /// <summary>
    /// Keeps to what the eyes and the muscles can hardly reach. Eye movements are alike in everyone, so without this a
    /// prior learns them readily. Only such a prior can help the method Guarded.
    /// </summary>
    [Parameter]
    public SwitchParameter Guard { get; set; }

    private protected override void Finish()
    {
        TrialInput input = InputWithBands([]).Input;
        var limits = new FrequencyRange(MinFrequency, MaxFrequency);
        SlidingSettings? sliding = SlidingUse;
        WriteObject(Run(work => PriorTrainer.Train(input, limits, sliding, work, Guard)));
    }
}
