namespace EegBands;

/// <summary>One row's cells, unquoted and trimmed. It is valid until the next row is read.</summary>
internal sealed class TextRow
{
    // A null, the end-of-file mark of DOS, a byte order mark and a space of no width.
    private const string Invisible = "\0\u001A\uFEFF\u200B";

    private readonly List<int> _ends = [];
    private char[] _text = new char[256];

    public long Line { get; private set; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>The cells, empty ones at the end included.</summary>
    public int Width => _ends.Count;

    public ReadOnlySpan<char> this[int cell] => cell < Count ? _text.AsSpan(StartOf(cell).._ends[cell]) : [];

    /// <summary>A spreadsheet's #N/A or #DIV/0! is a value, and begins no comment.</summary>
    public bool IsComment =>
        HasCommentSign(this[0]) && !NumberReader.IsMissing(this[0]) && !NumberReader.StartsWithError(this[0]);

    public static bool HasCommentSign(ReadOnlySpan<char> text) => text is ['#' or '%', ..] or ['/', '/', ..];

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(cell => this[cell].ToString())];

    public void Start(long line)
    {
        Line = line;
        Count = 0;
        _ends.Clear();
    }

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim().Trim(Invisible);
        if (cell is ['"', .. var quoted, '"'] && !quoted.Contains('"'))
        {
            cell = quoted.Trim();
        }

        int start = StartOf(_ends.Count);
        int end = start + cell.Length;
        if (end > _text.Length)
        {
            Array.Resize(ref _text, 2 * end);
        }

        cell.CopyTo(_text.AsSpan(start));
        _ends.Add(end);
        if (!cell.IsEmpty)
        {
            Count = _ends.Count;
        }
    }

    private int StartOf(int cell) => cell == 0 ? 0 : _ends[cell - 1];
}
