using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace EegBands;

/// <summary>Turns figures into SVG elements that can share a page.</summary>
internal static partial class Svg
{
    private static readonly XNamespace Ns = "http://www.w3.org/2000/svg";

    /// <param name="figure">What to draw.</param>
    /// <param name="number">Keeps the element's ids apart from those of the others on the page.</param>
    public static XElement Draw(Figure figure, int number)
    {
        XElement svg = XElement.Parse(
            SvgExporter.ExportToString(figure.Model, Figure.Width, Figure.Height, isDocument: false, new TextMeasurer())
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

        svg.SetAttributeValue("viewBox", $"0 0 {Figure.Width} {Figure.Height}");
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
        int columns = figures.Count switch
        {
            1 => 1,
            2 or 4 => 2,
            _ => 3,
        };
        int rows = (figures.Count + columns - 1) / columns;
        int width = columns * Figure.Width;
        int height = rows * Figure.Height;
        XAttribute[] Size() => [new("width", width), new("height", height)];

        var background = new XElement(Ns + "rect", Size(), new XAttribute("fill", "white"));
        var sheet = new XElement(Ns + "svg", Size(), new XAttribute("viewBox", $"0 0 {width} {height}"), background);
        for (int i = 0; i < figures.Count; i++)
        {
            int left = i % columns * Figure.Width;
            int top = i / columns * Figure.Height;
            sheet.Add(
                new XElement(Ns + "g", new XAttribute("transform", $"translate({left} {top})"), Draw(figures[i], i))
            );
        }

        return sheet;
    }

    /// <summary>The decimals after the second, which no screen shows.</summary>
    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex SpareDigits();
}
