namespace EegBands;

/// <summary>A line of panels for each independent component: its map, its spectrum and its trace.</summary>
internal static class ComponentFigures
{
    public const int MostPanelsEach = 3;

    private const int MostOnASheet = 12;

    // A spectrum shows at least so many dB, so that a flat one looks flat.
    private const double LeastRange = 30;

    /// <summary>Of many, those that were recognized come first, and then the largest.</summary>
    public static IEnumerable<Figure> Of(EegComponent[] components, WorkContext work)
    {
        if (components.Length > MostOnASheet)
        {
            work.Warn(
                $"Only {MostOnASheet} of the {components.Length} components were drawn. Pick some with Where-Object, "
                    + "or pipe them alone into Export-EegReport, which draws all."
            );
            components =
            [
                .. components
                    .OrderBy(component => component.Kind)
                    .Take(MostOnASheet)
                    .OrderBy(component => component.Index),
            ];
        }

        return work.Map(components.Length, k => Of(components[k])).SelectMany(line => line);
    }

    public static Figure[] Of(EegComponent component)
    {
        string row = $"{component.Recording} {component.Index}";
        Picture?[] pictures = [Map(component), Spectrum(component), Trace(component)];
        return
        [
            .. pictures
                .OfType<Picture>()
                .Select(picture => PictureFigures.Of(picture) with { Kind = PlotKind.Component, Row = row }),
        ];
    }

    private static Picture? Map(EegComponent component)
    {
        Decomposition origin = component.Origin;
        return ScalpPicture.Of(
            $"Component {component}: {Prose.Percent(component.Share)}",
            $"RMS ({origin.Unit})",
            origin.Recordings[0],
            origin.Channels,
            component.Map.Values,
            "What it puts on each channel, less the median. Eyes lie at the front, and a muscle is a spot at the rim."
        );
    }

    private static Picture Spectrum(EegComponent component)
    {
        (FrequencyGrid grid, double[] density) = component.Spectrum;
        double largest = density.Max();
        (double X, double Y)[] points =
        [
            .. density.Select((value, bin) => (grid[bin], 10 * Math.Log10(Math.Max(value / largest, 1e-6)))),
        ];
        return new Picture(
            PlotKind.Component,
            $"Spectrum of {component}",
            PictureAxis.Frequency,
            new PictureAxis("Density (dB from its peak)", Math.Min(-LeastRange, points.Min(point => point.Y)), 2),
            [new Curve("", points)],
            "The eyes' spectrum falls steeply, a muscle's stays level or rises, and a rhythm of the brain has a peak."
        );
    }

    private static Picture Trace(EegComponent component)
    {
        Decomposition origin = component.Origin;
        double gain = component.Map.Values[component.Map.Peak];
        double rate = origin.Recordings[0].SampleRate;
        return new Picture(
            PlotKind.Component,
            $"Trace of {component} at {PictureText.Fit(component.PeakChannel, 12)}",
            new PictureAxis("Time (s)"),
            new PictureAxis(origin.Unit),
            [new Curve("", [.. Extremes(component.Trace).Select(t => (t / rate, gain * component.Trace[t]))])],
            "The ten seconds in which the component is strongest, as they appear on its peak channel."
        );
    }

    /// <summary>The lowest and the highest sample of each column of pixels, so that no spike is lost.</summary>
    private static IEnumerable<int> Extremes(float[] trace) =>
        Enumerable
            .Range(0, trace.Length)
            .Chunk(Math.Max(1, trace.Length / Figure.Width))
            .SelectMany(column =>
                new[] { column.MinBy(t => trace[t]), column.MaxBy(t => trace[t]) }.Distinct().Order()
            );
}
