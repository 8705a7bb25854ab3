namespace EegBands.PowerShell;

/// <summary>Writes a report as one HTML file that needs nothing else.</summary>
/// <remarks>
/// <para>It starts with the finding in plain words and what to distrust. Then come the results, data quality, plots,
/// how far the folds agree on the bands, and a methods paragraph with references. Evaluations of several subjects give
/// a report on the study.</para>
/// <para>Without evaluations, bands are first tested against the classic ones, and trials go through every method, in
/// five folds.</para>
/// </remarks>
/// <example>
/// <para>The main job</para>
/// <code>New-EegSimulation | Split-EegRecording | Compare-BandMethod | Export-EegReport report.html</code>
/// </example>
[Cmdlet(VerbsData.Export, "EegReport", SupportsShouldProcess = true)]
public sealed class ExportEegReportCommand : DrawingCmdlet
{
    private protected override string[] Extensions => [".html", ".htm"];

    private protected override string Draw(WorkContext work) => Report.Write(Results, work);
}
