using nietras.SeparatedValues;

namespace EegBands;

/// <summary>One row's cells, unquoted and trimmed. It is valid until the next row is read.</summary>
internal sealed class TextRow
{
    private readonly List<int> _ends = [];
    private char[] _text = new char[256];

    public long Line { get; private set; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>The cells, empty ones at the end included.</summary>
    public int Width => _ends.Count;

    public ReadOnlySpan<char> this[int cell] =>
        cell < Count ? _text.AsSpan((cell == 0 ? 0 : _ends[cell - 1]).._ends[cell]) : [];

    public bool IsComment => this[0] is ['#' or '%', ..] or ['/', '/', ..] && !NumberReader.IsMissing(this[0]);

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(cell => this[cell].ToString())];

    public void Start(long line)
    {
        (Line, Count) = (line, 0);
        _ends.Clear();
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim().Trim("\0\u001A\uFEFF\u200B");
        cell = cell is ['"', .. var quoted, '"'] && !quoted.Contains('"') ? quoted.Trim() : cell;
        int start = _ends.Count == 0 ? 0 : _ends[^1];
        if (start + cell.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (start + cell.Length));
        }

        cell.CopyTo(_text.AsSpan(start));
        _ends.Add(start + cell.Length);
        Count = cell.IsEmpty ? Count : _ends.Count;
    }
}

/// <summary>Splits text into rows at one separator. A space stands for any run of spaces and tabs.</summary>
internal static class DelimitedText
{
    /// <summary>In order of trust: a tab or a semicolon is never part of a number.</summary>
    public const string Separators = "\t;,| ";

    private const int SampledLines = 400;
    private const int SampledCharacters = 1 << 21;

    /// <summary>The first lines, to tell the layout by.</summary>
    public static List<string> FirstLines(BinaryFile file)
    {
        using TextReader reader = TextDecoding.Open(file);
        List<string> lines = [];
        for (
            long characters = 0;
            lines.Count < SampledLines
                && (characters < SampledCharacters || lines.Count < 3)
                && reader.ReadLine() is { } line;

        )
        {
            lines.Add(line);
            characters += line.Length;
        }

        return lines;
    }

    /// <summary>The cells of each line. A line with a stray quote is split without regard to quotes, so that it spoils no other.</summary>
    public static string[][] Split(IReadOnlyList<string> lines, char separator)
    {
        string[][] cells = [.. lines.Select(_ => Array.Empty<string>())];
        string text = string.Join(
            '\n',
            lines.Select(line =>
                line.Count(c => c == '"') % 2 == 0 ? line : line.Replace("\"", "", StringComparison.Ordinal)
            )
        );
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

    private static void Read(
        TextReader reader,
        char separator,
        long linesBefore,
        Action<TextRow> visit,
        CancellationToken cancellation
    )
    {
        var row = new TextRow();
        void Finish()
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Count > 0)
            {
                visit(row);
            }
        }

        try
        {
            using SepReader rows = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true })
                .From(reader);
            foreach (SepReader.Row source in rows)
            {
                // A cell may hold a line break, but not many, or a stray quotation mark has swallowed the rows after it.
                int breaks = Math.Max(source.Span.Count('\n'), source.Span.Count('\r'));
                row.Start(++linesBefore);
                linesBefore += breaks;
                if (breaks > 8 || (breaks > 0 && source.Span.Count('"') % 2 == 1))
                {
                    throw EegException.Damaged($"Line {row.Line} opens a quotation mark that is not closed.");
                }

                for (int cell = 0; cell < source.ColCount; cell++)
                {
                    Add(row, source[cell].Span, separator);
                }

                Finish();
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
