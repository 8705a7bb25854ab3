using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Adjacent cells of a map: its first and last row, and the sum of its cells' sizes.</summary>
internal readonly record struct Region(int FirstRow, int LastRow, double Mass);

/// <summary>Finds the 4-connected regions of same-signed, non-zero cells. One serves one thread.</summary>
internal sealed class RegionFinder(int rows, int columns)
{
    private readonly int[] _stack = new int[rows * columns];
    private readonly List<Region> _found = [];

    /// <summary>Clears the cells as it goes. The list is reused by the next call.</summary>
    [MethodImpl(Lanes.Hot)]
    public List<Region> Take(Span<float> cells)
    {
        _found.Clear();
        for (int seed = 0; seed < _stack.Length; seed++)
        {
            if (cells[seed] == 0)
            {
                continue;
            }

            float sign = Math.Sign(cells[seed]);
            int depth = 0, last = seed;
            double mass = Visit(cells, seed, sign, ref depth);
            while (depth > 0)
            {
                int at = _stack[--depth], column = at % columns;
                last = Math.Max(last, at);
                mass += (column > 0 ? Visit(cells, at - 1, sign, ref depth) : 0)
                    + (column < columns - 1 ? Visit(cells, at + 1, sign, ref depth) : 0)
                    + (at >= columns ? Visit(cells, at - columns, sign, ref depth) : 0)
                    + (at + columns < _stack.Length ? Visit(cells, at + columns, sign, ref depth) : 0);
            }

            _found.Add(new Region(seed / columns, last / columns, mass));
        }

        return _found;
    }

    [MethodImpl(Lanes.Inline)]
    private float Visit(Span<float> cells, int at, float sign, ref int depth)
    {
        float size = cells[at] * sign;
        if (size <= 0)
        {
            return 0;
        }

        cells[at] = 0;
        _stack[depth++] = at;
        return size;
    }
}
