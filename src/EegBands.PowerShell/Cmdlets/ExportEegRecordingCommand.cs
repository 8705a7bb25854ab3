namespace EegBands.PowerShell;

/// <summary>Writes recordings, epochs and live streams as BDF+, EDF+, CSV, EEGLAB or MATLAB files.</summary>
/// <remarks>
/// <para>The path's extension chooses the format. BDF+ holds an ActiveTwo's counts exactly; EDF+ has only 16
/// bits.</para>
/// <para>A stream is written as it arrives. After Ctrl+C or a crash the file opens, and lacks at most a quarter of a
/// second of what had reached this cmdlet. Each new segment of a stream, and each further recording, goes to a numbered
/// file: run-2.bdf.</para>
/// <para>Epochs all go to one file, with their classes. A .set or a .mat has them as trials; the other formats as
/// segments. A stream needs .bdf, .edf or .csv.</para>
/// </remarks>
/// <example>
/// <para>Convert a file</para>
/// <code>Import-EegRecording run1.edf | Invoke-EegFilter -Resample 100 | Export-EegRecording slow.bdf</code>
/// </example>
/// <example>
/// <para>Trials for EEGLAB or MNE</para>
/// <code>Import-EegRecording run1.edf | Split-EegRecording -End 4 | Export-EegRecording trials.set</code>
/// </example>
[Cmdlet(VerbsData.Export, "EegRecording", SupportsShouldProcess = true)]
[OutputType(typeof(Recording), typeof(Epoch))]
public sealed class ExportEegRecordingCommand : ExportingCmdlet
{
    private readonly List<Epoch> _epochs = [];
    private RecordingExporter? _exporter;

    /// <summary>Recordings, epochs, or the blocks of a stream.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Passes each recording, epoch or block on.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Prepare()
    {
        var exporter = new RecordingExporter(FullPath, Force);
        base.Prepare();
        _exporter = ShouldProcess(FullPath, "Write the recording") ? exporter : null;
    }

    private protected override void Process() => ForEachInput(InputObject, Export);

    private protected override void Finish()
    {
        _exporter?.Finish();
        if (_epochs.Count > 0)
        {
            Run(work =>
            {
                _exporter?.Write(_epochs, work);
                return _epochs;
            });
        }
    }

    private protected override void Release() => _exporter?.Dispose();

    private void Export(object item)
    {
        switch (item)
        {
            case Epoch epoch:
                _epochs.Add(epoch);
                break;
            case Recording recording:
                RunOn(recording, work =>
                {
                    _exporter?.Write(recording, work);
                    return recording;
                });
                break;
            default:
                throw Errors.WrongInput(item, "a recording or an epoch");
        }

        if (PassThru)
        {
            WriteObject(item);
        }
    }
}
