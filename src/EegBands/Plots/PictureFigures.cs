using OxyPlot;
using OxyPlot.Axes;

namespace EegBands;

/// <summary>Gives any <see cref="Picture"/> the look that all figures share.</summary>
internal static class PictureFigures
{
    public static Figure Of(Picture picture)
    {
        PlotModel model = Chart.Create(picture.Title, AxisOf(picture.X), AxisOf(picture.Y));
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

        return new Figure(picture.Kind, model, picture.Caption);
    }

    private static LinearAxis AxisOf(PictureAxis axis) =>
        axis is NamedRows rows
            ? Chart.Names(rows.Title, rows.Names, rows.MostLetters, downwards: true)
            : Chart.Axis(axis.Title, axis.Minimum, axis.Maximum);

    private static void AddBars(PlotModel model, Bars bars)
    {
        for (int row = 0; row < bars.Lengths.Length; row++)
        {
            model.AddBar(row, bars.Lengths[row], Chart.Colour(0));
        }
    }
}
