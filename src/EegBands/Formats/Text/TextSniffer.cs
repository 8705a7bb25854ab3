namespace EegBands;

/// <summary>Tells from the first lines of a text where its data begin, and what heads their columns.</summary>
internal sealed class TextSniffer
{
    private readonly List<string> _lines;
    private readonly bool[] _isComment;
    private readonly char _separator;
    private readonly string[][] _cells;

    // The indices of the lines that have a number in some cell.
    private readonly int[] _numericLines;

    public TextSniffer(List<string> lines)
    {
        _lines = lines;
        _isComment = [.. lines.Select(IsComment)];
        bool MayBeData(int line) => !_isComment[line] && lines[line].Any(char.IsAsciiDigit);
        int[] candidates = [.. Enumerable.Range(0, lines.Count).Where(MayBeData)];
        (_separator, _cells) = TextSeparator.Choose(lines, candidates);
        _numericLines = [.. candidates.Where(line => _cells[line].Any(NumberReader.LooksNumeric))];
    }

    public TextLayout FindLayout()
    {
        if (_numericLines.Length == 0)
        {
            throw new EegException(Problem.UnknownFormat, TextLayout.NoTable);
        }

        // The later rows say what each column holds.
        string[][] later = [.. _numericLines.Skip(_numericLines.Length / 2).Select(line => _cells[line])];
        bool[] isText = [.. Enumerable.Range(0, later.Max(row => row.Length)).Select(c => IsMostlyWords(later, c))];
        int usualWidth = later.Select(row => row.Length).Order().ElementAt((later.Length - 1) / 2);

        int first = FindFirstDataLine(isText, usualWidth);
        Heading[]? headings = FindHeadings(first, usualWidth);
        string[][] sample = [.. _numericLines.Where(line => line >= first).Select(line => _cells[line])];
        if (_separator == ',' && headings is null && sample.All(MayBeOneNumber))
        {
            return SingleColumn(first);
        }

        int width = Math.Max(headings?.Length ?? 0, sample.Max(row => row.Length));
        return new TextLayout(
            _separator,
            first,
            headings is null ? null : Padded(headings, width, Heading.Blank),
            Padded(isText, width, false),
            sample,
            Preamble: [.. _lines.Take(first)]
        );
    }

    private static T[] Padded<T>(T[] items, int length, T filler) =>
        [.. Enumerable.Range(0, length).Select(i => i < items.Length ? items[i] : filler)];

    /// <summary>A spreadsheet's #N/A, #NV or #DIV/0! is a value, and begins no comment.</summary>
    private static bool IsComment(string line) =>
        TextRow.HasCommentSign(line.TrimStart(' ', '"', '\uFEFF'))
        && !line.StartsWith("#N", StringComparison.Ordinal)
        && !NumberReader.StartsWithError(line);

    private static bool IsWord(string cell) => !NumberReader.LooksNumeric(cell) && !NumberReader.IsMissing(cell);

    private static bool IsMostlyWords(string[][] rows, int column)
    {
        int words = rows.Count(row => column < row.Length && IsWord(row[column]));
        int filled = rows.Count(row => column < row.Length && row[column].Length > 0);
        return 2 * words > filled;
    }

    /// <summary>Data begin at the first row with a number, and with no text where numbers belong.</summary>
    private int FindFirstDataLine(bool[] isText, int usualWidth)
    {
        foreach (int line in _numericLines)
        {
            string[] row = _cells[line];
            bool isWideEnough = 2 * row.Length > usualWidth;
            string[] whereNumbersBelong = [.. row.Where((_, c) => c < isText.Length && !isText[c])];
            if (isWideEnough && IsData(whereNumbersBelong))
            {
                return line;
            }
        }

        return _numericLines[^1];
    }

