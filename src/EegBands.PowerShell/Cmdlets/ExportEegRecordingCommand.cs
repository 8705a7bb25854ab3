namespace EegBands.PowerShell;

/// <summary>Writes recordings and live streams as BDF+, EDF+ or CSV.</summary>
/// <remarks>
/// <para>The path's extension chooses the format. BDF+ holds an ActiveTwo's counts exactly; EDF+ has only 16
/// bits.</para>
/// <para>A stream is written as it arrives. After Ctrl+C or a crash the file opens, and lacks at most a quarter of a
/// second of what had reached this cmdlet. Each new segment of a stream, and each further recording, goes to a numbered
/// file: run-2.bdf.</para>
/// </remarks>
/// <example>
/// <para>Convert a file</para>
/// <code>Import-EegRecording run1.edf | Invoke-EegFilter -Resample 100 | Export-EegRecording slow.bdf</code>
/// </example>
[Cmdlet(VerbsData.Export, "EegRecording", SupportsShouldProcess = true)]
[OutputType(typeof(Recording))]
public sealed class ExportEegRecordingCommand : ExportingCmdlet
{
    private RecordingExporter? _exporter;

    /// <summary>Recordings, or the blocks of a stream.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Passes each recording or block on, once it is written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Prepare()
    {
        var exporter = new RecordingExporter(FullPath, Force);
        base.Prepare();
        _exporter = ShouldProcess(FullPath, "Write the recording") ? exporter : null;
    }

    private protected override void Process() => ForEachInput(InputObject, Export);

    private protected override void Finish() => _exporter?.Finish();

    private protected override void Release() => _exporter?.Dispose();

    private void Export(object item)
    {
        if (item is not Recording recording)
        {
            throw Errors.WrongInput(item, "a recording");
        }

        RunOn(recording, work =>
        {
            _exporter?.Write(recording, work);
            return recording;
        });
        if (PassThru)
        {
            WriteObject(recording);
        }
    }
}
