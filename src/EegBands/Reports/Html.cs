using System.Xml.Linq;

namespace EegBands;

/// <summary>Builds the page as a tree, so that no user's text can become markup.</summary>
internal static class Html
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1020px; margin: 2em auto; padding: 0 1em;
            overflow-wrap: anywhere }
        h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
        .finding { background: #eef5fa; border-left: 5px solid #0072b2; padding: .3em 1.2em; font-size: 1.1em }
        .scroll { overflow-x: auto }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .93em; overflow-wrap: normal }
        th, td { text-align: left; vertical-align: top; padding: .3em 1.1em .3em 0; border-bottom: 1px solid #ddd }
        .figures { display: flex; flex-wrap: wrap; gap: 20px }
        figure { margin: 0; width: 500px; max-width: 100%; break-inside: avoid }
        svg { width: 100%; height: auto }
        figcaption, .note { font-size: .88em; color: #555 }
        """;

    public static string Page(string title, IEnumerable<XElement> body) =>
        "<!DOCTYPE html>\n"
        + new XElement(
            "html",
            new XAttribute("lang", "en"),
            new XElement(
                "head",
                new XElement("meta", new XAttribute("charset", "utf-8")),
                new XElement(
                    "meta",
                    new XAttribute("name", "viewport"),
                    new XAttribute("content", "width=device-width, initial-scale=1")
                ),
                new XElement(
                    "meta",
                    new XAttribute("http-equiv", "Content-Security-Policy"),
                    new XAttribute("content", "default-src 'none'; style-src 'unsafe-inline'; img-src data:")
                ),
                new XElement("link", new XAttribute("rel", "icon"), new XAttribute("href", "data:,")),
                Text("title", title),
                new XElement("style", Style)
            ),
            new XElement("body", Text("h1", title), body)
        ).ToString(SaveOptions.DisableFormatting);

    // A no-break space keeps a number with its unit.
    public static XElement Text(string tag, string text) =>
        new(tag, Svg.Printable(text).Replace(" %", "\u00A0%", StringComparison.Ordinal));

    public static XElement Block(string style, IEnumerable<XElement> content) =>
        new("div", new XAttribute("class", style), "", content);

    public static XElement Note(string text) => Block("note", [Text("p", text)]);

    public static XElement List(string tag, IEnumerable<string> items) =>
        new(tag, "", items.Select(item => Text("li", item)));

    public static XElement Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) =>
        Block(
            "scroll",
            [
                new XElement(
                    "table",
                    new XElement("tr", headings.Select(heading => Text("th", heading))),
                    rows.Select(row => new XElement("tr", row.Select(cell => Text("td", cell))))
                ),
            ]
        );

    public static XElement Figures(IEnumerable<Figure> figures) =>
        Block(
            "figures",
            figures.Select(
                (figure, i) => new XElement("figure", Svg.Draw(figure, i), Text("figcaption", figure.Caption))
            )
        );
}