    /// <summary>A row with a bad cell is still data, to be refused by its line.</summary>
    private static bool IsData(string[] cells)
    {
        int words = cells.Count(IsWord);
        if (words == 0)
        {
            return true;
        }

        // A header may number its channels: Time, 1, 2.
        string[] numbers = [.. cells.Where(NumberReader.LooksNumeric)];
        if (CountsUp(numbers, from: 0) || CountsUp(numbers, from: 1))
        {
            return false;
        }

        bool hasDecimals = numbers.Any(cell => cell.AsSpan().ContainsAny('.', ','));
        return numbers.Length > words || (numbers.Length == words && hasDecimals);
    }

    private static bool CountsUp(string[] numbers, int from) =>
        numbers.SequenceEqual(Enumerable.Range(from, numbers.Length).Select(number => $"{number}"));

    /// <summary>Whether a row that was split at commas could as well be one number with a decimal comma.</summary>
    private static bool MayBeOneNumber(string[] row)
    {
        bool secondMayBeDecimals = row is [_, [>= '0' and <= '9', ..]];
        return (row.Length == 1 || secondMayBeDecimals) && !row.Any(cell => cell.Contains('.'));
    }

    /// <summary>One column with decimal commas, or two of whole numbers? A single heading settles it.</summary>
    private TextLayout SingleColumn(int first)
    {
        bool hasSingleHeading = Enumerable.Range(0, first).Any(line => !_isComment[line] && _cells[line].Length == 1);
        if (!hasSingleHeading || _lines[first].Contains(", ", StringComparison.Ordinal))
        {
            throw new EegException(
                Problem.AmbiguousFile,
                $"Line {first + 1}, '{Prose.Excerpt(_lines[first])}', could be one number or two. "
                    + "Add a header row that names the columns."
            );
        }

        string[] preamble = [.. _lines.Take(first)];
        return new TextLayout(
            TextSeparator.Fallback,
            first,
            Headings: [Heading.Parse(preamble.Last(line => line.Trim().Length > 0))],
            IsText: [false],
            Sample: [.. _lines.Skip(first).Select(line => new[] { line.Trim() })],
            preamble
        );
    }

    /// <summary>
    /// The nearest row above the data with about as many cells: also behind a comment sign, as NumPy writes it, or
    /// above a row of units.
    /// </summary>
    private Heading[]? FindHeadings(int first, int width)
    {
        List<string[]> nearestFirst = [];
        for (int line = first - 1; line >= 0; line--)
        {
            string[] row = _isComment[line] ? WithoutCommentSign(_cells[line]) : _cells[line];
            bool fitsColumns = width > 1 && row.Length == width;
            bool isMereComment = _isComment[line] && !fitsColumns;
            if (!isMereComment && (Heading.AreUnits(row) || MayBeNames(row, width)))
            {
                nearestFirst.Add(row);
            }
        }

        return nearestFirst switch
        {
            [var units, var names, ..] when Heading.AreUnits(units) => WithUnits(names, units),
            [var names, ..] => [.. names.Select(Heading.Parse)],
            _ => null,
        };
    }

    private static string[] WithoutCommentSign(string[] row)
    {
        if (row.Length == 0)
        {
            return row;
        }

        string name = row[0].TrimStart('#', '%', '/', ' ');
        return name.Length > 0 ? [name, .. row[1..]] : row[1..];
    }

    private static bool MayBeNames(string[] row, int width)
    {
        bool isHalfFilled = 2 * row.Count(cell => cell.Length > 0) >= width;
        return row.Length >= width && isHalfFilled && !row.All(NumberReader.LooksNumeric);
    }

    private static Heading[] WithUnits(string[] names, string[] units)
    {
        var headings = new Heading[names.Length];
        for (int c = 0; c < names.Length; c++)
        {
            string unit = c < units.Length ? Heading.WithoutBrackets(units[c]) : "";
            headings[c] = new Heading(Heading.Parse(names[c]).Name, unit is "" or "-" ? null : unit);
        }

        return headings;
    }
}
