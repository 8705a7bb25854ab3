namespace EegBands.PowerShell;

/// <summary>Scores a model, as it is, on new labelled data.</summary>
/// <remarks>
/// <para>Each epoch gets the prediction that Invoke-BandModel would give it. The result is an evaluation with a
/// verdict, which Export-EegReport takes. It is optimistic if the model, or its prior, has met these data.</para>
/// </remarks>
/// <example>
/// <para>Does yesterday's model still work?</para>
/// <code>Import-EegRecording run3.edf | Test-BandModel person.json</code>
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "BandModel")]
[OutputType(typeof(Evaluation))]
public sealed class TestBandModelCommand : ComputingCmdlet
{
    private readonly PipelineData _data = new();
    private BandModel? _model;

    /// <summary>A model, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Model { get; set; } = "";

    /// <summary>Labelled epochs, or recordings, which are cut at the markers that the model was trained on.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected override void Prepare() => _model = ModelArgument.Read(Model, nameof(Model), this);

    private protected override void Process() => ForEachInput(InputObject, _data.Add);

    private protected override void Finish() =>
        WriteAll([Run(work => ModelTest.Run(_model!, _data.ToInput(null), work))]);
}
