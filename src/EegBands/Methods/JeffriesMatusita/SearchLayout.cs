namespace EegBands;

/// <summary>
/// What all bands of a search share: the trials, loaded for filtering and sorted into cells of one class and part; time
/// cut into blocks at every edge of a window; and the windows in batches of one to a vector lane.
/// </summary>
internal sealed class SearchLayout : IDisposable
{
    public SearchLayout(TrialSet trials, JmParts parts, SampleWindow[] windows, int margin, WorkContext work)
    {
        Size = trials.Channels.Length;
        Columns = Lanes.RoundUp(Size);
        Order = [.. trials.Positions.OrderBy(i => (trials.Labels[i], parts.PartOf[i]))];
        Cells = FindCells(Order, trials.Labels, parts.PartOf);
        Edges = [.. windows.Select(window => window.Offset).Union(windows.Select(EndOf)).Order()];
        Spans = [.. windows.Select(BlocksOf)];
        Batches = [.. Enumerable.Range(0, Spans.Length).Chunk(Lanes.Count)];
        Loaded = [.. Enumerable.Range(0, Order.Length * ChannelGroups).Select(_ => new BandPassBatch(Length, margin))];
        try
        {
            work.For(
                Loaded.Length,
                () => new Scratch(Loaded[0].WorkLength),
                (index, scratch) => Load(trials, index, scratch)
            );
        }
        catch (OperationCanceledException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The number of channels.</summary>
    public int Size { get; }

    /// <summary>The channels, rounded up to whole vectors.</summary>
    public int Columns { get; }

    /// <summary>The vectors that the channels fill.</summary>
    public int ChannelGroups => Columns / Lanes.Count;

    /// <summary>The trial in each slot.</summary>
    public int[] Order { get; }

    public Cell[] Cells { get; }

    /// <summary>The samples at which blocks begin, and then where the last one ends.</summary>
    public int[] Edges { get; }

    public int Length => Edges[^1] - Edges[0];

    public int BlockCount => Edges.Length - 1;

    /// <summary>The blocks of each window.</summary>
    public BlockSpan[] Spans { get; }

    /// <summary>The window in each lane of each batch.</summary>
    public int[][] Batches { get; }

    /// <summary>[slot][group of channels].</summary>
    public BandPassBatch[] Loaded { get; }

    public void Dispose() => Array.ForEach(Loaded, batch => batch.Dispose());

    private static int EndOf(SampleWindow window) => window.Offset + window.Length;

    private static Cell[] FindCells(int[] order, int[] labels, int[] partOf)
    {
        var slotsByCell = Enumerable
            .Range(0, order.Length)
            .GroupBy(slot => (Label: labels[order[slot]], Part: partOf[order[slot]]));
        return
        [
            .. slotsByCell.Select(slots => new Cell(slots.Key.Label, slots.Key.Part, slots.First(), slots.Count())),
        ];
    }

    private BlockSpan BlocksOf(SampleWindow window) =>
        new(Array.BinarySearch(Edges, window.Offset), Array.BinarySearch(Edges, EndOf(window)));

    private void Load(TrialSet trials, int index, Scratch scratch)
    {
        (int slot, int group) = Math.DivRem(index, ChannelGroups);
        IEnumerable<int> channels = Enumerable.Range(0, Size).Skip(group * Lanes.Count).Take(Lanes.Count);
        var allBlocks = new SampleWindow(Edges[0], Length);
        Loaded[index].Load([.. channels.Select(channel => trials.Stretch(Order[slot], channel, allBlocks))], scratch);
    }

    /// <summary>The trials of one class and part, which lie in consecutive slots.</summary>
    internal readonly record struct Cell(int Label, int Part, int FirstSlot, int Count);

    /// <summary>A window's first block, and the block after its last.</summary>
    internal readonly record struct BlockSpan(int From, int To);
}
