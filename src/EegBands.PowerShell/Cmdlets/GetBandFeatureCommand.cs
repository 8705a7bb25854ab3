namespace EegBands.PowerShell;

/// <summary>Gives the features that a classifier would see, as a row an epoch, for other programs.</summary>
/// <remarks>
/// <para>A row has Subject, Recording, Trial, Onset and Label, and then a column a feature, named by what it measures,
/// such as LogPower_8-12Hz_C3. Without bands or a model, the features are the classic bands' log power.</para>
/// <para>If bands or spatial filters were fitted to the labels of the same trials, a warning says so: a test on those
/// features is optimistic. With -Model, the features of other trials are as that model was fitted.</para>
/// </remarks>
/// <example>
/// <para>Band power for another program</para>
/// <code>Import-EegRecording run1.edf | Get-BandFeature '8-12', '13-30' | Export-Csv features.csv</code>
/// </example>
/// <example>
/// <para>What a model sees in new trials</para>
/// <code>Import-EegRecording run3.edf | Get-BandFeature -Model person.json</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BandFeature")]
[OutputType(typeof(PSObject))]
public sealed class GetBandFeatureCommand : AnalysisCmdlet
{
    private Band[] _bands = [];
    private BandModel? _model;

    /// <summary>Bands as text such as '8-12', as rows, or by name. Rows can also be piped in.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Band { get; set; }

    /// <summary>What to measure in the bands, in place of their own feature. Several are put side by side.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public Feature[]? Feature { get; set; }

    /// <summary>A model, or the path of a saved one, whose filters and features are used.</summary>
    [Parameter]
    [ValidateNotNull]
    public object? Model { get; set; }

    private protected override void Prepare()
    {
        _bands = Band is null ? [] : BandRows.Read(Band, this);
        _model = Model is null ? null : ModelArgument.Read(Model, nameof(Model), this);
    }

    private protected override void Finish()
    {
        (TrialInput input, Band[] bands, _) = InputWithBands(_bands);
        if (
            _model is not null
            && (bands.Length > 0 || Given(nameof(Feature), nameof(Channel), nameof(ExcludeChannel)).Length > 0)
        )
        {
            throw Errors.Setting("A model has its own bands, features and channels, so give -Model without those.");
        }

        FeatureTable table = Run(work =>
            _model is null
                ? FeatureTable.OfBands(bands, Feature, input, work)
                : FeatureTable.OfModel(_model, input, work)
        );
        WriteAll(table.Epochs.Select((epoch, i) => RowOf(epoch, table.Names, table.Values.Row(i))));
    }

    private static PSObject RowOf(Epoch epoch, string[] names, ReadOnlySpan<double> values)
    {
        var row = new PSObject();
        row.TypeNames.Insert(0, "EegBands.BandFeature");
        void Add(string name, object value) => row.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
        Add(nameof(Recording.Subject), epoch.Source.Subject);
        Add(nameof(epoch.Recording), epoch.Recording);
        Add(nameof(epoch.Trial), epoch.Trial);
        Add(nameof(epoch.Onset), epoch.Time);
        Add(nameof(epoch.Label), epoch.Label);
        for (int column = 0; column < names.Length; column++)
        {
            Add(names[column], values[column]);
        }

        return row;
    }
}
