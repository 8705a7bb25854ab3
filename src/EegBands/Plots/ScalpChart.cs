using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EegBands;

/// <summary>Draws a scalp map: a round head with nose and ears, and no axes.</summary>
internal static class ScalpChart
{
    private const double Bottom = -1.06;
    private const double Top = 1.16;
    private const double ScaleWidth = 70;
    private const int MostLargeDots = 70;

    private static readonly OxyColor Unmeasured = OxyColor.Parse("#E4E4E4");

    public static PlotModel Draw(string title, ScalpMap map)
    {
        PlotModel model = Frame(title);
        var head = new PolygonAnnotation
        {
            Fill = Unmeasured,
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        head.Points.AddRange(Arc(0, 1, 1, 0, 360));
        model.Annotations.Add(head);
        model.AddHeatMap(map.Colours, blank: OxyColors.Transparent);

        AddOutline(model, Arc(0, 1, 1, 0, 360));
        AddOutline(model, [new(-0.13, 0.992), new(0, 1.13), new(0.13, 0.992)]);
        AddOutline(model, Arc(1, 0.08, 0.19, -100, 100));
        AddOutline(model, Arc(-1, 0.08, 0.19, 80, 280));

        double size = map.Electrodes.Length > MostLargeDots ? 1.8 : 2.6;
        AddElectrodes(model, map.Electrodes.Where(electrode => !electrode.IsMarked), OxyColors.White, size);
        AddElectrodes(model, map.Electrodes.Where(electrode => electrode.IsMarked), Chart.Ink, size + 1);
        AddName(model, map.Extreme);
        return model;
    }

    /// <summary>Fixed margins give the plot a known shape, so that both axes can have one scale.</summary>
    private static PlotModel Frame(string title)
    {
        LinearAxis across = Chart.Axis("");
        LinearAxis along = Chart.Axis("", Bottom, Top);
        across.IsAxisVisible = along.IsAxisVisible = false;
        PlotModel model = Chart.Create(title, across, along);
        model.Legends.Clear();
        model.PlotAreaBorderThickness = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(ScaleWidth, 4, ScaleWidth, 4);

        double titleHeight = TextMeasurer.LineHeight(model.TitleFontSize) + (2 * model.TitlePadding);
        OxyRect area = new OxyRect(0, titleHeight, Figure.Width, Figure.Height - titleHeight)
            .Deflate(model.Padding)
            .Deflate(model.PlotMargins);
        across.Maximum = (Top - Bottom) / 2 * area.Width / area.Height;
        across.Minimum = -across.Maximum;
        return model;
    }

    /// <summary>Part of an ellipse on the line through the ears, between two angles in degrees.</summary>
    private static IEnumerable<DataPoint> Arc(double centre, double halfWidth, double halfHeight, int from, int to)
    {
        for (int degrees = from; degrees <= to; degrees += 5)
        {
            (double sine, double cosine) = double.SinCosPi(degrees / 180.0);
            yield return new DataPoint(centre + (halfWidth * cosine), halfHeight * sine);
        }
    }

    private static void AddOutline(PlotModel model, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries { Color = Chart.Ink, StrokeThickness = 2 };
        line.Points.AddRange(points);
        model.Series.Add(line);
    }

    private static void AddElectrodes(PlotModel model, IEnumerable<Electrode> electrodes, OxyColor fill, double size)
    {
        LineSeries dots = model.AddDots(electrodes.Select(electrode => (electrode.X, electrode.Y)), fill, size);
        dots.MarkerStroke = fill == Chart.Ink ? OxyColors.White : Chart.Ink;
        dots.MarkerStrokeThickness = 0.8;
    }

    private static void AddName(PlotModel model, Electrode electrode) =>
        model.Annotations.Add(
            new TextAnnotation
            {
                Text = PictureText.Fit(electrode.Name, 12),
                TextPosition = new DataPoint(electrode.X, electrode.Y + 0.1),
                TextColor = Chart.Ink,
                Background = OxyColors.White,
                Padding = new OxyThickness(2, 0, 2, 0),
                StrokeThickness = 0,
                TextHorizontalAlignment = HorizontalAlignment.Center,
                TextVerticalAlignment = VerticalAlignment.Middle,
            }
        );
}
