namespace EegBands.PowerShell;

/// <summary>A cmdlet that takes recordings, or the blocks of a stream, one at a time.</summary>
public abstract class RecordingCmdlet : ComputingCmdlet
{
    private protected RecordingCmdlet() { }

    /// <summary>Recordings, or the blocks of a stream.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected abstract void Process(Recording recording);

    private protected sealed override void Process() => ForEachInput(InputObject, ProcessItem);

    private void ProcessItem(object item)
    {
        if (item is not Recording recording)
        {
            throw Errors.WrongInput(item, "a recording (this step comes before Split-EegRecording)");
        }

        Process(recording);
    }
}
