namespace EegBands;

/// <summary>
/// MAT-files of version 7.3, which are HDF5. Values are read when asked for, so references that form a loop do no harm.
/// </summary>
internal sealed class Mat73Parser(ImportSession session)
{
    // A reference or a character is held as it is stored, and again as a double.
    private const int BytesPerDecodedValue = 16;

    private readonly HdfFile _file = new(session.File);
    private readonly Dictionary<HdfObject, MatNode> _nodes = [];
    private long _inflatable = Limits.MostInflatedBytes(session.File.Length);

    /// <summary>The variables, as the fields of a struct.</summary>
    public MatNode Parse() => ReadStruct(_file.Root);

    private static string? ClassOf(HdfObject item) => item.Attributes.GetValueOrDefault("MATLAB_class");

    /// <summary>HDF5 lists dimensions the other way round, and MATLAB has at least two.</summary>
    private static long[] MatlabDimensions(long[] dimensions) =>
        [.. dimensions.Reverse(), .. Enumerable.Repeat(1L, Math.Max(0, 2 - dimensions.Length))];

    /// <summary>A struct array keeps each field as an array of references that has no class of its own.</summary>
    private static bool IsFieldOfStructArray(HdfObject member) =>
        member is { HoldsReferences: true, Dimensions: not null } && ClassOf(member) is null;

    private static MatNode CellOrEmpty(MatNode cells, int index) =>
        cells.Cell is not null && index < cells.Count ? cells.Cell(index) : MatNode.Empty;

    private MatNode NodeAt(long offset)
    {
        session.Work.Cancellation.ThrowIfCancellationRequested();
        HdfObject item = _file.At(offset);
        if (!_nodes.TryGetValue(item, out MatNode? node))
        {
            bool isGroup = item.Dimensions is null;
            node = isGroup ? ReadStruct(item) : ReadArray(item);
            _nodes[item] = node;
        }

        return node;
    }

    private MatNode ReadStruct(HdfObject group)
    {
        // MATLAB keeps what references point to in groups such as #refs#.
        string[] names = [.. group.Links.Keys.Where(name => !name.StartsWith('#'))];
        MatNode Member(string name) => NodeAt(group.Links[name]);

        bool isArray = group != _file.Root && names.Length > 0 && IsFieldOfStructArray(_file.At(group.Links[names[0]]));
        if (!isArray)
        {
            return new MatNode([1, 1]) { FieldNames = names, Field = (name, _) => Member(name) };
        }

        return new MatNode(Member(names[0]).Dimensions)
        {
            FieldNames = names,
            Field = (name, i) => CellOrEmpty(Member(name), i),
        };
    }

    private MatNode ReadArray(HdfObject set)
    {
        long[] dimensions = MatlabDimensions(set.Dimensions!);
        if (set.Type is not { } type || set.Attributes.ContainsKey("MATLAB_empty") || dimensions.Contains(0))
        {
            return MatNode.Empty;
        }

        if (set.ChunkSize is null)
        {
            session.File.Require(set.DataOffset, (double)MatNode.CountOf(dimensions) * type.Width(), "array");
        }

        var stored = new Lazy<StoredArray>(() => Load(set, type));
        var numbers = new MatNode(dimensions) { Numbers = () => stored.Value };
        if (!set.HoldsReferences && ClassOf(set) != "char")
        {
            return numbers;
        }

        Limits.Spend(ref _inflatable, BytesPerDecodedValue * numbers.Count);
        double[] values = numbers.ToNumbers();
        return set.HoldsReferences
            ? new MatNode(dimensions) { Cell = i => NodeAt(HdfFile.OffsetOf(values[i])) }
            : new MatNode(dimensions) { Characters = string.Concat(values.Select(code => (char)code)) };
    }

    private StoredArray Load(HdfObject set, SampleType type)
    {
        if (set.ChunkSize is null)
        {
            return new StoredArray(session.File, set.DataOffset, type, set.IsBigEndian);
        }

        byte[] bytes = HdfChunks.Assemble(session, _file, set, ref _inflatable);
        return new StoredArray(new MemorySource(bytes), 0, type, set.IsBigEndian);
    }
}
