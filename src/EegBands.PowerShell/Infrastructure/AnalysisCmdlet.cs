namespace EegBands.PowerShell;

/// <summary>A cmdlet that pools all that arrives in one pipeline, and works on it at the end.</summary>
public abstract partial class AnalysisCmdlet : SeededCmdlet
{
    private protected AnalysisCmdlet() { }

    /// <summary>
    /// Epochs, or anything upstream of them. Where classes are needed, recordings are cut at their markers if two or
    /// more labels have five or more each, and otherwise into 2 s windows every 1 s that carry the recording's label.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected PipelineData Data { get; } = new();

    private protected StudyRows Stored { get; } = new();

    /// <summary>Whether a study's results can stand in for the recordings.</summary>
    private protected virtual bool TakesStudies => false;

    private protected override void Process() => ForEachInput(InputObject, Add);

    /// <summary>The people of a study's results, and the epochs that came beside them.</summary>
    private protected CohortInput PeopleInput(WorkContext work) => new(Data.ToInput(Patterns), Stored.Members(work));

    /// <summary>Runs a method on all the trials, and writes its rows.</summary>
    private protected Band[] WriteSelection(IMethod method, bool needsClasses = true)
    {
        TrialInput input = InputWithBands([]).Input;
        Band[] rows = Run(work =>
        {
            TrialSet trials = needsClasses ? input.Classes(work) : input.Windows(work);
            return SelectionOrigin.Select(method, input, trials, work);
        });
        WriteAll(rows);
        return rows;
    }

    /// <summary>
    /// The data and the bands, from the pipeline and from -Band. Without data of their own, bands bring their
    /// selection's.
    /// </summary>
    private protected AnalysisInput InputWithBands(Band[] fromParameter)
    {
        Band[] bands = [.. Data.Bands, .. fromParameter];
        TrialInput input = Data.ToInput(Patterns);
        if (input.IsEmpty && bands.Length > 0)
        {
            return new AnalysisInput(BandUse.InputOf(bands).WithChannels(Patterns), bands, IsLinked: true);
        }

        return new AnalysisInput(input, bands, IsLinked: false);
    }

    private void Add(object item)
    {
        if (!(TakesStudies && Stored.TryAdd(item)))
        {
            Data.Add(item);
        }
    }

    /// <param name="Input">The data.</param>
    /// <param name="Bands">The bands that were handed in.</param>
    /// <param name="IsLinked">Whether the data are those of the bands' own selection.</param>
    private protected sealed record AnalysisInput(TrialInput Input, Band[] Bands, bool IsLinked);
}
