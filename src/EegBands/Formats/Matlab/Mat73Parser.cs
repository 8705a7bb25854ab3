namespace EegBands;

/// <summary>MAT-files of version 7.3, which are HDF5. Values are read when asked for, so references that form a loop do no harm.</summary>
internal sealed class Mat73Parser(ImportSession session)
{
    private readonly HdfFile _file = new(session.File);
    private readonly Dictionary<HdfObject, MatNode> _nodes = [];
    private long _inflatable = Limits.MostInflatedBytes(session.File.Length);

    /// <summary>The variables, as the fields of a struct.</summary>
    public MatNode Parse() => Struct(_file.Root);

    private static string? ClassOf(HdfObject item) => item.Attributes.GetValueOrDefault("MATLAB_class");

    private MatNode Node(long offset)
    {
        session.Work.Cancellation.ThrowIfCancellationRequested();
        HdfObject item = _file.At(offset);
        return _nodes.TryGetValue(item, out MatNode? known)
            ? known
            : _nodes[item] =
                item.Dimensions is null ? Struct(item)
                : item.Type is null || item.Attributes.ContainsKey("MATLAB_empty") ? MatNode.Empty
                : Array(item);
    }

    /// <summary>A struct array keeps each field as an array of references that has no class of its own.</summary>
    private MatNode Struct(HdfObject group)
    {
        string[] names = [.. group.Links.Keys.Where(name => !name.StartsWith('#'))];
        MatNode Member(string name) => Node(group.Links[name]);
        bool isArray =
            group != _file.Root
            && names.Length > 0
            && _file.At(group.Links[names[0]]) is { HoldsReferences: true, Dimensions: not null } first
            && ClassOf(first) is null;
        return new MatNode(isArray ? Member(names[0]).Dimensions : [1, 1])
        {
            FieldNames = names,
            Field = (name, i) =>
                !isArray ? Member(name)
                : Member(name) is { Cell: { } cell } column && i < column.Count ? cell(i)
                : MatNode.Empty,
        };
    }

    private MatNode Array(HdfObject set)
    {
        // HDF5 lists dimensions the other way round.
        long[] dimensions =
        [
            .. set.Dimensions!.Reverse(),
            .. Enumerable.Repeat(1L, Math.Max(0, 2 - set.Dimensions!.Length)),
        ];
        if (dimensions.Contains(0))
        {
            return MatNode.Empty;
        }

        if (set.ChunkSize is null)
        {
            session.File.Require(
                set.DataOffset,
                (double)new MatNode(dimensions).Count * set.Type!.Value.Width(),
                "array"
            );
        }

        var stored = new Lazy<StoredArray>(() =>
            set.ChunkSize is null
                ? new StoredArray(session.File, set.DataOffset, set.Type!.Value, set.IsBigEndian)
                : new StoredArray(
                    new MemorySource(HdfChunks.Assemble(session, _file, set, ref _inflatable)),
                    0,
                    set.Type!.Value,
                    set.IsBigEndian
                )
        );
        var numbers = new MatNode(dimensions) { Numbers = () => stored.Value };
        if (!set.HoldsReferences && ClassOf(set) != "char")
        {
            return numbers;
        }

        Limits.Spend(ref _inflatable, 16 * numbers.Count);
        double[] values = numbers.ToNumbers();
        return set.HoldsReferences
            ? new MatNode(dimensions) { Cell = i => Node(HdfFile.OffsetOf(values[i])) }
            : new MatNode(dimensions) { Characters = string.Concat(values.Select(code => (char)code)) };
    }
}
