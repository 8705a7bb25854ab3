using System.Collections;

namespace EegBands.PowerShell;

/// <summary>Reads EEG files into recordings.</summary>
/// <remarks>
/// <para>Reads EDF, BDF, GDF, BrainVision, EEGLAB, MATLAB (FieldTrip and BNCI too), XDF, FIF, BCI2000 and text, among
/// it the exports of OpenBCI, BrainFlow, Emotiv, Muse, Unicorn, Neurosity, Neuroelectrics and OpenViBE. A format is
/// recognized by content, and BIDS tables and MNE event files are found unasked. Voltages become microvolts,
/// annotations and triggers become markers, and gaps become segments.</para>
/// <para>A file that can be repaired is read with a warning that names the repair. Any other gives an error, and the
/// remaining files are still read.</para>
/// </remarks>
/// <example>
/// <para>Read three runs</para>
/// <code>Import-EegRecording run*.edf</code>
/// </example>
/// <example>
/// <para>Label files by name, and keep the first minute of some channels at a lower rate</para>
/// <code>
/// $labels = @{ 'rest*' = 'Rest'; 'task*' = 'Task' }
/// Import-EegRecording rest.edf, task.edf -Label $labels -Channel C?, Fz -To 60 -Resample 128
/// </code>
/// </example>
[Cmdlet(VerbsData.Import, "EegRecording", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Recording))]
public sealed partial class ImportEegRecordingCommand : ImportingCmdlet
{
    /// <summary>
    /// The class of each whole recording: text, or a hashtable from file patterns to labels. The default is the file's
    /// name.
    /// </summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public object? Label { get; set; }

    /// <summary>Who was recorded. The default comes from the file.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public string? Subject { get; set; }

    /// <summary>
    /// The channels to keep, by name or wildcard. The default is every channel at the EEG's sample rate.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Channel { get; set; }

    /// <summary>Channels to leave out, by name or wildcard.</summary>
    [Parameter]
    [SupportsWildcards]
    [AllowNull]
    [AllowEmptyCollection]
    public string[]? ExcludeChannel { get; set; }

    /// <summary>
    /// The unit of channels whose unit is missing, unknown or not plausible: V, mV, uV or nV.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Unit { get; set; }

    /// <summary>The sample rate, in Hz, of a text or MATLAB file that does not state one.</summary>
    [Parameter]
    [ValidateRange(Limits.LowestRate, Limits.HighestRate)]
    public double SampleRate { get; set; }

    /// <summary>
    /// A file of markers to add: a table with Onset, Duration and Label, a .vmrk, an event file of MNE, or an EDF+ of
    /// annotations. Or a bare list of class labels, as text or MATLAB, for the recording's trials in order.
    /// </summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public string? EventPath { get; set; }

    /// <summary>The MATLAB variable that holds the samples, such as X, session.eeg or 'data{2}.X'.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Variable { get; set; }

    /// <summary>The MATLAB variable that holds a class for each trial or sample.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LabelVariable { get; set; }

    /// <summary>
    /// Which dimension of a MATLAB array or a text table is which. Of two, the longer is time by default.
    /// </summary>
    [Parameter]
    public DataLayout Layout { get; set; }

    /// <summary>
    /// Names in place of the file's own, in order: for all its channels, for those that are kept, or for the EEG.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? ChannelName { get; set; }

    /// <summary>The number of channels in a text file with a trial a row.</summary>
    [Parameter]
    [ValidateRange(1, Limits.MostChannels)]
    public int ChannelCount { get; set; }

    /// <summary>The name of the XDF stream to read. The default is the largest of type EEG.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string? Stream { get; set; }

    /// <summary>
    /// The trigger lines of a Status channel that are in use, such as 0xFF. The default is all sixteen.
    /// </summary>
    [Parameter]
    [ValidateRange(1, TriggerDecoder.AllLines)]
    public int TriggerMask { get; set; } = TriggerDecoder.AllLines;

    private protected override void Import(string file)
    {
        ImportOptions options = OptionsFor(file);
        WriteAll(Run(work => RecordingImporter.Import(file, options, work)));
    }

    private protected override void ImportAll(string[] files)
    {
        foreach (string[] group in SmallFiles.Group(files))
        {
            foreach ((string file, SmallFiles.Imported? imported) in group.Zip(ReadTogether(group)))
            {
                ForItem(file, () => Write(file, imported));
            }
        }
    }

    private void Write(string file, SmallFiles.Imported? imported)
    {
        if (imported is null)
        {
            Import(file);
            return;
        }

        imported.Warnings.ForEach(Work.Warn);
        ShowWarnings();
        WriteAll(imported.Recordings);
    }

    /// <summary>Null for each file that is still to be read alone.</summary>
    private SmallFiles.Imported?[] ReadTogether(string[] files)
    {
        var unread = new SmallFiles.Imported?[files.Length];
        if (files.Length == 1)
        {
            return unread;
        }

        try
        {
            ImportOptions[] options = [.. files.Select(OptionsFor)];
            return Run(work => work.Map(files.Length, i => SmallFiles.TryImport(files[i], options[i], work)));
        }
        catch (Exception error) when (error is EegException or OutOfMemoryException)
        {
            return unread;
        }
    }

    private ImportOptions OptionsFor(string file) =>
        Importing with
        {
            Label = LabelOf(file),
            Subject = string.IsNullOrEmpty(Subject) ? null : Subject,
            Channels = Channel,
            ExcludedChannels = ExcludeChannel,
            Unit = Unit,
            SampleRate = IfGiven(SampleRate),
            EventPath = string.IsNullOrEmpty(EventPath) ? null : Paths.Single(this, EventPath),
            Variable = Variable,
            LabelVariable = LabelVariable,
            Layout = IfGiven(Layout),
            ChannelNames = ChannelName,
            ChannelCount = IfGiven(ChannelCount),
            Stream = Stream,
            TriggerMask = TriggerMask,
        };

    private string? LabelOf(string file)
    {
        if (Label is null)
        {
            return null;
        }

        if (Row.Unwrap(Label) is IDictionary patterns)
        {
            return LookUpLabel(file, patterns);
        }

        string text = LanguagePrimitives.ConvertTo<string>(Label);
        return string.IsNullOrEmpty(text) ? null : text;
    }

    private string? LookUpLabel(string file, IDictionary patterns)
    {
        // A pattern is tried on the name first, so that a folder's name cannot outvote it.
        string fileName = System.IO.Path.GetFileName(file);
        string[] names = [fileName, System.IO.Path.GetFileNameWithoutExtension(file), file];
        foreach (string name in names)
        {
            IEnumerable<object> keys = patterns.Keys.Cast<object>().Where(key => Wildcard.Matches(name, $"{key}"));
            string[] labels = [.. keys.Select(key => $"{patterns[key]}").Distinct().Order(StringComparer.Ordinal)];
            if (labels.Length > 1)
            {
                throw Errors.Setting($"-Label gives {name} more than one label: {Prose.List(labels)}.");
            }

            if (labels.Length == 1)
            {
                return labels[0];
            }
        }

        Work.Warn($"No pattern of -Label matches {fileName}, so its name is its label.");
        return null;
    }
}
