namespace EegBands;

/// <summary>A MATLAB value, from a file of version 5 or 7.3. Dimensions are in MATLAB's order, the first varying fastest.</summary>
internal sealed class MatNode(long[] dimensions)
{
    public static MatNode Empty { get; } = new([0, 0]);

    public long[] Dimensions { get; } = dimensions;

    public long Count =>
        (long)Math.Min(long.MaxValue / 64, Dimensions.Aggregate(1.0, (product, size) => product * size));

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
    public double? Scalar =>
        Count > 0 && Numbers?.Invoke() is { } array && ReadAll(array, 1)[0] is var value && double.IsFinite(value)
            ? value
            : null;

    /// <summary>The text, or the first number as text, or the same of a cell's first element; else empty.</summary>
    public string Text => Cell is not null && Count > 0 ? Cell(0).PlainText : PlainText;

    private string PlainText =>
        Characters?.TrimEnd('\0').Trim() ?? (Scalar is { } number ? Invariant($"{number}") : "");

    /// <summary>A field of one element; empty if there is no such field.</summary>
    public MatNode this[string name, int element = 0] =>
        element < Count && FieldNames.Contains(name) ? Field!(name, element) : Empty;

    public static MatNode Struct(IReadOnlyDictionary<string, MatNode> fields) =>
        new([1, 1]) { FieldNames = [.. fields.Keys], Field = (name, _) => fields[name] };

    public double[] ToNumbers() => Count > 0 && Numbers is not null ? ReadAll(Numbers(), Count) : [];

    /// <summary>A cell's elements, a char matrix's rows or an array's numbers, as text. NaN is empty.</summary>
    public string[] ToTexts() =>
        Cell is not null ? [.. Enumerable.Range(0, (int)Count).Select(i => Cell(i).Text)]
        : Characters is { Length: > 0 } text && (int)Math.Clamp(Dimensions[0], 1, text.Length) is var rows
            ?
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(row =>
                        string.Concat(Enumerable.Range(0, text.Length / rows).Select(k => text[(k * rows) + row]))
                            .Trim()
                    ),
            ]
        : [.. ToNumbers().Select(number => double.IsFinite(number) ? Invariant($"{number}") : "")];

    public override string ToString() => string.Join('x', Dimensions);

    private static double[] ReadAll(StoredArray array, long count)
    {
        int width = array.Type.Width();
        byte[] bytes = array.Source.Read(array.Offset, count * width, "array");
        return
        [
            .. Enumerable.Range(0, (int)count).Select(i => array.Type.Read(bytes.AsSpan(i * width), array.IsBigEndian)),
        ];
    }
}
