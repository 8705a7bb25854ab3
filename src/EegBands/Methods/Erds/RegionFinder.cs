using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Adjacent cells of a map: its first and last row, and the sum of its cells' sizes.</summary>
internal readonly record struct Region(int FirstRow, int LastRow, double Mass, int[] Cells);

/// <summary>Finds the 4-connected regions of same-signed, non-zero cells. One serves one thread.</summary>
internal sealed class RegionFinder(int rows, int columns)
{
    private readonly int[] _queue = new int[rows * columns];
    private readonly List<Region> _found = [];

    /// <summary>
    /// Clears the cells as it goes. The list is reused by the next call. Regions list their cells only if asked to.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public List<Region> Take(Span<float> cells, bool listsCells = true)
    {
        _found.Clear();
        for (int seed = 0; seed < _queue.Length; seed++)
        {
            if (cells[seed] == 0)
            {
                continue;
            }

            float sign = MathF.CopySign(1, cells[seed]);
            int count = 0;
            int last = seed;
            double mass = Visit(cells, seed, sign, ref count);
            for (int next = 0; next < count; next++)
            {
                int at = _queue[next];
                int column = at % columns;
                last = Math.Max(last, at);
                float left = column > 0 ? Visit(cells, at - 1, sign, ref count) : 0;
                float right = column < columns - 1 ? Visit(cells, at + 1, sign, ref count) : 0;
                float above = at >= columns ? Visit(cells, at - columns, sign, ref count) : 0;
                float below = at + columns < _queue.Length ? Visit(cells, at + columns, sign, ref count) : 0;
                mass += left + right + above + below;
            }

            _found.Add(new Region(seed / columns, last / columns, mass, listsCells ? _queue[..count] : []));
        }

        return _found;
    }

    /// <summary>Moves a cell of the region's sign to the queue, and gives its size. Any other gives 0.</summary>
    [MethodImpl(Lanes.Inline)]
    private float Visit(Span<float> cells, int at, float sign, ref int count)
    {
        float size = cells[at] * sign;
        if (size <= 0)
        {
            return 0;
        }

        cells[at] = 0;
        _queue[count++] = at;
        return size;
    }
}
