using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EegBands;

/// <summary>Gives any <see cref="Picture"/> the look that all figures share.</summary>
internal static class PictureFigures
{
    public static Figure Of(Picture picture)
    {
        if (picture.Layers is [ScalpMap map])
        {
            return new Figure(picture.Kind, ScalpChart.Draw(picture.Title, map), picture.Caption);
        }

        PlotModel model = Chart.Create(picture.Title, AxisOf(picture.X), AxisOf(picture.Y));
        List<string> curveNames = [.. picture.Layers.OfType<Curve>().Select(curve => curve.Name)];
        int curves = 0;
        foreach (PictureLayer layer in picture.Layers)
        {
            switch (layer)
            {
                case HeatMap heat:
                    model.AddHeatMap(heat);
                    break;
                case Curve curve:
                    model.AddCurve(curve.Name, curves++, curve.Points);
                    break;
                case Ribbon ribbon:
                    model.AddRibbon(Math.Max(0, curveNames.IndexOf(ribbon.Name)), ribbon.Points);
                    break;
                case Spans spans:
                    AddSpans(model, spans);
                    break;
                case Strokes strokes:
                    OxyColor colour = strokes.IsLight ? OxyColors.White : Chart.Ink;
                    model.AddSegments(strokes.Segments, colour, strokes.Name, strokes.IsDashed);
                    break;
                case Marks marks:
                    model.AddDots(marks.Points, Chart.Colour(1), size: 5, marks.Name);
                    break;
                case Bars bars:
                    AddBars(model, bars);
                    break;
                default:
                    throw new NotSupportedException($"A {layer.GetType().Name} cannot be drawn.");
            }
        }

        return new Figure(picture.Kind, model, picture.Caption) { Row = picture.Row };
    }

    private static LinearAxis AxisOf(PictureAxis axis) =>
        axis is NamedRows rows
            ? Chart.Names(rows.Title, rows.Names, rows.MostLetters, downwards: true)
            : Chart.Axis(axis.Title, axis.Minimum, axis.Maximum);

    private static void AddSpans(PlotModel model, Spans spans)
    {
        OxyColor shade = Chart.Colour(4, opacity: 60);
        foreach ((double From, double To) range in spans.Ranges)
        {
            model.AddBox(range, null, shade);
        }

        // Only a series can have an entry in the legend.
        if (spans is { Name: { } name, Ranges.Length: > 0 })
        {
            model.Series.Add(
                new LineSeries
                {
                    Title = PictureText.Fit(name, 26),
                    Color = shade,
                    StrokeThickness = 10,
                }
            );
        }
    }

    private static void AddBars(PlotModel model, Bars bars)
    {
        for (int row = 0; row < bars.Lengths.Length; row++)
        {
            model.AddBar(row, bars.Lengths[row], Chart.Colour(0));
        }
    }
}
