using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace EegBands;

/// <summary>The look that all figures share.</summary>
internal static class Chart
{
    private const double MostNamesOnAnAxis = 16;

    public static readonly OxyColor Ink = OxyColor.Parse("#222222");
    public static readonly OxyColor Grey = OxyColor.Parse("#999999");

    // Okabe and Ito's colours. Lines differ in their dashes too.
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#999999",
        "#000000",
    ];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.DashDot, LineStyle.Dot];

    public static OxyColor Colour(int index, byte opacity = 255) =>
        OxyColor.FromAColor(opacity, OxyColor.Parse(Colours[index % Colours.Length]));

    public static PlotModel Create(string title, Axis x, Axis y)
    {
        x.Position = AxisPosition.Bottom;
        y.Position = AxisPosition.Left;
        return new PlotModel
        {
            Title = PictureText.Fit(title, 52),
            TitleFontSize = 14,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            DefaultFont = "Arial, Helvetica, sans-serif",
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            TextColor = Ink,
            PlotAreaBorderColor = Grey,
            Padding = new OxyThickness(12, 8, 18, 10),
            Axes = { x, y },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendPadding = 2,
                    LegendMargin = 4,
                },
            },
        };
    }

    public static LinearAxis Axis(string title, double minimum = double.NaN, double maximum = double.NaN) =>
        new()
        {
            Title = title,
            Minimum = minimum,
            Maximum = maximum,
            MinorTickSize = 0,
            TicklineColor = Grey,
            IntervalLength = 45,
            AxisTitleDistance = 8,
        };

    /// <summary>An axis with a name at 0, 1, 2 and so on.</summary>
    public static LinearAxis Names(string title, IReadOnlyList<string> names, int most = 18, bool downwards = false)
    {
        LinearAxis axis = Axis(title, -0.5, names.Count - 0.5);
        axis.MajorStep = axis.MinorStep = Math.Ceiling(names.Count / MostNamesOnAnAxis);
        string NameAt(double place) => names.ElementAtOrDefault((int)Math.Round(place)) ?? "";
        axis.LabelFormatter = place => PictureText.Fit(NameAt(place), most);
        axis.StartPosition = downwards ? 1 : 0;
        axis.EndPosition = downwards ? 0 : 1;
        return axis;
    }

    public static LineSeries AddCurve(
        this PlotModel model,
        string name,
        int index,
        IEnumerable<(double X, double Y)> points
    )
    {
        var curve = new LineSeries
        {
            Title = PictureText.Fit(name, 26),
            Color = Colour(index),
            LineStyle = Dashes[index % Dashes.Length],
            StrokeThickness = 2,
        };
        curve.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(curve);
        return curve;
    }

    /// <summary>A pale band in a curve's colour. Points without a value are left out.</summary>
    public static void AddRibbon(
        this PlotModel model,
        int index,
        IEnumerable<(double X, double Low, double High)> points
    )
    {
        var ribbon = new AreaSeries
        {
            Fill = Colour(index, opacity: 50),
            Color = OxyColors.Transparent,
            StrokeThickness = 0,
        };
        foreach ((double x, double low, double high) in points.Where(point => double.IsFinite(point.High - point.Low)))
        {
            ribbon.Points.Add(new DataPoint(x, low));
            ribbon.Points2.Add(new DataPoint(x, high));
        }

        model.Series.Add(ribbon);
    }

    /// <summary>Puts a dot on each point.</summary>
    public static void Mark(this LineSeries curve)
    {
        curve.MarkerType = MarkerType.Circle;
        curve.MarkerFill = curve.Color;
        curve.MarkerSize = 3;
    }

    /// <summary>Thin straight lines, with one entry in the legend if they have a name.</summary>
    public static void AddSegments(
        this PlotModel model,
        IEnumerable<LineSegment> segments,
        OxyColor colour,
        string? name = null,
        bool dashed = false
    )
    {
        var lines = new LineSeries
        {
            Title = name,
            Color = colour,
            StrokeThickness = 1.5,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
        };
        foreach (LineSegment segment in segments)
        {
            // An undefined point lifts the pen.
            lines.Points.Add(new DataPoint(segment.X0, segment.Y0));
            lines.Points.Add(new DataPoint(segment.X1, segment.Y1));
            lines.Points.Add(DataPoint.Undefined);
        }

        model.Series.Add(lines);
    }

    public static LineSeries AddDots(
        this PlotModel model,
        IEnumerable<(double X, double Y)> points,
        OxyColor colour,
        double size,
        string? name = null
    )
    {
        // A scatter series would take its colours from a heat map's scale.
        var dots = new LineSeries
        {
            Title = name,
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = size,
            MarkerFill = colour,
            MarkerStroke = OxyColors.White,
        };
        dots.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(dots);
        return dots;
    }

    /// <summary>A box behind the curves; without <paramref name="y"/>, as high as the plot.</summary>
    public static void AddBox(
        this PlotModel model,
        (double From, double To) x,
        (double From, double To)? y,
        OxyColor fill
    ) =>
        model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = x.From,
                MaximumX = x.To,
                MinimumY = y?.From ?? double.NaN,
                MaximumY = y?.To ?? double.NaN,
                Fill = fill,
                Layer = AnnotationLayer.BelowAxes,
            }
        );

    /// <summary>A horizontal bar from zero, on an axis of <see cref="Names"/>.</summary>
    public static void AddBar(this PlotModel model, int row, double length, OxyColor fill) =>
        model.AddBox((0, length), (row - 0.35, row + 0.35), fill);

    public static void AddText(
        this PlotModel model,
        string text,
        double x,
        double y,
        OxyColor colour,
        HorizontalAlignment alignment
    ) =>
        model.Annotations.Add(
            new TextAnnotation
            {
                Text = text,
                TextPosition = new DataPoint(x, y),
                TextColor = colour,
                StrokeThickness = 0,
                TextHorizontalAlignment = alignment,
                TextVerticalAlignment = VerticalAlignment.Middle,
            }
        );
}
