namespace EegBands;

/// <summary>A straight line through (<paramref name="X"/>, <paramref name="Y"/>).</summary>
internal readonly record struct Line(double X, double Y, double Slope)
{
    /// <summary>By least squares. Points that share one x give a level line.</summary>
    public static Line Fit(int count, Func<int, (double X, double Y)> point)
    {
        // Welford's running sums, measured from the first point so that an offset costs no precision.
        (double firstX, double firstY) = point(0);
        double meanX = 0;
        double meanY = 0;
        double xx = 0;
        double xy = 0;
        for (int i = 0; i < count; i++)
        {
            (double x, double y) = point(i);
            double dx = x - firstX - meanX;
            meanX += dx / (i + 1);
            meanY += (y - firstY - meanY) / (i + 1);
            xx += dx * (x - firstX - meanX);
            xy += dx * (y - firstY - meanY);
        }

        return new Line(firstX + meanX, firstY + meanY, xx > 0 ? xy / xx : 0);
    }

    /// <summary>Fits again without the fifth of the points that lie furthest off.</summary>
    public static Line FitRobustly(IReadOnlyList<(double X, double Y)> points)
    {
        Line rough = Fit(points.Count, i => points[i]);
        int kept = points.Count - (points.Count / 5);
        (double X, double Y)[] near = [.. points.OrderBy(point => Math.Abs(point.Y - rough.At(point.X))).Take(kept)];
        return Fit(near.Length, i => near[i]);
    }

    public double At(double x) => Y + (Slope * (x - X));
}
