using System.Globalization;
using System.Text;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;

namespace EegBands;

/// <summary>What a picture of traces shows.</summary>
/// <param name="Recording">The recording.</param>
/// <param name="Rows">The channels, with their quality.</param>
/// <param name="Rejected">The spans that are left out of analyses.</param>
internal sealed record Traces(Recording Recording, ChannelQuality[] Rows, Marker[] Rejected);

/// <summary>
/// Stacked traces. The plotting library draws the frame; the lines are written directly, since there may be half a
/// million points.
/// </summary>
internal sealed class TraceFigure
{
    private const int Width = 1000;
    private const int Left = 80;
    private const int Right = 150;
    private const int Top = 62;
    private const int Bottom = 56;
    private const int PlotWidth = Width - Left - Right;
    private const int MostMarkers = 400;
    private const int LetterWidth = 6;

    // A trace is cut off so many rows from its own, or at the frame.
    private const double MostRows = 2.5;

    // Heights are whole multiples of a fifth of a pixel, which keeps the paths short.
    private const int Fineness = 5;

    private static readonly OxyColor Warning = Chart.Colour(1);

    private readonly Traces _traces;
    private readonly double _from;
    private readonly double _to;
    private readonly int _rowHeight;
    private readonly int _columns;

    private TraceFigure(Traces traces, double from, double to)
    {
        _traces = traces;
        _from = from;
        _to = to;
        _rowHeight = Math.Clamp(700 / traces.Rows.Length, 13, 70);
        _columns = Math.Clamp(traces.Recording.ToSamples(to - from), 1, PlotWidth);
    }

    private int PlotHeight => _rowHeight * (_traces.Rows.Length + 1);

    public static Figure Of(Traces traces, double from, double to, WorkContext work) =>
        new TraceFigure(traces, from, to).Draw(work);

