namespace EegBands.PowerShell;

/// <summary>Selects the bands in which the classes' time-frequency maps differ (Billinger et al.).</summary>
/// <remarks>
/// <para>Takes epochs, or maps from Get-ErdsMap. On each channel it finds the regions of significant difference, makes
/// a band of each, and merges those that overlap. Score is the regions' area in Hz·s, or the clusters' mass.</para>
/// <para>If no channel has a region, the result is 5-30 Hz on every channel, with IsFallback and a warning. The paper's
/// test needs about 130 trials; with fewer, use -Test Cluster and few channels.</para>
/// </remarks>
/// <example>
/// <para>The paper's procedure, with its measure of accuracy</para>
/// <code>
/// New-EegSimulation -TrialCount 200 | Split-EegRecording | Select-ErdsBands -Channel C3, Cz, C4 |
///     Test-BandClassifier -TimeCourse | Select-Object Accuracy, AccuracyQuantile
/// </code>
/// </example>
/// <example>
/// <para>One band for all channels, to use with common spatial patterns</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Select-ErdsBands -Test Cluster -MergeChannels -Top 1 |
///     Test-BandClassifier -Feature Csp
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Select, "ErdsBands")]
[OutputType(typeof(Band))]
public sealed class SelectErdsBandsCommand : ErdsCmdlet
{
    /// <summary>
    /// Interval, the paper's test and the default, or Cluster, a permutation test on log power that needs no baseline.
    /// </summary>
    [Parameter]
    public ErdsTest Test { get; set; }

    /// <summary>The smallest region that the interval test keeps, in Hz·s. The default is 2.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e6)]
    public double MinArea { get; set; } = 2;

    /// <summary>
    /// With more than two classes: bands and a classifier for every pair (Pairwise, the default), or for OneVersusRest.
    /// </summary>
    [Parameter]
    public ErdsScheme Scheme { get; set; }

    /// <summary>Merges the channels' maps, and so selects the same bands for all of them.</summary>
    [Parameter]
    public SwitchParameter MergeChannels { get; set; }

    /// <summary>Keeps only this many of the highest-scoring bands, for each pair of classes.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; }

    private protected override void Finish()
    {
        string[] forIntervals = Given(nameof(Baseline), nameof(MinArea), nameof(Measure));
        if (Test == ErdsTest.Cluster && forIntervals.Length > 0)
        {
            Work.Warn($"-{forIntervals[0]} has no effect on -Test Cluster, which works on log power after the marker.");
        }

        var method = new ErdsBands(Test)
        {
            MinArea = MinArea,
            Scheme = Scheme,
            MergesChannels = MergeChannels,
            Top = IfGiven(Top) ?? int.MaxValue,
        };
        ErdsSettings? ofPipedMaps = Test == ErdsTest.Interval ? Data.Erds : null;
        WriteSelection(method with { Maps = Settings(ofPipedMaps ?? method.Maps) });
    }
}
