namespace EegBands;

/// <summary>
/// Rows of differences: a scalp map for each band and class, or else the channels with their intervals.
/// </summary>
internal static class DifferencePictures
{
    public const string ScaleTitle = "Difference in power (dB)";

    // The largest of many channels' errors is about half of this, so noise looks pale.
    private const double ErrorsInFullColour = 6;

    public static IEnumerable<Picture> Of(BandPowerDifference[] rows, WorkContext work)
    {
        IEnumerable<BandPowerDifference[]> all = rows.GroupBy(row =>
                (row.Label, row.Baseline, row.Group, row.Measure, row.Cell.BandKey)
            )
            .Select(panel => panel.ToArray());
        BandPowerDifference[][] panels = Panels.Few(all, "bands and classes", work);
        BandPowerDifference[] shown = [.. panels.SelectMany(panel => panel)];
        double scale = Math.Max(
            shown.Max(row => Math.Abs(row.Difference)),
            LeastScale(shown.Select(row => row.Estimate))
        );
        return panels.Select(panel =>
            (panel[0].Measure is SpectralMeasure.Power or SpectralMeasure.Ratio ? Map(panel, scale) : null)
            ?? ByChannel(panel)
        );
    }

    /// <summary>How far a map's colours should reach at least, so that it does not blow noise up.</summary>
    public static double LeastScale(IEnumerable<Estimate> estimates) =>
        ErrorsInFullColour * Statistics.Quantile(estimates.Select(estimate => estimate.Error), 0.5);

    public static string Title(string what, string label, string baseline) =>
        baseline.Length == 0
            ? $"{what}: for each unit of {PictureText.Fit(label, 12)}"
            : $"{what}: {PictureText.Fit(label, 12)} vs {PictureText.Fit(baseline, 12)}";

    /// <summary>How to read the colours of a row's map.</summary>
    public static string Colours(BandPowerDifference row)
    {
        string what =
            row.By.Length > 0 && row.Origin!.Cohort.IsPaired ? $"{row.Label} less {row.Baseline}" : "the value";
        (string later, string earlier) = row.Sides;
        return earlier.Length == 0
            ? $"Where it is red, {what} rises with {later}, and where it is blue, it falls."
            : $"Where it is red, {what} is higher in {later} than in {earlier}, and where it is blue, lower.";
    }

    private static Picture? Map(BandPowerDifference[] rows, double scale) =>
        ScalpPicture.Of(
            Title(rows[0]),
            ScaleTitle,
            rows[0].Montage,
            [.. rows.Select(row => row.Channel)],
            [.. rows.Select(row => row.Difference)],
            $"{Colours(rows[0])} " + "Filled electrodes differ, with a corrected p below 0.05.",
            [.. rows.Select(row => row.IsSignificant)],
            scale
        );

    private static Picture ByChannel(BandPowerDifference[] rows)
    {
        static LineSegment Interval(BandPowerDifference row, int place) =>
            LineSegment.Horizontal(place, row.Lower ?? row.Difference, row.Upper ?? row.Difference);

        return new Picture(
            PlotKind.Feature,
            Title(rows[0]),
            new PictureAxis(
                rows[0].Measure == SpectralMeasure.Power
                    ? ScaleTitle
                    : $"Difference ({(rows[0].Unit.Length > 0 ? rows[0].Unit : "no unit")})"
            ),
            new NamedRows("Channel", [.. rows.Select(row => row.Channel)], MostLetters: 12),
            [
                new Strokes([LineSegment.Vertical(0, -0.5, rows.Length - 0.5)]) { IsDashed = true },
                new Strokes([.. rows.Select(Interval)], rows[0].Lower is null ? null : "95 % interval"),
                new Marks("Difference", [.. rows.Select((row, place) => (row.Difference, (double)place))]),
            ],
            "The difference at each place, with its own interval."
        );
    }

    public static string Title(BandPowerDifference row)
    {
        string band = row.Cell.Band.Name ?? $"{row.Band} Hz";
        string flaw = row.IsConfounded || row.IsOptimistic ? $" ({row.Verdict.ToLowerInvariant()})" : "";
        return Title(band, row.Sides.Later, row.Sides.Earlier) + flaw;
    }
}
