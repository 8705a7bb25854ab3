namespace EegBands;

/// <summary>How a text file of numbers is laid out, as told from its first lines.</summary>
/// <param name="Separator">Between cells.</param>
/// <param name="FirstDataLine">The lines before the first row of data.</param>
/// <param name="Headings">A heading a column; null without a header row.</param>
/// <param name="IsText">For each column, whether it holds something other than numbers.</param>
/// <param name="Sample">The first rows of data.</param>
/// <param name="Preamble">The lines before the data.</param>
internal sealed record TextLayout(
    char Separator,
    int FirstDataLine,
    Heading[]? Headings,
    bool[] IsText,
    string[][] Sample,
    string[] Preamble
)
{
    public const string NoTable = "It is text, but no table of numbers.";

    public int Width => IsText.Length;

    /// <summary>Pandas heads columns that have no names with their numbers.</summary>
    public bool HasNoNames => Headings?.All(heading => heading.Name.All(char.IsAsciiDigit)) ?? true;

    public static TextLayout Sniff(BinaryFile file) => new TextSniffer(DelimitedText.FirstLines(file)).FindLayout();
}
