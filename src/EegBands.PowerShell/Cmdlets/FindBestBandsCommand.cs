namespace EegBands.PowerShell;

/// <summary>Weighs many bands and kinds of feature, so that you need not guess the method.</summary>
/// <remarks>
/// <para>Looks at a dozen bands through four kinds of feature (Tangent, LogVariance, Decorrelated, Cssd), and at the
/// slow potential. Each of these views gets a ridge model, and non-negative weights join the models by how well they
/// predict trials that they have not seen. The rows are the views that got weight, largest first.</para>
/// <para>A warning says when much of the weight lies where artefacts do: slow and frontal for the eyes, fast and
/// temporal for muscle.</para>
/// </remarks>
/// <example>
/// <para>Which bands matter</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-BestBands</code>
/// </example>
/// <example>
/// <para>How well they do without the slow frequencies</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-BestBands -MinFrequency 4 | Test-BandClassifier</code>
/// </example>
[Cmdlet(VerbsCommon.Find, "BestBands")]
[OutputType(typeof(WeightedBand))]
public sealed class FindBestBandsCommand : AnalysisCmdlet
{
    /// <summary>The lowest frequency, in Hz. The default is 0; from 1 up, the slow potential is left out.</summary>
    [Parameter]
    [ValidateRange(0.0, 200.0)]
    public double MinFrequency { get; set; }

    /// <summary>
    /// The highest frequency, in Hz. The default is 40, and it is never more than half the sample rate.
    /// </summary>
    [Parameter]
    [ValidateRange(1.0, 200.0)]
    public double MaxFrequency { get; set; } = 40;

    /// <summary>
    /// What New-BandPrior made, or its path. A test or a model of these rows adds its decision to the person's own.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Prior { get; set; }

    private protected override void Finish() =>
        WriteSelection(new BestBands(MinFrequency, MaxFrequency) { Prior = ModelArgument.ReadPrior(Prior, this) });
}
