using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace EegBands;

/// <summary>Turns figures into SVG elements that can share a page.</summary>
internal static partial class Svg
{
    public static readonly XNamespace Ns = "http://www.w3.org/2000/svg";

    /// <param name="figure">What to draw.</param>
    /// <param name="number">Keeps the element's ids apart from those of the others on the page.</param>
    public static XElement Draw(Figure figure, int number)
    {
        (int width, int height) = figure.Size;
        XElement svg = XElement.Parse(
            SvgExporter.ExportToString(figure.Model, width, height, isDocument: false, new TextMeasurer())
        );
        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" or "clip-path" => attribute.Value.Replace("clipPath", $"clip{number}-", StringComparison.Ordinal),
                "href" => Png.Compress(attribute.Value),
                _ => SpareDigits().Replace(attribute.Value, ""),
            };
        }

        svg.Add(figure.Overlay);
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("style", "image-rendering:pixelated");
        svg.AddFirst(
            new XElement(Ns + "title", figure.Model.Title),
            new XElement(Ns + "desc", PictureText.Printable(figure.Caption))
        );
        return svg;
    }

    /// <summary>One picture with a panel for each figure.</summary>
    public static XElement Sheet(IReadOnlyList<Figure> figures)
    {
        List<Figure[]> lines = Lines(figures);
        int width = lines.Max(line => line.Sum(figure => figure.Size.Width));
        int height = lines.Sum(line => line[0].Size.Height);
        XAttribute[] Size() => [new("width", width), new("height", height)];

        var background = new XElement(Ns + "rect", Size(), new XAttribute("fill", "white"));
        var sheet = new XElement(Ns + "svg", Size(), new XAttribute("viewBox", $"0 0 {width} {height}"), background);
        int top = 0;
        int number = 0;
        foreach (Figure[] line in lines)
        {
            foreach ((int column, Figure figure) in line.Index())
            {
                var place = new XAttribute("transform", $"translate({column * Figure.Width} {top})");
                sheet.Add(new XElement(Ns + "g", place, Draw(figure, number++)));
            }

            top += line[0].Size.Height;
        }

        return sheet;
    }

    /// <summary>
    /// Ordinary panels fill lines of up to three. Then come those that share a row, and the wide ones.
    /// </summary>
    private static List<Figure[]> Lines(IReadOnlyList<Figure> figures)
    {
        Figure[] wide = [.. figures.Where(figure => figure.Size.Width > Figure.Width)];
        Figure[] inRows = [.. figures.Where(figure => figure.Row is not null)];
        Figure[] ordinary = [.. figures.Except(wide).Except(inRows)];
        return
        [
            .. ordinary.Chunk(ordinary.Length is 2 or 4 ? 2 : 3),
            .. inRows.GroupBy(figure => (figure.Kind, figure.Row)).Select(row => row.ToArray()),
            .. wide.Chunk(1),
        ];
    }

    /// <summary>The decimals after the second, which no screen shows.</summary>
    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex SpareDigits();
}
