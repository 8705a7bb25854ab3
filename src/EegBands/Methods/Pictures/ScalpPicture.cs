namespace EegBands;

/// <summary>A head from above, with the nose up and a radius of 1.</summary>
/// <param name="Colours">Blank outside the head, and where no electrode is near.</param>
/// <param name="Electrodes">Where the values were measured.</param>
internal sealed record ScalpMap(HeatMap Colours, Electrode[] Electrodes) : PictureLayer
{
    public Electrode Extreme => Electrodes.MaxBy(electrode => Math.Abs(electrode.Value))!;
}

internal sealed record Electrode(string Name, double X, double Y, double Value, bool IsMarked);

/// <summary>A value a channel, drawn on the head.</summary>
internal static class ScalpPicture
{
    public const int FewestElectrodes = 3;

    private const int Pixels = 161;
    private const int MostNamesInCaption = 6;

    // In degrees from the top of the head. The outline lies a little outside the lowest electrode.
    private const double SmallestOutline = 102;
    private const double Rim = 7;

    /// <summary>Null if too few of the channels have a place and a value.</summary>
    /// <param name="title">The picture's title.</param>
    /// <param name="scaleTitle">What the values are, with their unit.</param>
    /// <param name="recording">Says where the channels are.</param>
    /// <param name="channels">The channels' names.</param>
    /// <param name="values">One a channel; NaN for none.</param>
    /// <param name="caption">A sentence on how to read it. What could not be drawn is added.</param>
    /// <param name="marked">Which electrodes are filled, such as those with a significant value.</param>
    /// <param name="leastScale">The colours reach at least this far from zero, so that little looks pale.</param>
    public static Picture? Of(
        string title,
        string scaleTitle,
        Recording recording,
        string[] channels,
        double[] values,
        string caption,
        bool[]? marked = null,
        double leastScale = 0
    )
    {
        var sites = new ScalpSites(recording);
        ScalpPosition?[] places = [.. channels.Select(sites.Find)];
        int[] drawn =
        [
            .. Enumerable.Range(0, channels.Length).Where(c => places[c] is not null && double.IsFinite(values[c])),
        ];
        if (drawn.Length < FewestElectrodes)
        {
            return null;
        }

        ScalpPosition[] positions = [.. drawn.Select(c => places[c]!.Value)];
        double outline = Math.Max(SmallestOutline, positions.Max(position => position.Inclination) + Rim);
        Electrode ElectrodeOf(int c)
        {
            (double x, double y) = Project(places[c]!.Value, outline);
            return new Electrode(channels[c], x, y, values[c], marked?[c] ?? false);
        }

        var field = new ScalpField(positions, [.. drawn.Select(c => values[c])]);
        double largest = Math.Max(leastScale, drawn.Max(c => Math.Abs(values[c])));
        HeatMap colours = Paint(scaleTitle, field, outline, largest > 0 ? largest : 1);
        string[] missing = [.. channels.Where((_, c) => !drawn.Contains(c))];
        var noAxis = new PictureAxis("");
        return new Picture(
            PlotKind.Scalp,
            title,
            noAxis,
            noAxis,
            [new ScalpMap(colours, [.. drawn.Select(ElectrodeOf)])],
            caption + Remarks(missing, sites)
        );
    }

    private static string Remarks(string[] missing, ScalpSites sites)
    {
        string cap = sites.AssumedCap > 0 ? $" Electrodes are placed as on BioSemi's cap of {sites.AssumedCap}." : "";
        string names = Prose.List(missing, MostNamesInCaption);
        return missing.Length == 0 ? cap : $"{cap} Not drawn, for want of a place on the scalp or a value: {names}.";
    }

    /// <summary>Distances from the top of the head stay true.</summary>
    private static (double X, double Y) Project(ScalpPosition position, double outline)
    {
        (double right, double front) = Math.SinCos(Math.Atan2(position.X, position.Y));
        double radius = position.Inclination / outline;
        return (radius * right, radius * front);
    }

    private static HeatMap Paint(string title, ScalpField field, double outline, double largest)
    {
        double[] grid = [.. Enumerable.Range(0, Pixels).Select(pixel => (2.0 * pixel / (Pixels - 1)) - 1)];
        double ValueAt(int x, int y)
        {
            double radius = double.Hypot(grid[x], grid[y]);
            double azimuth = double.RadiansToDegrees(Math.Atan2(grid[x], grid[y]));
            return radius > 1 ? double.NaN : field.At(ScalpPosition.At(radius * outline, azimuth));
        }

        return new HeatMap(title, grid, grid, ValueAt) { IsSigned = true, Range = (-largest, largest) };
    }
}
