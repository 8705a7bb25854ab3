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
                "href" => attribute.Value,
                _ => SpareDigits().Replace(attribute.Value, ""),
            };
        }

        svg.SetAttributeValue("viewBox", $"0 0 {Figure.Width} {Figure.Height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("style", "image-rendering:pixelated");
        svg.AddFirst(
            new XElement(Ns + "title", figure.Model.Title),
            new XElement(Ns + "desc", Printable(figure.Caption))
        );
        return svg;
    }

    /// <summary>The text without the characters that XML forbids.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune => rune.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : rune.ToString())
        );

    /// <summary>One picture with a panel for each figure.</summary>
    public static XElement Sheet(IReadOnlyList<Figure> figures)
    {
        int columns = figures.Count == 1 ? 1
            : figures.Count is 2 or 4 ? 2
            : 3,
            rows = (figures.Count + columns - 1) / columns;
        (int width, int height) = (columns * Figure.Width, rows * Figure.Height);
        return new XElement(
            Ns + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", $"0 0 {width} {height}"),
            new XElement(
                Ns + "rect",
                new XAttribute("width", width),
                new XAttribute("height", height),
                new XAttribute("fill", "white")
            ),
            figures.Select(
                (figure, i) =>
                    new XElement(
                        Ns + "g",
                        new XAttribute(
                            "transform",
                            $"translate({i % columns * Figure.Width} {i / columns * Figure.Height})"
                        ),
                        Draw(figure, i)
                    )
            )
        );
    }

    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex SpareDigits();
}
