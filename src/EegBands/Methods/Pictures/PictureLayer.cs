namespace EegBands;

/// <summary>Something on a picture, in the units of its axes.</summary>
internal abstract record PictureLayer;

/// <summary>A line through points. Each curve of a picture gets a colour and an entry in the legend.</summary>
internal sealed record Curve(string Name, (double X, double Y)[] Points) : PictureLayer;

/// <summary>An interval around the <see cref="Curve"/> of the same name, in its colour.</summary>
internal sealed record Ribbon(string Name, (double X, double Low, double High)[] Points) : PictureLayer;

/// <summary>Shaded stretches of the horizontal axis, behind the curves. A name puts them in the legend.</summary>
internal sealed record Spans((double From, double To)[] Ranges, string? Name) : PictureLayer;

/// <summary>A horizontal bar from zero for each of the <see cref="NamedRows"/>.</summary>
internal sealed record Bars(double[] Lengths) : PictureLayer;

/// <summary>Dots that point something out.</summary>
internal sealed record Marks(string Name, (double X, double Y)[] Points) : PictureLayer;

/// <summary>Thin straight lines, with one entry in the legend if they have a name.</summary>
internal sealed record Strokes(LineSegment[] Segments, string? Name = null) : PictureLayer
{
    public bool IsDashed { get; init; }

    /// <summary>For lines on the dark colours of a heat map that is not signed.</summary>
    public bool IsLight { get; init; }
}

internal readonly record struct LineSegment(double X0, double Y0, double X1, double Y1)
{
    public static LineSegment Horizontal(double y, double from, double to) => new(from, y, to, y);

    public static LineSegment Vertical(double x, double from, double to) => new(x, from, x, to);

    /// <summary>The four sides of a box.</summary>
    public static LineSegment[] Box(double left, double right, double bottom, double top) =>
        [
            Horizontal(bottom, left, right),
            Horizontal(top, left, right),
            Vertical(left, bottom, top),
            Vertical(right, bottom, top),
        ];
}
