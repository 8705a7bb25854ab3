namespace EegBands.PowerShell;

/// <summary>Gives one row a person, with their attributes and their measures, for R, JASP or SPSS.</summary>
/// <remarks>
/// <para>Takes a study's results, or the epochs of named people. There is a column for each band, channel or region,
/// and class, such as Alpha_Parietal_Rest. Power is in dB over 1 µV², relative power, asymmetries and ratios are in dB,
/// and the alpha peak is in Hz. These are the numbers that Compare-BandPower tests.</para>
/// <para>Every row has the same columns, and a value that a person lacks is empty. The names hold only letters, digits
/// and underscores.</para>
/// </remarks>
/// <example>
/// <para>Two bands in two regions, and the alpha peak</para>
/// <code>
/// 1..3 | ForEach-Object { New-EegSimulation -Subject "P$_" -Seed $_ -TrialCount 20 } | Split-EegRecording |
///     Get-CohortTable Theta, Alpha -Region Central, Parietal -Measure Power, AlphaPeak | Export-Csv people.csv
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "CohortTable")]
[OutputType(typeof(PSObject))]
public sealed partial class GetCohortTableCommand : AnalysisCmdlet
{
    /// <summary>
    /// Classic (the default), Niedermeyer, Individual, text such as '8-12', a CSV file, or Band rows.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Band { get; set; }

    private protected override bool TakesStudies => true;

    private protected override void Finish()
    {
        if (WasGiven(nameof(Seed)))
        {
            WriteWarning("-Seed has no effect: the table draws no random numbers.");
        }

        BandSpec[] bands = [.. BandRows.Read(Band ?? [nameof(TextbookBands.Classic)], this).Select(band => band.Spec)];
        MeasureRequest request = Request();
        CohortQuestion question = PeopleAndClasses();
        foreach (
            (string Column, object? Value)[] cells in Run(work =>
                CohortTable.Wide(PeopleInput(work).People(work), bands, request, question, work)
            )
        )
        {
            var row = new PSObject();
            foreach ((string column, object? value) in cells)
            {
                row.Properties.Add(new PSNoteProperty(column, value));
            }

            WriteObject(row);
        }
    }
}
