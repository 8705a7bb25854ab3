namespace EegBands.PowerShell;

/// <summary>Saves a model as JSON.</summary>
/// <remarks>
/// <para>The file holds the channels, sample rate, preprocessing, bands, filters, classifier and provenance, and
/// carries a format version. Later versions of EegBands read it unchanged.</para>
/// </remarks>
/// <example>
/// <para>Train and save</para>
/// <code>New-EegSimulation | Split-EegRecording | New-BandModel -Band '11-15' | Export-BandModel mu.json</code>
/// </example>
[Cmdlet(VerbsData.Export, "BandModel", SupportsShouldProcess = true)]
public sealed class ExportBandModelCommand : ExportingCmdlet
{
    private bool _written;

    /// <summary>The model. A file holds one.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public BandModel? Model { get; set; }

    private protected override void Process()
    {
        if (_written)
        {
            throw Errors.Setting($"A file holds one model, and a second arrived. '{Path}' has the first.");
        }

        _written = true;
        if (ShouldProcess(FullPath, "Save the model"))
        {
            ModelFile.Save(Model!, FullPath, Force);
        }
    }
}
