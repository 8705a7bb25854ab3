namespace EegBands.PowerShell;

/// <summary>Tests how much each class's band power differs from a baseline's, on each channel.</summary>
/// <remarks>
/// <para>There is a row for each class, band and channel, with the difference in dB, its 95 % interval, and a p-value
/// that is corrected over all the rows by the largest statistic under permutation.</para>
/// <para>For one subject the test is over trials, blocks or recordings, whichever are independent. A design that cannot
/// tell the classes from drift, such as one recording a class, shows its decibels and gets a p-value of 1. For several
/// subjects the test is paired over people, who are known by the Subject of their recordings.</para>
/// <para>Export-EegPlot draws the rows as scalp maps.</para>
/// </remarks>
/// <example>
/// <para>Where one person's classes differ, in a textbook band and in one of your own</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Compare-BandPower Alpha, '11-15' -Baseline Left |
///     Where-Object IsSignificant
/// </code>
/// </example>
/// <example>
/// <para>One band in a group of six, on the head</para>
/// <code>
/// 1..6 | ForEach-Object { New-EegSimulation -Subject "P$_" -Seed $_ -TrialCount 20 } | Split-EegRecording |
///     Compare-BandPower '11-15' | Export-EegPlot group.svg
/// </code>
/// </example>
[Cmdlet(VerbsData.Compare, "BandPower")]
[OutputType(typeof(BandPowerDifference))]
public sealed class CompareBandPowerCommand : AnalysisCmdlet
{
    private Band[] _bands = [];

    /// <summary>
    /// Classic (the default), Niedermeyer, Individual, text such as '8-12', a CSV file, or Band rows, of which Ranges,
    /// Channel, Start and End count.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Band { get; set; }

    /// <summary>
    /// The class that the others are set against. The default is one called Rest or Baseline, or else the first by
    /// name.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Baseline { get; set; }

    /// <summary>
    /// How many permutations to draw. The default is 9999, with which the test of up to 14 people is exact.
    /// </summary>
    [Parameter]
    [ValidateRange(20, 1_000_000)]
    public int PermutationCount { get; set; } = PowerComparison.UsualPermutations;

    private protected override void Prepare() => _bands = Band is null ? [] : BandRows.Read(Band, this);

    private protected override void Finish()
    {
        AnalysisInput given = InputWithBands(_bands);
        Band[] bands = given.Bands.Length > 0 ? given.Bands : BandRows.Read(nameof(TextbookBands.Classic), this);
        var comparison = new PowerComparison(bands) { Baseline = Baseline, PermutationCount = PermutationCount };
        WriteAll(Run(work => comparison.Run(given.Input, work)));
    }
}
