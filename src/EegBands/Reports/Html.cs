using System.Xml.Linq;

namespace EegBands;

/// <summary>Builds the page as a tree, so that no user's text can become markup.</summary>
internal static class Html
{
    private const string Font = "16px/1.5 system-ui, sans-serif";
    private const string Digits = "font-variant-numeric: tabular-nums";

    private const string Style = $$"""
        body { font: {{Font}}; color: #222; background: #fff; max-width: 1020px; margin: 2em auto; padding: 0 1em;
            overflow-wrap: anywhere }
        h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
        .finding { background: #eef5fa; border-left: 5px solid #0072b2; padding: .3em 1.2em; font-size: 1.1em }
        .support p, .caveats p { margin: .6em 0 }
        .caveats { border-left: 5px solid #e69f00; padding: 0 1.2em }
        .finding + .figures, .caveats + .figures { margin-top: 1em }
        summary { cursor: pointer; margin-top: 1.2em; border-bottom: 1px solid #ccc }
        summary h2 { display: inline; border: 0; font-size: 1.2em }
        .scroll { overflow-x: auto }
        table { border-collapse: collapse; {{Digits}}; font-size: .93em; overflow-wrap: normal }
        th, td { text-align: left; vertical-align: top; padding: .3em 1.1em .3em 0; border-bottom: 1px solid #ddd }
        .figures { display: flex; flex-wrap: wrap; gap: 20px }
        figure { margin: 0; width: 500px; max-width: 100%; break-inside: avoid }
        .component .figures { gap: 0 10px }
        .component figure { width: 333px }
        .component figcaption { display: none }
        figure.wide { width: 1000px }
        svg { width: 100%; height: auto }
        figcaption, .note { font-size: .88em; color: #555 }
        """;

    /// <summary>The page may load nothing and run nothing.</summary>
    private const string SecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    public static string Page(string title, IEnumerable<XElement> content)
    {
        var head = new XElement(
            "head",
            new XElement("meta", new XAttribute("charset", "utf-8")),
            Meta("name", "viewport", "width=device-width, initial-scale=1"),
            Meta("http-equiv", "Content-Security-Policy", SecurityPolicy),
            new XElement("link", new XAttribute("rel", "icon"), new XAttribute("href", "data:,")),
            Text("title", title),
            new XElement("style", Style)
        );
        var body = new XElement("body", Text("h1", title), content);
        var page = new XElement("html", new XAttribute("lang", "en"), head, body);
        return "<!DOCTYPE html>\n" + page.ToString(SaveOptions.DisableFormatting);
    }

    // A no-break space keeps a number with its unit.
    public static XElement Text(string tag, string text) =>
        new(tag, PictureText.Printable(text).Replace(" %", "\u00A0%", StringComparison.Ordinal));

    // The empty text gives even an empty element its closing tag, which HTML needs.
    public static XElement Block(string style, IEnumerable<XElement> content) =>
        new("div", new XAttribute("class", style), "", content);

    public static XElement Note(string text) => Block("note", [Text("p", text)]);

    public static XElement List(string tag, IEnumerable<string> items) =>
        new(tag, "", items.Select(item => Text("li", item)));

    public static XElement Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new XElement("table", Row("th", headings), rows.Select(cells => Row("td", cells)));
        return Block("scroll", [table]);
    }

    /// <summary>
    /// Figures are numbered through a page from <paramref name="first"/>, since their ids must differ.
    /// </summary>
    public static XElement Figures(IEnumerable<Figure> figures, int first = 0) =>
        Block("figures", figures.Select((figure, i) => Captioned(figure, first + i)));

    /// <summary>A section that stays closed until its heading is clicked.</summary>
    public static XElement Folded(string heading, IEnumerable<XElement> content) =>
        new("details", new XElement("summary", Text("h2", heading)), content);

    private static XElement Captioned(Figure figure, int number) =>
        new(
            "figure",
            figure.Size.Width > Figure.Width ? new XAttribute("class", "wide") : null,
            Svg.Draw(figure, number),
            Text("figcaption", figure.Caption)
        );

    private static XElement Row(string cellTag, IEnumerable<string> cells) =>
        new("tr", cells.Select(cell => Text(cellTag, cell)));

    private static XElement Meta(string keyAttribute, string key, string content) =>
        new("meta", new XAttribute(keyAttribute, key), new XAttribute("content", content));
}
