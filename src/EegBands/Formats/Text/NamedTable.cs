namespace EegBands;

/// <summary>
/// A small table with a header row, as people save one: lists of events, bands, channels or subjects.
/// </summary>
internal sealed class NamedTable
{
    private string[] _header;

    private NamedTable(string[] header) => _header = header;

    public IReadOnlyList<string> Headings => _header;

    public List<(long Line, string[] Cells)> Rows { get; } = [];

    /// <summary>
    /// The header is the first line that has one of the names as a column, under the separator that gives it most
    /// columns. What stands above it is a title. Null if there is no such line.
    /// </summary>
    public static NamedTable? Read(BinaryFile file, IReadOnlyCollection<string> names, CancellationToken cancellation)
    {
        List<HeaderLine> candidates = LinesWithAny(names, DelimitedText.FirstLines(file));

        // Any sentence splits at spaces, so a title could pass for a header that way.
        if (candidates.Any(candidate => candidate.Separator != ' '))
        {
            candidates.RemoveAll(candidate => candidate.Separator == ' ');
        }

        HeaderLine? header = candidates
            .OrderByDescending(candidate => candidate.NamedColumns)
            .ThenBy(candidate => candidate.Index)
            .FirstOrDefault();
        return header is null ? null : Headed(header.Cells, file, header.Separator, header.Index + 1, cancellation);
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
        var table = new NamedTable(header);
        DelimitedText.Read(file, separator, skippedLines, row => table.Add(row, separator), cancellation);
        return table;
    }

    /// <summary>
    /// A heading in lower case, without its unit and all but letters and digits: <c>Onset (s)</c> is <c>onset</c>.
    /// </summary>
    public static string KeyOf(string heading) =>
        string.Concat(Heading.Parse(heading).Name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first of these columns that the table has; −1 if none.</summary>
    public int Find(params string[] names) =>
        names
            .Select(name => Array.FindIndex(_header, heading => KeyOf(heading) == name))
            .FirstOrDefault(index => index >= 0, -1);

    public string? UnitOf(int column) => column < 0 ? null : Heading.Parse(_header[column]).Unit;

    /// <summary>A column's cells; empty where a row has none.</summary>
    public string[] Texts(int column) => [.. Rows.Select(row => TextOf(row.Cells, column))];

    /// <summary>Columns of numbers, which share a decimal symbol. NaN where one is missing.</summary>
    public double[][] Numbers(params int[] columns)
    {
        NumberReader reader = NumberReader.For(columns.SelectMany(Texts));
        double[] Read(int column) => [.. Rows.Select(row => reader.Read(TextOf(row.Cells, column), row.Line))];
        return [.. columns.Select(Read)];
    }

    private static string TextOf(string[] cells, int column) =>
        column >= 0 && column < cells.Length ? DelimitedText.Unguard(cells[column]) : "";

    private static List<HeaderLine> LinesWithAny(IReadOnlyCollection<string> names, List<string> lines)
    {
        List<HeaderLine> found = [];
        foreach (char separator in DelimitedText.Separators)
        {
            string[][] cells = DelimitedText.Split(lines, separator);
            for (int i = 0; i < cells.Length; i++)
            {
                if (cells[i].Any(cell => names.Contains(KeyOf(cell))))
                {
                    found.Add(new HeaderLine(i, separator, cells[i]));
                }
            }
        }

        return found;
    }

    private static string WithUnit(string name, string? unit) =>
        string.IsNullOrEmpty(unit) ? name : $"{name} ({Heading.WithoutBrackets(unit)})";

    private void Add(TextRow row, char separator)
    {
        string[] cells = row.ToArray();

        // A list of channels has a unit in every row.
        if (Rows.Count == 0 && Heading.AreUnits(cells) && Find("unit", "units") < 0)
        {
            _header = [.. _header.Select((name, c) => WithUnit(name, cells.ElementAtOrDefault(c)))];
            return;
        }

        // A full row is data even if it begins like a comment.
        bool isComment = row.IsComment && row.Count < _header.Length;
        bool repeatsHeader = cells.SequenceEqual(_header);
        if (isComment || repeatsHeader)
        {
            return;
        }

        if (row.Count > _header.Length)
        {
            throw new EegException(
                Problem.AmbiguousFile,
                $"Line {row.Line} has {row.Count} cells under {_header.Length} headings. "
                    + $"Text or decimals with a '{separator}' in them need quotation marks."
            );
        }

        Rows.Add((row.Line, cells));
    }

    private sealed record HeaderLine(int Index, char Separator, string[] Cells)
    {
        public int NamedColumns => Cells.Count(cell => cell.Length > 0);
    }
}
