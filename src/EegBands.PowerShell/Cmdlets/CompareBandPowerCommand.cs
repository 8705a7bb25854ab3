namespace EegBands.PowerShell;

/// <summary>Tests how much each class's band power differs from a baseline's, on each channel.</summary>
/// <remarks>
/// <para>There is a row for each class, band and channel, with the difference in dB, its 95 % interval, and a p-value
/// that is corrected over all the rows by the largest statistic under permutation.</para>
/// <para>For one subject the test is over trials, blocks or recordings, whichever are independent. A design that cannot
/// tell the classes from drift, such as one recording a class, shows its decibels and gets a p-value of 1. For several
/// subjects the test is paired over people, who are known by the Subject of their recordings.</para>
/// <para>It also takes a study's results, which need no recordings. -By tests groups or a score between people, and
/// -Covariate allows for further columns. With one class the power is tested, and with more, each class's change from
/// the baseline. Decibels is then the later group less the first by name, or the slope per unit.</para>
/// <para>Detectable says how large a difference a row would show four times in five. Export-EegPlot draws the rows as
/// scalp maps, and Export-EegReport words them.</para>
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
/// <example>
/// <para>Does a task change a band more in one group, once age is allowed for?</para>
/// <code>
/// $table = 1..10 | ForEach-Object { @{ Subject = "P$_"; Group = $_ % 2 ? 'a' : 'b'; Age = 20 + $_ } }
/// 1..10 | ForEach-Object { New-EegSimulation -Subject "P$_" -Seed $_ -TrialCount 20 } | Split-EegRecording |
///     Compare-BandPower '11-15' -Region Central -Participant $table -By Group -Covariate Age
/// </code>
/// </example>
[Cmdlet(VerbsData.Compare, "BandPower")]
[OutputType(typeof(BandPowerDifference))]
public sealed partial class CompareBandPowerCommand : AnalysisCmdlet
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

    private protected override bool TakesStudies => true;

    private protected override void Prepare() => _bands = Band is null ? [] : BandRows.Read(Band, this);

    private protected override void Finish()
    {
        AnalysisInput given = Stored.IsEmpty
            ? InputWithBands(_bands)
            : new(Data.ToInput(Patterns), [.. Data.Bands, .. _bands], IsLinked: false);
        Band[] bands = given.Bands.Length > 0 ? given.Bands : BandRows.Read(nameof(TextbookBands.Classic), this);
        var comparison = new PowerComparison(bands)
        {
            Question = Question() with { Baseline = Baseline },
            Request = Request(),
            PermutationCount = PermutationCount,
        };
        BandPowerDifference[] rows = Run(work =>
            comparison.Run(new CohortInput(given.Input, Stored.Members(work)), work)
        );
        if (Participant is not null && rows[0].Origin is null)
        {
            WriteWarning("-Participant has no effect: it takes several people, and -By.");
        }

        bool isPlain = rows.All(row => row is { By: "", Measure: SpectralMeasure.Power });
        WriteAll<object>(isPlain ? rows : rows.Select(WithCohortTable));
    }

    /// <summary>Groups and other measures need other columns.</summary>
    private static PSObject WithCohortTable(BandPowerDifference row)
    {
        var shown = new PSObject(row);
        shown.TypeNames.Insert(0, $"{typeof(BandPowerDifference)}#Cohort");
        return shown;
    }
}
