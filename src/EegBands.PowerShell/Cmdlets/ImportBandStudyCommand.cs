namespace EegBands.PowerShell;

/// <summary>Reads the results that a study stored, without its recordings.</summary>
/// <remarks><para>Every result in the folder is read, whichever manifest and settings it came from.</para></remarks>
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
[OutputType(typeof(Evaluation))]
public sealed class ImportBandStudyCommand : EegCmdlet
{
    /// <summary>A study's output folder, or result files in it.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [Alias("FullName", "LiteralPath")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] Path { get; set; } = [];

    private protected override void Process()
    {
        foreach (string path in Path)
        {
            ForItem(path, () =>
            {
                foreach (string file in Paths.Full(this, path) is var folder && Directory.Exists(folder) ? StudyResultFile.In(folder) : Paths.Existing(this, path))
                {
                    ForItem(file, () => WriteAll(StudyResultFile.Read(file).ToEvaluations()));
                }
            });
        }
    }
}
