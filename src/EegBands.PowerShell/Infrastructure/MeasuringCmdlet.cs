namespace EegBands.PowerShell;

/// <summary>A cmdlet that writes rows for each recording, epoch or window as it arrives.</summary>
public abstract partial class MeasuringCmdlet : ComputingCmdlet
{
    private const int WindowsPerBatch = 256;

    private RecordingSplitter? _splitter;

    private protected MeasuringCmdlet() { }

    /// <summary>Recordings, epochs, or the blocks of a stream.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>
    /// Measures windows of this many seconds, rather than each input whole. A stream is always measured in
    /// windows: by default 2 s every 1 s, and for its quality 4 s every 2 s.
    /// </summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Window { get; set; }

    /// <summary>Seconds from one window to the next. The default is the window's length.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Step { get; set; }

    private protected virtual SplitSettings StreamWindows => SplitSettings.DefaultWindows;

    private protected bool AsksForWindows => WasGiven(nameof(Window)) || WasGiven(nameof(Step));

    private SplitSettings Windows =>
        AsksForWindows
            ? new SplitSettings { Window = IfGiven(Window) ?? StreamWindows.Window, Step = IfGiven(Step) }
            : StreamWindows;

    /// <summary>The rows for equally long parts of one recording.</summary>
    private protected abstract IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    );

    private protected override void Process() => ForEachInput(InputObject, MeasureItem);

    private protected static SignalSource SourceOf(object item) =>
        item switch
        {
            Recording recording => new SignalSource(recording),
            Epoch epoch => new SignalSource(epoch),
            Spectrum spectrum => spectrum.Source,
            _ => throw Errors.WrongInput(item, "recordings or epochs"),
        };

    private protected virtual int[] ChannelsOf(Recording recording) => Patterns.Select(recording);

    private protected void MeasureItem(object item)
    {
        SignalSource source = SourceOf(item);
        Patterns.WarnOfUnmatched([source.Recording.Channels], Work.Warn);
        int[] channels = ChannelsOf(source.Recording);
        if (item is Spectrum only)
        {
            bool isWanted = Channel is null
                ? !Patterns.ExcludedAmong(source.Recording.Channels).Contains(only.ChannelIndex)
                : channels.Contains(only.ChannelIndex);
            channels = isWanted ? [only.ChannelIndex] : [];
        }

        foreach (SignalSource[] batch in Cut(source).Chunk(WindowsPerBatch))
        {
            WriteAll(RunOn(item, work => Measure(batch, channels, work)));
        }
    }

    private IEnumerable<SignalSource> Cut(SignalSource source)
    {
        bool isBlockOfStream = source.Epoch is null && source.Recording.Stream is not null;
        if (!AsksForWindows && !isBlockOfStream)
        {
            return [source];
        }

        _splitter ??= new RecordingSplitter(Windows);
        IEnumerable<Epoch> windows = source.Epoch is { } epoch
            ? RecordingSplitter.WindowsOf(epoch, Windows)
            : _splitter.Split(source.Recording, Work);
        return windows.Select(window => new SignalSource(window));
    }
}
