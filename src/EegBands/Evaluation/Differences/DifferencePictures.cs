namespace EegBands;

/// <summary>
/// Rows of differences: a scalp map for each band and class, or else the channels with their intervals.
/// </summary>
internal static class DifferencePictures
{
    private const string ScaleTitle = "Difference in power (dB)";

    // The largest of many channels' errors is about half of this, so noise looks pale.
    private const double ErrorsInFullColour = 6;

    public static IEnumerable<Picture> Of(BandPowerDifference[] rows, WorkContext work)
    {
        IEnumerable<BandPowerDifference[]> all = rows.GroupBy(row => (row.Label, row.Baseline, row.Cell.BandKey))
            .Select(panel => panel.ToArray());
        BandPowerDifference[][] panels = Panels.Few(all, "bands and classes", work);
        BandPowerDifference[] shown = [.. panels.SelectMany(panel => panel)];
        double scale = Math.Max(
            shown.Max(row => Math.Abs(row.Decibels)),
            LeastScale(shown.Select(row => row.Estimate))
        );
        return panels.Select(panel => Map(panel, scale) ?? ByChannel(panel));
    }

    /// <summary>How far a map's colours should reach at least, so that it does not blow noise up.</summary>
    public static double LeastScale(IEnumerable<Estimate> estimates) =>
        ErrorsInFullColour * Statistics.Quantile(estimates.Select(estimate => estimate.Error), 0.5);

    public static string Title(string what, string label, string baseline) =>
        $"{what}: {PictureText.Fit(label, 12)} vs {PictureText.Fit(baseline, 12)}";

    private static Picture? Map(BandPowerDifference[] rows, double scale) =>
        ScalpPicture.Of(
            Title(rows[0]),
            ScaleTitle,
            rows[0].Montage,
            [.. rows.Select(row => row.Channel)],
            [.. rows.Select(row => row.Decibels)],
            $"Red is more power in {rows[0].Label} than in {rows[0].Baseline}, and blue is less. "
                + "Filled electrodes differ, with a corrected p below 0.05.",
            [.. rows.Select(row => row.IsSignificant)],
            scale
        );

    private static Picture ByChannel(BandPowerDifference[] rows)
    {
        static LineSegment Interval(BandPowerDifference row, int place) =>
            LineSegment.Horizontal(place, row.Lower ?? row.Decibels, row.Upper ?? row.Decibels);

        return new Picture(
            PlotKind.Feature,
            Title(rows[0]),
            new PictureAxis(ScaleTitle),
            new NamedRows("Channel", [.. rows.Select(row => row.Channel)], MostLetters: 12),
            [
                new Strokes([LineSegment.Vertical(0, -0.5, rows.Length - 0.5)]) { IsDashed = true },
                new Strokes([.. rows.Select(Interval)], rows[0].Lower is null ? null : "95 % interval"),
                new Marks("Difference", [.. rows.Select((row, place) => (row.Decibels, (double)place))]),
            ],
            "Each channel's difference. Too few of them have a known place for a scalp map."
        );
    }

    private static string Title(BandPowerDifference row)
    {
        string band = row.Cell.Band.Name ?? $"{row.Band} Hz";
        string flaw = row.IsConfounded || row.IsOptimistic ? $" ({row.Verdict.ToLowerInvariant()})" : "";
        return Title(band, row.Label, row.Baseline) + flaw;
    }
}
