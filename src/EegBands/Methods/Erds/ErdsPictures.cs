namespace EegBands;

/// <summary>Pictures of time-frequency maps.</summary>
internal static class ErdsPictures
{
    /// <summary>
    /// A row a channel and a column a class. The channels with the most significant cells come first, and maps of a
    /// kind share their scale.
    /// </summary>
    public static IEnumerable<Picture> Of(IEnumerable<ErdsMap> maps, WorkContext work)
    {
        ErdsMap[] all = [.. maps];
        List<string> labels = [.. all.Select(map => map.Label).Distinct()];
        IEnumerable<ErdsMap> ranked = all.GroupBy(map => map.Channel)
            .OrderByDescending(channel => channel.Max(map => map.SignificantShare))
            .SelectMany(channel => channel.OrderBy(map => labels.IndexOf(map.Label)));
        int inWholeRows = labels.Count > Panels.Most ? Panels.Most : Panels.Most / labels.Count * labels.Count;
        ErdsMap[] shown = Panels.Few(ranked, "maps", work, inWholeRows);
        return shown.Select(map =>
            Of(map, LargestOfKind(map, shown)) with
            {
                Row = labels.Count > 1 ? map.Channel : null,
            }
        );
    }

    /// <summary>The <paramref name="cells"/> are by frequency and then by time; a time is when a cell begins.</summary>
    public static HeatMap Heat(string title, IEnumerable<double> times, IEnumerable<double> frequencies, double[] cells)
    {
        double[] middles = [.. times.Select(start => start + (ErdsPower.CellSeconds / 2))];
        return new HeatMap(title, middles, [.. frequencies], (time, row) => cells[(row * middles.Length) + time]);
    }

    public static Strokes Outline(HeatMap heat, (int Time, int Row)[] significant) =>
        new(
            heat.Outline(significant, ErdsPower.CellSeconds, cellHeight: 1),
            significant.Length > 0 ? "Significant" : null
        );

    private static Picture Of(ErdsMap map, double largest)
    {
        ErdsCell[] cells = map.GetCells();
        bool isErds = map.Measure == ErdsMeasure.Erds;
        bool isSigned = isErds || map.IsDifference;
        double scale = isErds ? 100 : 1;

        // Power cannot fall by more than all of it, and the scale is the same both ways.
        bool isCapped = isErds && !map.IsDifference && largest > 1;
        largest = isCapped ? 1 : largest;
        double[] values = [.. cells.Select(cell => scale * Math.Min(cell.Value, largest))];
        HeatMap heat = Heat(ValueTitle(map), map.Times, map.Frequencies, values) with
        {
            IsSigned = isSigned,
            Range = (isSigned ? -scale * largest : 0, scale * largest),
        };

        IEnumerable<int> significant = Enumerable.Range(0, cells.Length).Where(cell => cells[cell].IsSignificant);
        int times = map.Times.Count;
        return new Picture(
            PlotKind.ErdsMap,
            $"{PictureText.Fit(map.Label, 30)} at {PictureText.Fit(map.Channel)}",
            PictureAxis.TrialTime,
            PictureAxis.Frequency,
            [heat, Outline(heat, [.. significant.Select(cell => (cell % times, cell / times))])],
            "Power over frequency and time. Significant cells are outlined."
                + (isCapped ? " Rises of over 100 % have the darkest red." : "")
        );
    }

    private static double LargestOfKind(ErdsMap map, ErdsMap[] all) =>
        all.Where(other => other.Measure == map.Measure && other.IsDifference == map.IsDifference)
            .SelectMany(other => other.GetCells())
            .Max(cell => Math.Abs(cell.Value));

    private static string ValueTitle(ErdsMap map)
    {
        string difference = map.IsDifference ? " difference" : "";
        return map.Measure == ErdsMeasure.Erds ? $"ERDS{difference} (%)" : $"Power{difference} (µV²)";
    }
}
