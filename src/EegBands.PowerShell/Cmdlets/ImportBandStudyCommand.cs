namespace EegBands.PowerShell;

/// <summary>Reads the results that a study stored, without its recordings.</summary>
/// <remarks>
/// <para>Give result files, or a study's folder for all the results in it, whichever manifest and settings they came
/// from.</para>
/// <para>A subject who was classified has a row for each method, and any other has one row. Either kind can be piped
/// into Compare-BandPower, Get-BandPower, Get-CohortTable and the profile, which read the stored spectra.</para>
/// </remarks>
/// <example>
/// <para>Store a result, and read it back</para>
/// <code>
/// New-EegSimulation | Export-EegRecording person.bdf -Force
/// 'Subject,Path', 'P1,person.bdf' | Set-Content pilot.csv
/// $null = Invoke-BandStudy pilot.csv -Event Left, Right -Method Classic, Csp
/// Import-BandStudy pilot-results
/// </code>
/// </example>
[Cmdlet(VerbsData.Import, "BandStudy")]
[OutputType(typeof(Evaluation), typeof(SubjectSpectra))]
public sealed class ImportBandStudyCommand : ImportingCmdlet
{
    private protected override string[] Find(string pattern, bool literal)
    {
        string path = Paths.Full(this, pattern);
        return Directory.Exists(path) ? StudyResultFile.In(path) : base.Find(pattern, literal);
    }

    private protected override void Import(string file) => WriteAll(StudyResultFile.Read(file).ToRows());
}
