namespace EegBands;

/// <summary>Values on a grid, as colours.</summary>
/// <param name="Title">What the values are, with their unit.</param>
/// <param name="X">The cells' centres along the horizontal axis, in rising order.</param>
/// <param name="Y">The same along the vertical axis.</param>
/// <param name="Values">Indexed by the place in X and then in Y. NaN stays blank.</param>
internal sealed record HeatMap(string Title, double[] X, double[] Y, Matrix Values) : PictureLayer
{
    private static readonly (int X, int Y)[] Sides = [(-1, 0), (1, 0), (0, -1), (0, 1)];

    public HeatMap(string title, double[] x, double[] y, Func<int, int, double> value)
        : this(title, x, y, Matrix.Create(x.Length, y.Length, value)) { }

    /// <summary>Whether zero is the middle of the scale, with one colour below it and another above.</summary>
    public bool IsSigned { get; init; }

    /// <summary>Null to fit the colours to the values.</summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>The border of some cells: each of their sides that does not face another of them.</summary>
    public LineSegment[] Outline(IEnumerable<(int X, int Y)> cells, double cellWidth, double cellHeight)
    {
        HashSet<(int X, int Y)> inside = [.. cells];
        double halfWidth = cellWidth / 2;
        double halfHeight = cellHeight / 2;
        List<LineSegment> border = [];
        foreach ((int X, int Y) cell in inside)
        {
            foreach ((int X, int Y) side in Sides)
            {
                if (inside.Contains((cell.X + side.X, cell.Y + side.Y)))
                {
                    continue;
                }

                // From the middle of the side, half its length each way.
                double x = X[cell.X] + (side.X * halfWidth);
                double y = Y[cell.Y] + (side.Y * halfHeight);
                double alongX = side.Y * halfWidth;
                double alongY = side.X * halfHeight;
                border.Add(new LineSegment(x - alongX, y - alongY, x + alongX, y + alongY));
            }
        }

        return [.. border];
    }
}
