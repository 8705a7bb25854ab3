namespace EegBands;

/// <summary>A small table with a header row, as people save one: lists of events, bands, channels or subjects.</summary>
internal sealed class NamedTable
{
    private readonly string[] _header;

    private NamedTable(string[] header, List<(long Line, string[] Cells)> rows) => (_header, Rows) = (header, rows);

    public List<(long Line, string[] Cells)> Rows { get; }

    /// <summary>
    /// The header is the first line that has one of the names as a column, under the separator that gives it most columns. What stands
    /// above it is a title. Null if there is no such line.
    /// </summary>
    public static NamedTable? Read(BinaryFile file, IReadOnlyCollection<string> names, CancellationToken cancellation)
    {
        List<string> lines = DelimitedText.FirstLines(file);
        (int Line, char Separator, string[] Cells)[] candidates =
        [
            .. DelimitedText
                .Separators.SelectMany(separator =>
                    DelimitedText.Split(lines, separator).Select((cells, line) => (line, separator, cells))
                )
                .Where(candidate => candidate.cells.Any(cell => names.Contains(KeyOf(cell)))),
        ];

        // Any sentence splits at spaces, so a title could pass for a header that way.
        candidates = candidates.Any(candidate => candidate.Separator != ' ')
            ? [.. candidates.Where(candidate => candidate.Separator != ' ')]
            : candidates;
        if (candidates.Length == 0)
        {
            return null;
        }

        (int headerLine, char chosen, string[] header) = candidates.MaxBy(candidate =>
            (candidate.Cells.Count(cell => cell.Length > 0), -candidate.Line)
        );
        return Headed(header, file, chosen, headerLine + 1, cancellation);
    }

    /// <summary>The rows after some lines, under the given header.</summary>
    public static NamedTable Headed(
        string[] header,
        BinaryFile file,
        char separator,
        int skippedLines,
        CancellationToken cancellation
    )
    {
        List<(long, string[])> rows = [];
        DelimitedText.Read(
            file,
            separator,
            skippedLines,
            row =>
            {
                string[] cells = row.ToArray();
                if (rows.Count == 0 && Heading.AreUnits(cells))
                {
                    header =
                    [
                        .. header.Select(
                            (name, c) =>
                                c < cells.Length && cells[c].Length > 0
                                    ? $"{name} ({cells[c].Trim('(', ')', '[', ']')})"
                                    : name
                        ),
                    ];
                }
                else if (!(row.IsComment && row.Count < header.Length) && !cells.SequenceEqual(header))
                {
                    rows.Add(
                        (
                            row.Line,
                            row.Count <= header.Length
                                ? cells
                                : throw new EegException(
                                    Problem.AmbiguousFile,
                                    $"Line {row.Line} has {row.Count} cells under {header.Length} headings. Text or decimals with a '{separator}' in them need "
                                        + $"quotation marks."
                                )
                        )
                    );
                }
            },
            cancellation
        );
        return new NamedTable(header, rows);
    }

    /// <summary>A heading in lower case, without its unit and all but letters and digits: <c>Onset (s)</c> is <c>onset</c>.</summary>
    public static string KeyOf(string heading) =>
        string.Concat(Heading.Parse(heading).Name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first of these columns that the table has; −1 if none.</summary>
    public int Find(params string[] names) =>
        names
            .Select(name => Array.FindIndex(_header, heading => KeyOf(heading) == name))
            .FirstOrDefault(index => index >= 0, -1);

    public string? UnitOf(int column) => column < 0 ? null : Heading.Parse(_header[column]).Unit;

    /// <summary>A column's cells; empty where a row has none.</summary>
    public string[] Texts(int column) =>
        [
            .. Rows.Select(row =>
                column >= 0 && column < row.Cells.Length ? DelimitedText.Unguard(row.Cells[column]) : ""
            ),
        ];

    /// <summary>Columns of numbers, which share a decimal symbol. NaN where one is missing.</summary>
    public double[][] Numbers(params int[] columns)
    {
        NumberReader reader = NumberReader.For(columns.SelectMany(Texts));
        return
        [
            .. columns.Select(column =>
                Texts(column).Select((cell, row) => reader.Read(cell, Rows[row].Line)).ToArray()
            ),
        ];
    }
}

/// <summary>A column's name and the unit after it, as in <c>C3 (µV)</c> or <c>Time [ms]</c>.</summary>
internal readonly record struct Heading(string Name, string? Unit)
{
    public static Heading Parse(string text)
    {
        text = DelimitedText.Unguard(text.Trim());
        int open = text.LastIndexOfAny(['(', '[']);
        return open > 0 && text[^1] is ')' or ']'
            ? new Heading(text[..open].Trim(), text[(open + 1)..^1].Trim())
            : new Heading(text, null);
    }

    /// <summary>Whether a row gives the columns' units: all in brackets, or with one that is known.</summary>
    public static bool AreUnits(string[] row) =>
        row.Length > 0
        && !row.Any(NumberReader.LooksNumeric)
        && (
            row.All(cell => cell is "" or ['(' or '[', .., ')' or ']'])
            || row.Any(cell => cell is "Hz" or "s" or "ms" || Units.Microvolts(cell) is not null)
        );

    /// <summary>Seconds in a unit of time; null for any other.</summary>
    public static double? Seconds(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            "s" or "sec" or "seconds" => 1,
            "ms" or "msec" or "milliseconds" => 1e-3,
            "us" or "µs" or "μs" => 1e-6,
            "min" or "minutes" => 60,
            _ => null,
        };
}
