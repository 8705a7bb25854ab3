namespace EegBands.PowerShell;

/// <summary>Writes a report as one HTML file that needs nothing else.</summary>
/// <remarks>
/// <para>It starts with the finding in plain words and what to distrust. Then come the results, data quality, plots,
/// how far the folds agree on the bands, and a methods paragraph with references. Evaluations of several subjects give
/// a report on the study.</para>
/// <para>Without evaluations, bands are first tested against the classic ones, and trials go through every method, in
/// five folds.</para>
/// <para>A recording alone gives a report on its quality: the bad channels, what to do about them, and its traces. If
/// its markers name classes, the comparison follows. Evaluations may have come from a job or from Import-Clixml.</para>
/// <para>The rows of Find-EegComponent give a page with each component's map, spectrum and trace.</para>
/// </remarks>
/// <example>
/// <para>The main job</para>
/// <code>New-EegSimulation | Split-EegRecording | Compare-BandMethod | Export-EegReport report.html</code>
/// </example>
/// <example>
/// <para>Is this recording usable?</para>
/// <code>Import-EegRecording rest.edf | Export-EegReport quality.html</code>
/// </example>
[Cmdlet(VerbsData.Export, "EegReport", SupportsShouldProcess = true)]
public sealed class ExportEegReportCommand : DrawingCmdlet
{
    private protected override string[] Extensions => [".html", ".htm"];

    private protected override string Draw(WorkContext work) => Report.Write(Results, work);
}
