namespace EegBands.PowerShell;

/// <summary>Groups frequencies whose power rises and falls together (Lan et al.).</summary>
/// <remarks>
/// <para>For each channel, compares the Welch bins from 1 to 40 Hz over time and joins the most alike into bands. A
/// band's frequencies need not be adjacent: see Ranges. Score is the mean similarity within the band.</para>
/// <para>No classes are needed unless several band counts are given. Recordings, and their spectra, are then cut into 2
/// s windows every 1 s, whatever the markers. Piped into Test-BandClassifier, the grouping is redone in every
/// fold.</para>
/// </remarks>
/// <example>
/// <para>Five bands on each of two channels</para>
/// <code>New-EegSimulation Workload | Get-WelchPsd -Channel Fz, Pz | Find-CorrelatedBands</code>
/// </example>
/// <example>
/// <para>Let the data choose the number of adjacent bands, and test the result</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Find-CorrelatedBands -Linkage Contiguous -BandCount (2..8) |
///     Test-BandClassifier
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Find, "CorrelatedBands")]
[OutputType(typeof(Band))]
public sealed class FindCorrelatedBandsCommand : AnalysisCmdlet
{
    /// <summary>
    /// Bands a channel; the default is 5. Of several, cross-validation within the training trials chooses one.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateRange(1, 10_000)]
    [ValidateNotNullOrEmpty]
    public int[] BandCount { get; set; } = [5];

    /// <summary>Chooses a band count for each channel in turn, from -BandCount or else from 2 to 8.</summary>
    [Parameter]
    public SwitchParameter PerChannel { get; set; }

    /// <summary>
    /// Threshold, the paper's rule and the default, or Contiguous, the best split into adjacent bands on log power.
    /// </summary>
    [Parameter]
    public Linkage Linkage { get; set; }

    /// <summary>Correlation (the default), or MutualInformation by kernel density.</summary>
    [Parameter]
    public Similarity Similarity { get; set; }

    /// <summary>Fits a weight to each bin of a band, in place of the plain mean.</summary>
    [Parameter]
    public SwitchParameter Weighting { get; set; }

    private protected override void Finish()
    {
        bool searchesUsualCounts = PerChannel && !WasGiven(nameof(BandCount));
        if (PerChannel && !searchesUsualCounts && BandCount.Distinct().Count() == 1)
        {
            Work.Warn("-PerChannel has no effect with a single -BandCount. Give several, or none for 2 to 8.");
        }

        var method = new CorrelatedBands
        {
            BandCounts = searchesUsualCounts ? [2, 3, 4, 5, 6, 7, 8] : [.. BandCount.Distinct()],
            PerChannel = PerChannel,
            Linkage = Linkage,
            Similarity = Similarity,
            FitsWeights = Weighting,
            Welch = Data.Welch ?? new WelchSettings(),
        };
        WriteSelection(method, needsClasses: method.ChoosesCount);
    }
}
