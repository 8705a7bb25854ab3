namespace EegBands.PowerShell;

/// <summary>Applies a model to epochs, or slides it over a recording or a live stream.</summary>
/// <remarks>
/// <para>Over a recording or a stream it predicts ten times a second, through a causal median. An epoch gets one
/// prediction, unsmoothed. No prediction depends on a sample after its Time, or on how a stream was cut into
/// blocks.</para>
/// <para>Channels are matched by name, another sample rate is resampled, and the model replays its own
/// preprocessing.</para>
/// <para>Each class has a column, such as ProbabilityLeft. IsReliable is false where the input is unlike the training
/// data, and Cue is the class of the trial under way. A model that adapts learns from each cued trial when it
/// ends.</para>
/// <para>A model that cannot keep up with an amplifier skips steps, and a warning says so.</para>
/// </remarks>
/// <example>
/// <para>The state of mind through a recording, once a second</para>
/// <code>Import-EegRecording run3.edf -To 20 | Invoke-BandModel person.json -Step 1</code>
/// </example>
/// <example>
/// <para>Count the right answers on new trials</para>
/// <code>
/// Import-EegRecording run3.edf | Split-EegRecording Left, Right | Invoke-BandModel person.json |
///     Group-Object { $_.Label -eq $_.Actual }
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BandModel")]
[OutputType(typeof(Prediction))]
public sealed class InvokeBandModelCommand : ComputingCmdlet
{
    private ModelRunner? _runner;
    private PredictionRows? _rows;
    private BandModel? _model;
    private Rehearsal? _rehearsal;

    /// <summary>A model, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Model { get; set; } = "";

    /// <summary>Recordings, epochs, or the blocks of a stream.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Seconds from one prediction to the next. The default is 0.1.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Step { get; set; } = 0.1;

    /// <summary>
    /// Seconds of causal median over the class probabilities. The default is the model's Smooth, which is 2 unless it
    /// was trained to slide; 0 switches it off.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, 3600.0)]
    public double Smooth { get; set; } = 2;

    private protected override void Prepare()
    {
        _model = ModelArgument.Read(Model, nameof(Model), this);
        _runner = new ModelRunner(_model, Step, IfGiven(Smooth));
        _rows = new PredictionRows(_model.Classes);
    }

    private protected override void Process() => ForEachInput(InputObject, Classify);

    private protected override void Finish() => _runner!.ReportSkipped(Work);

    private protected override void Release() => _rehearsal?.Stop();

    private void Classify(object item)
    {
        switch (item)
        {
            case Epoch { Source.Stream: null } epoch:
                WriteObject(_rows!.Of(Run(work => _runner!.Predict(epoch, work))));
                break;
            case Epoch liveEpoch:
                WriteObject(_rows!.Of(_runner!.Predict(liveEpoch, Work)));
                break;
            case Recording recording:
                SlideOver(recording);
                break;
            default:
                throw Errors.WrongInput(item, "recordings or epochs");
        }
    }

    private void SlideOver(Recording recording)
    {
        Epoch[][] batches = RunOn(recording, work => _runner!.Windows(recording, work));
        if (batches.Length > 0)
        {
            _rehearsal?.Stop();
        }
        else if (recording.Stream?.Run.IsLive == true)
        {
            _rehearsal ??= new Rehearsal(_model!, recording, Work.OneThread());
        }

        using WorkProgress progress = Work.Begin($"Classifying {recording.Name}", batches.Length);
        foreach (Epoch[] batch in batches)
        {
            WriteAll(RunOn(recording, work => _runner!.Slide(batch, work)).Select(_rows!.Of));
            progress.Advance();
        }

        _runner!.WorkAhead(recording, Work);
    }
}
