using nietras.SeparatedValues;

namespace EegBands;

/// <summary>Splits text into rows at one separator. A space stands for any run of spaces and tabs.</summary>
internal static class DelimitedText
{
    /// <summary>In order of trust: a tab or a semicolon is never part of a number.</summary>
    public const string Separators = "\t;,| ";

    private const int SampledLines = 400;
    private const int SampledCharacters = 1 << 21;
    private const int FewestSampledLines = 3;

    private const int MostLineBreaksInRow = 8;

    /// <summary>The first lines, to tell the layout by.</summary>
    public static List<string> FirstLines(BinaryFile file)
    {
        using TextReader reader = TextDecoding.Open(file);
        List<string> lines = [];
        long characters = 0;
        bool WantsMore() => characters < SampledCharacters || lines.Count < FewestSampledLines;
        while (lines.Count < SampledLines && WantsMore() && reader.ReadLine() is { } line)
        {
            lines.Add(line);
            characters += line.Length;
        }

        return lines;
    }

    /// <summary>
    /// The cells of each line. A line with a stray quote is split without regard to quotes, so that it spoils no other.
    /// </summary>
    public static string[][] Split(IReadOnlyList<string> lines, char separator)
    {
        string[][] cells = [.. lines.Select(_ => Array.Empty<string>())];
        string text = string.Join('\n', lines.Select(WithoutStrayQuotes));
        Read(new StringReader(text), separator, 0, row => cells[row.Line - 1] = row.ToArray(), CancellationToken.None);
        return cells;
    }

    /// <summary>Visits the rows that are not empty, after skipping some lines.</summary>
    public static void Read(
        BinaryFile file,
        char separator,
        int skippedLines,
        Action<TextRow> visit,
        CancellationToken cancellation
    )
    {
        using TextReader reader = TextDecoding.Open(file);
        for (int line = 0; line < skippedLines; line++)
        {
            reader.ReadLine();
        }

        Read(reader, separator, skippedLines, visit, cancellation);
    }

    /// <summary>Takes off the apostrophe that keeps a spreadsheet from running text as a formula.</summary>
    public static string Unguard(string text) =>
        text is ['\'', .. var rest] && rest.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] ? rest : text;

    private static bool HasStrayQuote(ReadOnlySpan<char> text) => text.Count('"') % 2 == 1;

    private static string WithoutStrayQuotes(string line) =>
        HasStrayQuote(line) ? line.Replace("\"", "", StringComparison.Ordinal) : line;

    private static void Read(
        TextReader reader,
        char separator,
        long linesBefore,
        Action<TextRow> visit,
        CancellationToken cancellation
    )
    {
        var row = new TextRow();
        long line = linesBefore + 1;
        try
        {
            using SepReader rows = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true })
                .From(reader);
            foreach (SepReader.Row source in rows)
            {
                row.Start(line);
                int breaks = Math.Max(source.Span.Count('\n'), source.Span.Count('\r'));
                line += 1 + breaks;

                // A cell may hold a few line breaks. With more, a stray quotation mark has swallowed the next rows.
                if (breaks > MostLineBreaksInRow || (breaks > 0 && HasStrayQuote(source.Span)))
                {
                    throw EegException.Damaged($"Line {row.Line} opens a quotation mark that is not closed.");
                }

                for (int cell = 0; cell < source.ColCount; cell++)
                {
                    Add(row, source[cell].Span, separator);
                }

                cancellation.ThrowIfCancellationRequested();
                if (row.Count > 0)
                {
                    visit(row);
                }
            }
        }
        catch (NotSupportedException)
        {
            throw new EegException(
                Problem.LimitExceeded,
                "A line is longer than 16 million characters, or a quotation mark is not closed."
            );
        }
    }

    private static void Add(TextRow row, ReadOnlySpan<char> cell, char separator)
    {
        if (separator != ' ')
        {
            row.Add(cell);
            return;
        }

        foreach (Range part in cell.Split('\t'))
        {
            if (!cell[part].IsEmpty)
            {
                row.Add(cell[part]);
            }
        }
    }
}
