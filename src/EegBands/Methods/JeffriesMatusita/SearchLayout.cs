namespace EegBands;

/// <summary>
/// What all bands of a search share: the trials, loaded for filtering and sorted into cells of one class and part; time cut into
/// blocks at every edge of a window; and the windows in batches of one to a vector lane.
/// </summary>
internal sealed class SearchLayout : IDisposable
{
    public SearchLayout(TrialSet trials, JmParts parts, SampleWindow[] windows, int margin, WorkContext work)
    {
        Size = trials.Channels.Length;
        Columns = Lanes.RoundUp(Size);
        Order = [.. trials.Positions.OrderBy(i => (trials.Labels[i], parts.PartOf[i]))];
        Cells =
        [
            .. Enumerable
                .Range(0, Order.Length)
                .GroupBy(slot => (Label: trials.Labels[Order[slot]], Part: parts.PartOf[Order[slot]]))
                .Select(cell => new Cell(cell.Key.Label, cell.Key.Part, cell.First(), cell.Count())),
        ];

        int[] edges = Edges = [
            .. windows.SelectMany(window => new[] { window.Offset, window.Offset + window.Length }).Distinct().Order(),
        ];
        Spans =
        [
            .. windows.Select(window =>
                (Array.BinarySearch(edges, window.Offset), Array.BinarySearch(edges, window.Offset + window.Length))
            ),
        ];

        // A batch is projected over the union of its windows, so it takes a compact patch of the (start, end) plane: strips of a few
        // starts, walked up and down the ends in turn.
        int[] starts = [.. Spans.Select(span => span.From).Distinct().Order()];
        int Strip(int w) => Array.BinarySearch(starts, Spans[w].From) / (int)Math.Sqrt(Lanes.Count);
        Batches =
        [
            .. Enumerable
                .Range(0, windows.Length)
                .OrderBy(w => (Strip(w), Strip(w) % 2 == 0 ? Spans[w].To : -Spans[w].To))
                .Chunk(Lanes.Count),
        ];

        int groups = Columns / Lanes.Count;
        Loaded = [.. Enumerable.Range(0, Order.Length * groups).Select(_ => new BandPassBatch(Length, margin))];
        try
        {
            work.For(
                Loaded.Length,
                () => new Scratch(Loaded[0].WorkLength),
                (index, scratch) =>
                    Loaded[index]
                        .Load(
                            [
                                .. Enumerable
                                    .Range(0, Size)
                                    .Skip(index % groups * Lanes.Count)
                                    .Take(Lanes.Count)
                                    .Select(channel =>
                                        trials.Stretch(
                                            Order[index / groups],
                                            channel,
                                            new SampleWindow(edges[0], Length)
                                        )
                                    ),
                            ],
                            scratch
                        )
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

    /// <summary>The trial in each slot.</summary>
    public int[] Order { get; }

    public Cell[] Cells { get; }

    /// <summary>The samples at which blocks begin, and then where the last one ends.</summary>
    public int[] Edges { get; }

    public int Length => Edges[^1] - Edges[0];

    /// <summary>Each window's first block, and the block after its last.</summary>
    public (int From, int To)[] Spans { get; }

    public int[][] Batches { get; }

    /// <summary>[slot][group of channels].</summary>
    public BandPassBatch[] Loaded { get; }

    public void Dispose() => Array.ForEach(Loaded, batch => batch.Dispose());

    internal readonly record struct Cell(int Label, int Part, int FirstSlot, int Count);
}
