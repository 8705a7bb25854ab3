namespace EegBands;

/// <summary>A profile's curve, and a scalp map of each of its strongest bands.</summary>
internal static class ProfilePictures
{
    private const int MostMaps = 3;

    /// <param name="profile">The profile.</param>
    /// <param name="recording">One that knows where the channels lie.</param>
    public static IEnumerable<Picture> Of(ProfileSummary profile, Recording recording) =>
        profile
            .Bands.Take(MostMaps)
            .Select(band => Map(profile, band, recording))
            .OfType<Picture>()
            .Prepend(Curve(profile));

    private static Picture Curve(ProfileSummary profile)
    {
        double[] hertz = profile.Grid.Frequencies;
        List<PictureLayer> layers =
        [
            new Spans(
                [.. profile.Bands.Select(band => (band.Low, band.High))],
                profile.Bands.Length > 0 ? "Band" : null
            ),
            new Curve("Best channel", [.. hertz.Zip(profile.Scores, (x, score) => (x, 100.0 * score))]),
        ];
        string caption = "How much of the variance in power is explained, on the best channel at each frequency. ";
        if (profile.Threshold is { } threshold)
        {
            var line = LineSegment.Horizontal(100 * threshold, hertz[0] - 1, hertz[^1] + 1);
            layers.Add(new Strokes([line], "p = 0.05") { IsDashed = true });
            caption += "Without any effect, the curve crosses the dashed line anywhere in one data set of twenty.";
        }
        else
        {
            caption += profile.IsConfounded
                ? $"It is confounded: {profile.Confounder} alone could give any such curve."
                : "It is not tested.";
        }

        double top = Math.Min(105, 130 * Math.Max(profile.Scores.Max(), profile.Threshold ?? 0.01));
        return new Picture(
            PlotKind.Profile,
            $"Where {(profile.Claim is null ? "the classes differ" : "the effect lies")} "
                + $"({(profile.IsConfounded ? "confounded" : profile.Support)})",
            PictureAxis.Frequency with
            {
                Minimum = hertz[0] - 1,
                Maximum = hertz[^1] + 1,
            },
            new PictureAxis("Variance explained (%)", 0, top),
            [.. layers],
            caption
        );
    }

    private static Picture? Map(ProfileSummary profile, FoundBand band, Recording recording) =>
        ScalpPicture.Of(
            band.Change.Baseline.Length == 0
                ? $"{band.Edges}: for each unit of {Short(band.Change.Label)}"
                : $"{band.Edges}: {Short(band.Change.Label)} against {Short(band.Change.Baseline)}",
            "Change (dB)",
            recording,
            profile.Grid.Channels,
            profile.ChangeByChannel(band),
            $"The change in {band.Measure} power within the band. It is clearest at the filled electrode, and "
                + "largest at "
                + "the named one. A focus by the eyes or the temples suggests eyes or muscle.",
            marked: [.. profile.Grid.Channels.Select(channel => channel == band.Channel)]
        );

    private static string Short(string label) => PictureText.Fit(label, 12);
}