    /// <summary>The next of 1, 2 and 5 times a power of ten.</summary>
    private static double Rounded(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * Array.Find([1, 2, 5, 10], factor => factor * power >= value * (1 - 1e-9));
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg.Ns + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Text(string text, double x, double y, OxyColor colour, string anchor = "start")
    {
        XElement element = Element("text", ("x", x), ("y", y), ("fill", Hex(colour)), ("text-anchor", anchor));
        element.Value = text;
        return element;
    }

    private static string Hex(OxyColor colour) => $"#{colour.R:X2}{colour.G:X2}{colour.B:X2}";

    private Figure Draw(WorkContext work)
    {
        Recording recording = _traces.Recording;
        int[] channels = [.. _traces.Rows.Select(row => ChannelSelector.Find(recording.Channels, row.Channel))];
        double step = (_to - _from) / _columns;
        TraceEnvelope[] envelopes = work.Map(channels.Length, i =>
            TraceEnvelope.Of(recording, channels[i], _from, step, _columns)
        );
        IEnumerable<double> reaches = envelopes.Select(envelope => envelope.Reach()).Where(reach => reach > 0);
        double rowSpan = Rounded(2 * Statistics.Median(reaches.DefaultIfEmpty(0.5)));

        XElement drawn = Element("g", ("font-family", "Arial, Helvetica, sans-serif"), ("font-size", 11));
        drawn.Add(Markers(), envelopes.Select((envelope, row) => Row(envelope, row, rowSpan)));
        string scale = Invariant($"{rowSpan:G7} {recording.Channels[channels[0]].Unit}");
        drawn.Add(Text($"Rows: {scale} apart", Left + PlotWidth + 6, Top - 5, Chart.Ink));
        string caption =
            $"Rows are {scale} apart, and offsets and slow drift are taken off. Bad channels are orange, with their "
            + "faults; spans that are left out are shaded; markers are the vertical lines.";
        return new Figure(PlotKind.Trace, Frame(), caption)
        {
            Size = (Width, Top + PlotHeight + Bottom),
            Overlay = drawn,
        };
    }

    private PlotModel Frame()
    {
        LinearAxis rows = Chart.Axis("", 0, 1);
        rows.IsAxisVisible = false;
        string title = Invariant($"{PictureText.Fit(_traces.Recording.Name, 30)}, {_from:0.##} to {_to:0.##} s");
        PlotModel model = Chart.Create(title, Chart.Axis("Time (s)", _from, _to), rows);

        // With nothing else around it, the plot area is where the overlay expects it.
        const int TitleHeight = 22;
        const int Padding = 8;
        model.Padding = new OxyThickness(0, Padding, 0, 0);

        model.PlotMargins = new OxyThickness(Left, Top - TitleHeight - Padding, Right, Bottom);
        foreach (Marker span in _traces.Rejected.Where(span => span.Onset < _to && span.Onset + span.Duration >= _from))
        {
            double least = (_to - _from) / PlotWidth;
            model.AddBox((span.Onset, span.Onset + Math.Max(span.Duration, least)), null, Chart.Colour(4, opacity: 60));
        }

        return model;
    }

    private IEnumerable<XElement> Markers()
    {
        Marker[] inView = [.. _traces.Recording.Markers.Where(marker => marker.Onset >= _from && marker.Onset < _to)];
        List<string> labels = [.. _traces.Recording.Markers.Select(marker => marker.Label).Distinct()];
        double freeFrom = 0;
        foreach (Marker marker in QualityWindows.Spread(inView.Length, MostMarkers).Select(i => inView[i]))
        {
            double x = Left + (PlotWidth * (marker.Onset - _from) / (_to - _from));
            OxyColor colour = Chart.Colour(2 * (labels.IndexOf(marker.Label) % 4));
            string line = Invariant($"M{x:0.#} {Top}v{PlotHeight}");
            yield return Element("path", ("d", line), ("stroke", Hex(colour)), ("stroke-width", 0.7));

            string label = PictureText.Fit(marker.Label, 12);
            if (x >= freeFrom && x + (LetterWidth * label.Length) < Left + PlotWidth)
            {
                yield return Text(label, x, Top - 5, colour);
                freeFrom = x + (LetterWidth * (label.Length + 1));
            }
        }
    }

    private XElement[] Row(TraceEnvelope envelope, int row, double rowSpan)
    {
        ChannelQuality quality = _traces.Rows[row];
        OxyColor colour = quality.IsBad ? Warning : Chart.Ink;
        int middle = Top + (_rowHeight * (row + 1));

        XElement line = Element(
            "path",
            ("d", PathOf(envelope, row, rowSpan)),
            ("transform", Invariant($"translate({Left} {middle}) scale({1.0 / Fineness})")),
            ("fill", "none"),
            ("stroke", Hex(colour)),
            ("stroke-width", 3),
            ("stroke-linejoin", "round")
        );
        XElement name = Text(PictureText.Fit(quality.Channel, 11), Left - 6, middle + 4, colour, "end");
        XElement reason = Text(PictureText.Fit(quality.Reason, 24), Left + PlotWidth + 6, middle + 4, colour);
        return quality.Reason.Length > 0 ? [line, name, reason] : [line, name];
    }

    private string PathOf(TraceEnvelope envelope, int row, double rowSpan)
    {
        double columnWidth = (double)PlotWidth / _columns;
        double up = Math.Min(MostRows, row + 1);
        double down = Math.Min(MostRows, _traces.Rows.Length - row);

        int HeightOf(double value) => (int)(Math.Clamp(-value / rowSpan, -up, down) * _rowHeight * Fineness);
        var path = new StringBuilder();
        (int X, int Y)? pen = null;
        for (int column = 0; column < _columns; column++)
        {
            if (double.IsNaN(envelope.Lows[column]))
            {
                pen = null;
                continue;
            }

            // The nearer end first, so that a slope stays one line.
            int x = (int)(column * columnWidth * Fineness);
            (int first, int second) = (HeightOf(envelope.Lows[column]), HeightOf(envelope.Highs[column]));
            if (pen is { } at && Math.Abs(second - at.Y) < Math.Abs(first - at.Y))
            {
                (first, second) = (second, first);
            }

            (int fromX, int fromY) = pen ?? (0, 0);
            path.Append(CultureInfo.InvariantCulture, $"{(pen is null ? 'M' : 'l')}{x - fromX} {first - fromY}");
            if (second != first)
            {
                path.Append(CultureInfo.InvariantCulture, $"v{second - first}");
            }

            pen = (x, second);
        }

        return path.ToString();
    }
}
