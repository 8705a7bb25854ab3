namespace EegBands.PowerShell;

/// <summary>Selects the low-level feature that adds most to the slow potential (Sun and Zhang).</summary>
/// <remarks>
/// <para>First keeps the features whose class-mean curves differ, with the channels on which they do. Then ranks them
/// by training accuracy beside the slow potential, and takes the best on its most different channel.</para>
/// <para>The first row is that feature, and the others are the slow potentials. Score is the training accuracy; for an
/// honest one, pipe the rows into Test-BandClassifier. GetRanking() on any row, or -Verbose, shows all seven
/// features.</para>
/// </remarks>
/// <example>
/// <para>See the ranking</para>
/// <code>(New-EegSimulation Workload | Split-EegRecording | Select-SignalFeature)[0].GetRanking()</code>
/// </example>
/// <example>
/// <para>Name the slow-potential channels, and test the selection</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Select-SignalFeature -SlowPotential C3, C4 -FeatureEnd 2.5 |
///     Test-BandClassifier
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Select, "SignalFeature")]
[OutputType(typeof(SelectedFeature))]
public sealed class SelectSignalFeatureCommand : AnalysisCmdlet
{
    /// <summary>
    /// The channels whose slow potential is used; @() for none. The default is the two that differ most between
    /// classes.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [AllowEmptyCollection]
    public string[]? SlowPotential { get; set; }

    /// <summary>
    /// Where the slow potential's mean begins, in seconds from the marker. The default is the start of the epoch.
    /// </summary>
    [Parameter]
    public double SlowPotentialStart { get; set; }

    /// <summary>Where the slow potential's mean ends. The default is the end of the epoch.</summary>
    [Parameter]
    public double SlowPotentialEnd { get; set; }

    /// <summary>
    /// Where the features' frames end, in seconds from the marker. The default is the end of the epoch.
    /// </summary>
    [Parameter]
    public double FeatureEnd { get; set; }

    /// <summary>
    /// Takes the best feature's first principal component over its eligible channels, in place of one channel.
    /// </summary>
    [Parameter]
    public SwitchParameter Pca { get; set; }

    private protected override void Finish()
    {
        var method = new LowLevelSelection
        {
            SlowChannels = SlowPotential,
            SlowStart = IfGiven(SlowPotentialStart),
            SlowEnd = IfGiven(SlowPotentialEnd),
            FeatureEnd = IfGiven(FeatureEnd),
            UsesPca = Pca,
        };
        Band[] rows = WriteSelection(method);
        foreach (FeatureRank rank in ((SelectedFeature)rows[0]).GetRanking())
        {
            WriteVerbose(
                rank.Accuracy is { } accuracy
                    ? $"{rank.Rank}. {rank.Feature}: {Prose.Percent(accuracy)} on {rank.Channels}"
                    : Invariant($"{rank.Feature} is not eligible (p = {rank.PValue:G2}).")
            );
        }
    }
}
