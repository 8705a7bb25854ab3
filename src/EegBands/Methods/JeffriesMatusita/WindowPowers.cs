using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Every trial's power through each window's own filters, as wᵀ·(S at the window's end − S at its start)·w, where S is
/// the trial's running sum of x·xᵀ. That costs the same for a window of any length. A trial has a vector lane, and S is
/// only ever held for one tile, half a square of channels, which stays in the first-level cache.
/// </summary>
internal sealed unsafe class WindowPowers : IDisposable
{
    private const int Side = 8;
    private const int TileRows = Side / 2;
    private const int Tile = TileRows * Side;

    // Filters are taken six at a time if they come in sixes, and else two at a time.
    private const int ManyFilters = 6;
    private const int FewFilters = 2;

    private readonly SearchLayout _layout;
    private readonly int _panels;
    private readonly int _together;
    private readonly int _sets;

    // [panel][window][set of filters][channel][filter].
    private readonly Scratch _weights;

    // Of one vector of trials: [panel][sample][channel][lane], and [edge][channel][channel][lane].
    private readonly Scratch _samples;
    private readonly Scratch _running;

    // [vector of trials][window][filter][lane].
    private readonly Scratch _powers;

    /// <param name="layout">The search.</param>
    /// <param name="filterCount">A window's filters.</param>
    public WindowPowers(SearchLayout layout, int filterCount)
    {
        _layout = layout;
        _panels = (layout.Size + Side - 1) / Side;
        _together = filterCount % ManyFilters == 0 ? ManyFilters : FewFilters;
        _sets = (filterCount + _together - 1) / _together;
        long filters = (long)layout.Spans.Length * _sets * _together;
        _weights = new Scratch(filters * _panels * Side);
        _samples = new Scratch((long)_panels * layout.Length * Side * Lanes.Count);
        _running = new Scratch((long)layout.Edges.Length * Tile * Lanes.Count);
        _powers = new Scratch(filters * Lanes.RoundUp(layout.Order.Length));
    }

    private nint WeightsOfAPanel => (nint)_layout.Spans.Length * _sets * _together * Side;

    private nint PowersOfAVector => (nint)_layout.Spans.Length * _sets * _together * Lanes.Count;

    /// <summary>Takes one filter, whose weights lie so many floats apart.</summary>
    [MethodImpl(Lanes.Hot)]
    public void SetFilter(int window, int filter, float* weights, nint step)
    {
        (int set, int place) = Math.DivRem(filter, _together);
        float* target = _weights.Pointer + ((((nint)window * _sets) + set) * Side * _together) + place;
        for (nint channel = 0; channel < _layout.Size; channel++)
        {
            target[(channel / Side * WeightsOfAPanel) + (channel % Side * _together)] = weights[channel * step];
        }
    }

    /// <summary>A sum stands in for a variance, since a constant added to a logarithm changes no distance.</summary>
    [MethodImpl(Lanes.Inline)]
    public float LogPower(int window, int filter, int slot)
    {
        (int vector, int lane) = Math.DivRem(slot, Lanes.Count);
        return _powers.Pointer[
            (vector * PowersOfAVector) + ((((nint)window * _sets * _together) + filter) * Lanes.Count) + lane
        ];
    }

    public void Measure(FilteredBlocks blocks, CancellationToken cancellation)
    {
        for (int vector = 0; vector < Lanes.Groups(_layout.Order.Length); vector++)
        {
            cancellation.ThrowIfCancellationRequested();
            Load(blocks, vector * Lanes.Count);
            Span<float> powers = _powers.Slice(vector * PowersOfAVector, (int)PowersOfAVector);
            powers.Clear();
            if (Lanes.AreWide)
            {
                Measure((WideLanes*)(_powers.Pointer + (vector * PowersOfAVector)));
            }
            else
            {
                Measure((PortableLanes*)(_powers.Pointer + (vector * PowersOfAVector)));
            }

            SpanMath.Max(powers, 1e-30f, powers);
            SpanMath.Log(powers);
        }
    }

    public void Dispose()
    {
        _weights.Dispose();
        _samples.Dispose();
        _running.Dispose();
        _powers.Dispose();
    }

    /// <summary>Adds a block's products of two channels with four others to their sums before it.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void AddProducts<T>(T* rows, T* columns, int length, T* before)
        where T : unmanaged, ILanes<T>
    {
        (T a0, T a1, T a2, T a3) = (before[0], before[1], before[2], before[3]);
        (T b0, T b1, T b2, T b3) = (before[Side], before[Side + 1], before[Side + 2], before[Side + 3]);
        for (T* end = rows + (length * Side); rows < end; rows += Side, columns += Side)
        {
            T a = rows[0];
            T b = rows[1];
            T x = columns[0];
            T.AddProduct(ref a0, a, x);
            T.AddProduct(ref b0, b, x);
            x = columns[1];
            T.AddProduct(ref a1, a, x);
            T.AddProduct(ref b1, b, x);
            x = columns[2];
            T.AddProduct(ref a2, a, x);
            T.AddProduct(ref b2, b, x);
            x = columns[3];
            T.AddProduct(ref a3, a, x);
            T.AddProduct(ref b3, b, x);
        }

        T* after = before + Tile;
        (after[0], after[1], after[2], after[3]) = (a0, a1, a2, a3);
        (after[Side], after[Side + 1], after[Side + 2], after[Side + 3]) = (b0, b1, b2, b3);
    }

    /// <summary>Adds what one tile holds of six filters' powers, two rows at a time.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void AddSix<T>(T* to, T* from, float* ofRows, float* ofColumns, T* powers)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < TileRows; i += 2, to += Side, from += Side, ofRows += 2 * ManyFilters)
        {
            (T a0, T a1, T a2, T a3, T a4, T a5) = (
                default(T),
                default(T),
                default(T),
                default(T),
                default(T),
                default(T)
            );
            (T b0, T b1, T b2, T b3, T b4, T b5) = (a0, a1, a2, a3, a4, a5);
            for (float* w = ofColumns; w < ofColumns + (Side * ManyFilters); w += ManyFilters, to++, from++)
            {
                T a = to[0] - from[0];
                T b = to[Side] - from[Side];
                AddBoth(ref a0, ref b0, a, b, w[0]);
                AddBoth(ref a1, ref b1, a, b, w[1]);
                AddBoth(ref a2, ref b2, a, b, w[2]);
                AddBoth(ref a3, ref b3, a, b, w[3]);
                AddBoth(ref a4, ref b4, a, b, w[4]);
                AddBoth(ref a5, ref b5, a, b, w[5]);
            }

            EndRows(powers, a0, b0, ofRows, ManyFilters);
            EndRows(powers + 1, a1, b1, ofRows + 1, ManyFilters);
            EndRows(powers + 2, a2, b2, ofRows + 2, ManyFilters);
            EndRows(powers + 3, a3, b3, ofRows + 3, ManyFilters);
            EndRows(powers + 4, a4, b4, ofRows + 4, ManyFilters);
            EndRows(powers + 5, a5, b5, ofRows + 5, ManyFilters);
        }
    }

    /// <summary>The same for two filters, all rows at once.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void AddTwo<T>(T* to, T* from, float* ofRows, float* ofColumns, T* powers)
        where T : unmanaged, ILanes<T>
    {
        (T a0, T b0, T c0, T d0) = (default(T), default(T), default(T), default(T));
        (T a1, T b1, T c1, T d1) = (a0, b0, c0, d0);
        for (float* w = ofColumns; w < ofColumns + (Side * FewFilters); w += FewFilters, to++, from++)
        {
            T a = to[0] - from[0];
            T b = to[Side] - from[Side];
            T c = to[2 * Side] - from[2 * Side];
            T d = to[3 * Side] - from[3 * Side];
            AddBoth(ref a0, ref b0, a, b, w[0]);
            AddBoth(ref c0, ref d0, c, d, w[0]);
            AddBoth(ref a1, ref b1, a, b, w[1]);
            AddBoth(ref c1, ref d1, c, d, w[1]);
        }

        EndRows(powers, a0, b0, ofRows, FewFilters);
        EndRows(powers + 1, a1, b1, ofRows + 1, FewFilters);
        EndRows(powers, c0, d0, ofRows + (2 * FewFilters), FewFilters);
        EndRows(powers + 1, c1, d1, ofRows + (2 * FewFilters) + 1, FewFilters);
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddBoth<T>(ref T first, ref T second, T a, T b, float weight)
        where T : unmanaged, ILanes<T>
    {
        T all = T.All(weight);
        T.AddProduct(ref first, a, all);
        T.AddProduct(ref second, b, all);
    }

    [MethodImpl(Lanes.Inline)]
    private static void EndRows<T>(T* power, T first, T second, float* weights, int step)
        where T : unmanaged, ILanes<T> => *power += T.MulAdd(first, T.All(weights[0]), second * T.All(weights[step]));

    [MethodImpl(Lanes.Hot)]
    private void Load(FilteredBlocks blocks, int firstSlot)
    {
        int width = Lanes.Count;
        int trials = Math.Min(width, _layout.Order.Length - firstSlot);
        for (int block = 0, sample = 0; block < _layout.BlockCount; block++)
        {
            int length = blocks.LengthOf(block);
            float* source = blocks.Start(block, firstSlot);
            for (int t = 0; t < length; t++, sample++, source += blocks.Stride)
            {
                for (int panel = 0; panel < _panels; panel++)
                {
                    float* target = _samples.Pointer + ((((nint)panel * _layout.Length) + sample) * Side * width);
                    int channels = Math.Min(Side, _layout.Size - (panel * Side));
                    Transposer.Copy(
                        source + (panel * Side),
                        (nint)length * blocks.Stride,
                        target,
                        width,
                        trials,
                        channels
                    );
                }
            }
        }
    }

    /// <summary>Squares below the diagonal stand for those above it too, so they come first, and are doubled.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Measure<T>(T* powers)
        where T : unmanaged, ILanes<T>
    {
        for (int row = 1; row < _panels; row++)
        {
            for (int column = 0; column < row; column++)
            {
                AddSquare(row, column, powers);
            }
        }

        var all = new Span<float>(powers, (int)PowersOfAVector);
        SpanMath.Multiply(all, 2, all);
        for (int row = 0; row < _panels; row++)
        {
            AddSquare(row, row, powers);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void AddSquare<T>(int row, int column, T* powers)
        where T : unmanaged, ILanes<T>
    {
        T* rows = (T*)_samples.Pointer + ((nint)row * _layout.Length * Side);
        T* columns = (T*)_samples.Pointer + ((nint)column * _layout.Length * Side);
        for (int top = 0; top < Side; top += TileRows)
        {
            SumTile(rows + top, columns);
            float* ofRows = _weights.Pointer + (row * WeightsOfAPanel) + (top * _together);
            float* ofColumns = _weights.Pointer + (column * WeightsOfAPanel);
            if (_together == ManyFilters)
            {
                AddTileBySixes(ofRows, ofColumns, powers);
            }
            else
            {
                AddTileByTwos(ofRows, ofColumns, powers);
            }
        }
    }

    [MethodImpl(Lanes.HotAndAlone)]
    private void SumTile<T>(T* rows, T* columns)
        where T : unmanaged, ILanes<T>
    {
        int[] edges = _layout.Edges;
        T* before = (T*)_running.Pointer;
        for (int block = 0; block < edges.Length - 1; block++, before += Tile)
        {
            int length = edges[block + 1] - edges[block];
            AddProducts(rows, columns, length, before);
            AddProducts(rows, columns + 4, length, before + 4);
            AddProducts(rows + 2, columns, length, before + (2 * Side));
            AddProducts(rows + 2, columns + 4, length, before + (2 * Side) + 4);
            rows += length * Side;
            columns += length * Side;
        }
    }

    [MethodImpl(Lanes.HotAndAlone)]
    private void AddTileBySixes<T>(float* ofRows, float* ofColumns, T* powers)
        where T : unmanaged, ILanes<T>
    {
        const int Step = Side * ManyFilters;
        var running = (T*)_running.Pointer;
        foreach ((int from, int to) in _layout.Spans)
        {
            for (int set = 0; set < _sets; set++, ofRows += Step, ofColumns += Step, powers += ManyFilters)
            {
                AddSix(running + (to * Tile), running + (from * Tile), ofRows, ofColumns, powers);
            }
        }
    }

    /// <summary>Apart from the sixes, since the JIT would not inline both into one method.</summary>
    [MethodImpl(Lanes.HotAndAlone)]
    private void AddTileByTwos<T>(float* ofRows, float* ofColumns, T* powers)
        where T : unmanaged, ILanes<T>
    {
        const int Step = Side * FewFilters;
        var running = (T*)_running.Pointer;
        foreach ((int from, int to) in _layout.Spans)
        {
            for (int set = 0; set < _sets; set++, ofRows += Step, ofColumns += Step, powers += FewFilters)
            {
                AddTwo(running + (to * Tile), running + (from * Tile), ofRows, ofColumns, powers);
            }
        }
    }
}
