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

    public static TextLayout Sniff(BinaryFile file)
    {
        List<string> lines = DelimitedText.FirstLines(file);
        bool[] isComment =
        [
            .. lines.Select(line =>
                line.TrimStart(' ', '"', '\uFEFF') is ['#' or '%', ..] or ['/', '/', ..]
                && !line.StartsWith("#N", StringComparison.Ordinal)
            ),
        ];
        int[] candidates =
        [
            .. Enumerable.Range(0, lines.Count).Where(i => !isComment[i] && lines[i].Any(char.IsAsciiDigit)),
        ];
        (char separator, string[][] cells) = ChooseSeparator(lines, candidates);

        // The later rows say what each column holds. Data begin at the first row with a number, and with no text where numbers belong.
        int[] numeric = [.. candidates.Where(i => cells[i].Any(NumberReader.LooksNumeric))];
        if (numeric.Length == 0)
        {
            throw new EegException(Problem.UnknownFormat, NoTable);
        }

        string[][] later = [.. numeric.Skip(numeric.Length / 2).Select(i => cells[i])];
        bool[] isText =
        [
            .. Enumerable
                .Range(0, later.Max(row => row.Length))
                .Select(c =>
                    2 * later.Count(row => c < row.Length && IsWord(row[c]))
                    > later.Count(row => c < row.Length && row[c].Length > 0)
                ),
        ];
        int usual = later.Select(row => row.Length).Order().ElementAt(later.Length / 2);
        int first = numeric.FirstOrDefault(
            i => 2 * cells[i].Length > usual && IsData([.. cells[i].Where((_, c) => c < isText.Length && !isText[c])]),
            numeric[^1]
        );

        Heading[]? headings = FindHeadings(cells, isComment, first, usual);
        string[][] sample = [.. numeric.Where(i => i >= first).Select(i => cells[i])];
        if (
            separator == ','
            && headings is null
            && sample.All(row => row is [_] or [_, [>= '0' and <= '9', ..]] && !row.Any(cell => cell.Contains('.')))
        )
        {
            // One column with decimal commas, or two of whole numbers. A heading settles it.
            return
                Enumerable.Range(0, first).Any(i => !isComment[i] && cells[i].Length == 1)
                && !lines[first].Contains(", ", StringComparison.Ordinal)
                ? Sniff(lines, first)
                : throw new EegException(
                    Problem.AmbiguousFile,
                    $"Line {first + 1}, '{Prose.Excerpt(lines[first])}', could be one number or two. Add a header row that names the columns."
                );
        }

        int width = Math.Max(headings?.Length ?? 0, sample.Max(row => row.Length));
        return new TextLayout(
            separator,
            first,
            headings is null
                ? null
                : [.. headings, .. Enumerable.Repeat(new Heading("", null), width - headings.Length)],
            [.. Enumerable.Range(0, width).Select(c => c < isText.Length && isText[c])],
            sample,
            [.. lines.Take(first)]
        );
    }

    private static bool IsWord(string cell) => !NumberReader.LooksNumeric(cell) && !NumberReader.IsMissing(cell);

    /// <summary>A row with a bad cell is still data, to be refused by its line. A header may number its channels: Time, 1, 2.</summary>
    private static bool IsData(string[] cells)
    {
        string[] numbers = [.. cells.Where(NumberReader.LooksNumeric)];
        int words = cells.Count(IsWord);
        bool counts =
            numbers is [] or ["0" or "1", ..]
            && numbers.Select((cell, i) => cell == $"{i + (numbers[0] == "1" ? 1 : 0)}").All(matches => matches);
        return words == 0
            || (
                !counts
                && (
                    numbers.Length > words
                    || (numbers.Length == words && numbers.Any(cell => cell.AsSpan().ContainsAny('.', ',')))
                )
            );
    }

    /// <summary>A single column under its heading.</summary>
    private static TextLayout Sniff(List<string> lines, int first) =>
        new(
            ';',
            first,
            [Heading.Parse(lines.Take(first).Last(line => line.Trim().Length > 0))],
            [false],
            [.. lines.Skip(first).Select(line => new[] { line.Trim() })],
            [.. lines.Take(first)]
        );

    private static (char, string[][]) ChooseSeparator(List<string> lines, int[] candidates)
    {
        (char Separator, string[][] Cells, double Score) best = (';', DelimitedText.Split(lines, ';'), 0);
        int[] later = candidates[(candidates.Length / 2)..];
        static bool IsRunOfNumbers(string cell) =>
            cell.Contains(' ')
            && !NumberReader.LooksNumeric(cell)
            && cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(NumberReader.LooksNumeric);
        foreach (
            char separator in DelimitedText.Separators.Where(separator =>
                later.Length > 0 && lines.Any(line => line.Contains(separator))
            )
        )
        {
            string[][] cells = DelimitedText.Split(lines, separator);
            double split = later.Average(i => cells[i].Length > 1 ? 1 : 0),
                numbers = later.Average(i =>
                    cells[i].Count(NumberReader.LooksNumeric) / Math.Max(1.0, cells[i].Length)
                );
            bool leavesRuns = candidates.Any(i => cells[i].Any(IsRunOfNumbers));
            if (split >= 0.8 && separator is '\t' or ';' && numbers > 0 && !leavesRuns)
            {
                return (separator, cells);
            }

            best = split >= 0.5 && !leavesRuns && numbers > best.Score ? (separator, cells, numbers) : best;
        }

        return (best.Separator, best.Cells);
    }

    /// <summary>The nearest row above the data with about as many cells: also behind a comment sign, as NumPy writes it, or above a row of units.</summary>
    private static Heading[]? FindHeadings(string[][] cells, bool[] isComment, int first, int width)
    {
        string[] Uncommented(int i) =>
            !isComment[i] || cells[i].Length == 0 ? cells[i]
            : cells[i][0].TrimStart('#', '%', '/', ' ') is { Length: > 0 } name ? [name, .. cells[i][1..]]
            : cells[i][1..];
        string[][] above =
        [
            .. Enumerable
                .Range(0, first)
                .Reverse()
                .Where(i => !isComment[i] || (width > 1 && Uncommented(i).Length == width))
                .Select(Uncommented)
                .Where(row =>
                    Heading.AreUnits(row)
                    || (
                        row.Length >= width
                        && 2 * row.Count(cell => cell.Length > 0) >= width
                        && !row.All(NumberReader.LooksNumeric)
                    )
                ),
        ];
        static string Bare(string cell) => cell.Trim('(', ')', '[', ']');
        return above switch
        {
            [var units, var names, ..] when Heading.AreUnits(units) =>
            [
                .. names.Select(
                    (name, c) =>
                        new Heading(
                            Heading.Parse(name).Name,
                            c < units.Length && Bare(units[c]) is { Length: > 0 } unit ? unit : null
                        )
                ),
            ],
            [var names, ..] => [.. names.Select(Heading.Parse)],
            _ => null,
        };
    }
}
