namespace EegBands.PowerShell;

/// <summary>A cmdlet that pools all that arrives in one pipeline, and works on it at the end.</summary>
public abstract class AnalysisCmdlet : SeededCmdlet
{
    private protected AnalysisCmdlet() { }

    /// <summary>
    /// Epochs, or anything upstream of them. Where classes are needed, recordings are cut at their markers if two or more labels have
    /// five or more each, and otherwise into 2 s windows every 1 s that carry the recording's label.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The channels to use, by name or wildcard. The default is every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Channel { get; set; }

    private protected PipelineData Data { get; } = new();

    private protected override void Process() => ForEachInput(InputObject, Data.Add);

    /// <summary>Runs a method on all the trials, and writes its rows.</summary>
    private protected Band[] WriteSelection(IMethod method, bool needsClasses = true)
    {
        TrialInput input = InputWithBands(null).Input;
        Band[] rows = Run(work =>
            SelectionOrigin.Select(method, input, needsClasses ? input.Classes(work) : input.Windows(work), work)
        );
        WriteAll(rows);
        return rows;
    }

    /// <summary>The data and the bands, from the pipeline and from -Band. Without data of their own, bands bring their selection's.</summary>
    private protected (TrialInput Input, Band[] Bands, bool Linked) InputWithBands(object[]? parameter)
    {
        Band[] bands = [.. Data.Bands, .. parameter is null ? [] : BandRows.Read(parameter, this)];
        TrialInput input = Data.ToInput(Channel);
        return input.IsEmpty && bands.Length > 0
            ? (BandUse.InputOf(bands).WithChannels(Channel), bands, true)
            : (input, bands, false);
    }
}
