namespace EegBands.PowerShell;

/// <summary>Weighs many bands and kinds of feature, so that you need not guess the method.</summary>
/// <remarks>
/// <para>Looks at a dozen bands through four kinds of feature (Tangent, LogVariance, Decorrelated, Cssd), and at the
/// slow potential. Each of these views gets a ridge model, and non-negative weights join the models by how well they
/// predict trials that they have not seen. The rows are the views that got weight, largest first.</para>
/// <para>With -Guard, it keeps to what the eyes and the muscles can hardly reach, and is the method Guarded. A test of
/// the rows says what those alone would score.</para>
/// </remarks>
/// <example>
/// <para>Which bands matter</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-BestBands</code>
/// </example>
/// <example>
/// <para>How well they do without the eyes and the muscles</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-BestBands -Guard | Test-BandClassifier</code>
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

    /// <summary>
    /// Leaves out the frequencies below 7 Hz, where the eyes show, and the sources that blink or whose spectrum is as
    /// flat as muscle's.
    /// </summary>
    [Parameter]
    public SwitchParameter Guard { get; set; }

    private protected override void Finish()
    {
        var method = new BestBands(MinFrequency, MaxFrequency) { Prior = ModelArgument.ReadPrior(Prior, this) };
        if (Guard && WasGiven(nameof(MinFrequency)) && MinFrequency < Exposures.TopOfEyes)
        {
            Work.Warn(
                Invariant($"-MinFrequency {MinFrequency} has no effect: -Guard begins at {Exposures.TopOfEyes} Hz.")
            );
        }

        WriteSelection(Guard ? method.Guarded() : method);
    }
}
