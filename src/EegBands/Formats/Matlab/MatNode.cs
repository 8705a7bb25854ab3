namespace EegBands;

/// <summary>
/// A MATLAB value, from a file of version 5 or 7.3. Dimensions are in MATLAB's order, the first varying fastest.
/// </summary>
internal sealed class MatNode(long[] dimensions)
{
    public static MatNode Empty { get; } = new([0, 0]);

    public long[] Dimensions { get; } = dimensions;

    public long Count => CountOf(Dimensions);

    /// <summary>Set for a real numeric array. Calling it may read and inflate the data.</summary>
    public Func<StoredArray>? Numbers { get; init; }

    /// <summary>Set for a char array: its characters, column by column.</summary>
    public string? Characters { get; init; }

    /// <summary>Set for a cell array.</summary>
    public Func<int, MatNode>? Cell { get; init; }

    public string[] FieldNames { get; init; } = [];

    /// <summary>Set for a struct array: takes a name among <see cref="FieldNames"/> and an element's index.</summary>
    public Func<string, int, MatNode>? Field { get; init; }

    /// <summary>The first number; null if there is none, or it is not finite.</summary>
    public double? Scalar => ReadNumbers(1) is [var first] && double.IsFinite(first) ? first : null;

    /// <summary>The text, or the first number as text, or the same of a cell's first element; else empty.</summary>
    public string Text => Cell is not null && Count > 0 ? Cell(0).PlainText : PlainText;

    private IEnumerable<int> Indices => Enumerable.Range(0, (int)Math.Clamp(Count, 0, int.MaxValue));

    private string PlainText => Characters?.TrimEnd('\0').Trim() ?? TextOf(Scalar ?? double.NaN);

    /// <summary>A field of one element; empty if there is no such field.</summary>
    public MatNode this[string name, int element = 0] =>
        element < Count && FieldNames.Contains(name) ? Field!(name, element) : Empty;

    public static MatNode Struct(IReadOnlyDictionary<string, MatNode> fields) =>
        new([1, 1]) { FieldNames = [.. fields.Keys], Field = (name, _) => fields[name] };

    /// <summary>The elements of an array, capped so that a count of their bytes cannot overflow.</summary>
    public static long CountOf(long[] dimensions) =>
        (long)Math.Min(long.MaxValue / 64, dimensions.Aggregate(1.0, (product, size) => product * size));

    /// <summary>The contents of a cell array; none of anything else.</summary>
    public IEnumerable<MatNode> Cells() => Cell is null ? [] : Indices.Select(Cell);

    /// <summary>Each element of a struct array, as a struct.</summary>
    public IEnumerable<MatNode> Elements() =>
        Field is null
            ? []
            : Indices.Select(i => new MatNode([1, 1]) { FieldNames = FieldNames, Field = (name, _) => this[name, i] });

    public double[] ToNumbers() => ReadNumbers(Count);

    /// <summary>A cell's elements, a char matrix's rows or an array's numbers, as text. NaN is empty.</summary>
    public string[] ToTexts()
    {
        if (Cell is not null)
        {
            return [.. Enumerable.Range(0, (int)Count).Select(i => Cell(i).Text)];
        }

        return string.IsNullOrEmpty(Characters) ? [.. ToNumbers().Select(TextOf)] : RowsOf(Characters);
    }

    public override string ToString() => string.Join('x', Dimensions);

    private static string TextOf(double number) => double.IsFinite(number) ? Invariant($"{number}") : "";

    private string[] RowsOf(string characters)
    {
        string[] rows = new string[Math.Clamp(Dimensions[0], 1, characters.Length)];
        char[] letters = new char[characters.Length / rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < letters.Length; column++)
            {
                letters[column] = characters[(column * rows.Length) + row];
            }

            rows[row] = new string(letters).Trim();
        }

        return rows;
    }

    /// <summary>The first numbers of a numeric array; none of anything else.</summary>
    private double[] ReadNumbers(long count)
    {
        if (Numbers is null || Count <= 0)
        {
            return [];
        }

        StoredArray array = Numbers();
        int width = array.Type.Width();
        byte[] bytes = array.Source.Read(array.Offset, count * width, "array");
        double[] numbers = new double[count];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = array.Type.Read(bytes.AsSpan(i * width), array.IsBigEndian);
        }

        return numbers;
    }
}
