namespace EegBands.PowerShell;

/// <summary>
/// Tries every frequency band with every time window, and ranks them by class separation (Dalponte et al.).
/// </summary>
/// <remarks>
/// <para>For each candidate, the trials are band-passed and cut, spatial filters (CSSD) are fitted, and Score is the
/// Jeffries-Matusita distance between the classes' log variances, from 0 to 1.414. The default grid is the paper's:
/// 83,391 candidates for a 4 s epoch. Every one is evaluated.</para>
/// <para>The paper uses an average reference; apply it first with Invoke-EegFilter. Piped into Test-BandClassifier, the
/// search is redone in every fold, and an RBF support vector machine classifies.</para>
/// </remarks>
/// <example>
/// <para>The ten best of the paper's grid</para>
/// <code>New-EegSimulation -ChannelCount 8 | Split-EegRecording | Invoke-JmBandSearch -Top 10</code>
/// </example>
/// <example>
/// <para>An honest test on a coarse grid</para>
/// <code>
/// Import-EegRecording run*.edf | Invoke-EegFilter -Reference Average | Split-EegRecording Left, Right -End 4 |
///     Invoke-JmBandSearch -BandwidthStep 2 -FrequencyShift 2 -DurationStep 0.5 -TimeShift 0.5 |
///     Test-BandClassifier -SplitBy Recording
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "JmBandSearch")]
[OutputType(typeof(Band))]
public sealed class InvokeJmBandSearchCommand : AnalysisCmdlet
{
    private static readonly JmGrid Paper = new();

    /// <summary>The lowest frequency, in Hz. The default is 8.</summary>
    [Parameter]
    [ValidateRange(0.0, Limits.HighestRate)]
    public double MinFrequency { get; set; } = Paper.MinFrequency;

    /// <summary>The highest frequency, in Hz. The default is 28.</summary>
    [Parameter]
    [ValidateRange(0.0, Limits.HighestRate)]
    public double MaxFrequency { get; set; } = Paper.MaxFrequency;

    /// <summary>The narrowest band, in Hz. The default is 2.</summary>
    [Parameter]
    [ValidateRange(0.01, Limits.HighestRate)]
    public double MinBandwidth { get; set; } = Paper.MinBandwidth;

    /// <summary>Hz from one width of band to the next. The default is 1.</summary>
    [Parameter]
    [ValidateRange(0.01, Limits.HighestRate)]
    public double BandwidthStep { get; set; } = Paper.BandwidthStep;

    /// <summary>Hz from one lower edge to the next. The default is 0.5.</summary>
    [Parameter]
    [ValidateRange(0.01, Limits.HighestRate)]
    public double FrequencyShift { get; set; } = Paper.FrequencyShift;

    /// <summary>The shortest window, in seconds. The default is 2; the longest is the whole epoch.</summary>
    [Parameter]
    [ValidateRange(0.001, 1e6)]
    public double MinDuration { get; set; } = Paper.MinDuration;

    /// <summary>Seconds from one length of window to the next. The default is 0.1.</summary>
    [Parameter]
    [ValidateRange(0.001, 1e6)]
    public double DurationStep { get; set; } = Paper.DurationStep;

    /// <summary>Seconds from one start of a window to the next. The default is 0.1.</summary>
    [Parameter]
    [ValidateRange(0.001, 1e6)]
    public double TimeShift { get; set; } = Paper.TimeShift;

    /// <summary>
    /// CrossFitted (the default) judges each trial through filters fitted without it. InSample is the paper's, which
    /// picks noise when there are few trials and many channels.
    /// </summary>
    [Parameter]
    public JmCriterion Criterion { get; set; }

    /// <summary>CSSD filters from each end of the spectrum. The default is 1.</summary>
    [Parameter]
    [ValidateRange(1, 64)]
    public int FilterPairCount { get; set; } = 1;

    /// <summary>
    /// The feature that candidates are judged by. The default is Cssd; the others are far slower, and need few
    /// channels.
    /// </summary>
    [Parameter]
    public Feature Feature { get; set; } = Feature.Cssd;

    /// <summary>
    /// How many of the best candidates to write. The default is 1. A test or a model uses them all, side by side.
    /// </summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = 1;

    /// <summary>Writes every candidate, best first. A test or a model still uses only the -Top ones.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Finish()
    {
        if (WasGiven(nameof(FilterPairCount)) && Feature != Feature.Cssd)
        {
            Work.Warn($"-FilterPairCount has no effect with -Feature {Feature}: it counts the filters of Cssd.");
        }

        IdleSettings.WarnOfIgnoredBands([Feature], Work);
        var grid = new JmGrid
        {
            MinFrequency = MinFrequency,
            MaxFrequency = MaxFrequency,
            MinBandwidth = MinBandwidth,
            BandwidthStep = BandwidthStep,
            FrequencyShift = FrequencyShift,
            MinDuration = MinDuration,
            DurationStep = DurationStep,
            TimeShift = TimeShift,
        };
        var search = new JmSearch
        {
            Grid = grid,
            Criterion = Criterion,
            FilterPairCount = FilterPairCount,
            Feature = Feature,
            Top = Top,
            ListsAll = All,
        };
        WriteSelection(search);
    }
}
