namespace EegBands;

/// <summary>
/// The part of HDF5 that MATLAB writes, after the HDF5 File Format Specification 3.0. PureHDF would do, but it searches the whole file for
/// each reference, of which EEGLAB has several an event, and it trusts the sizes in a damaged file.
/// </summary>
internal sealed class HdfFile
{
    // MATLAB's own header comes first, and every address counts from its end.
    private const long Base = 512;

    private readonly ByteSource _file;
    private readonly ByteCursor _cursor;
    private readonly Dictionary<long, HdfObject> _objects = [];

    // No structure is smaller than eight bytes or is visited twice, so more steps than that mean a loop.
    private long _steps;

    public HdfFile(ByteSource file)
    {
        (_file, _cursor, _steps) = (file, new ByteCursor(file, 0), file.Length / 4);
        Expect(Base, [0x89, .. "HDF\r\n\u001A\n"u8]);
        int version = Byte();
        _cursor.Position = Base + (version < 2 ? 13 : 9);
        if (version > 3 || Byte() != 8 || Byte() != 8)
        {
            throw Unsupported("its superblock");
        }

        _cursor.Position =
            Base
            + version switch
            {
                0 => 64,
                1 => 68,
                _ => 36,
            };
        Root = At(Address());
    }

    public HdfObject Root { get; }

    public static long OffsetOf(double address) => address < long.MaxValue / 2 ? Base + (long)address : -1;

    public static EegException Unsupported(string what) =>
        EegException.Damaged(
            $"It is damaged in {what}, or uses a part of HDF5 that MATLAB does not. Save it from MATLAB with -v7.3 or -v7."
        );

    public HdfObject At(long offset) =>
        _objects.TryGetValue(offset, out HdfObject? known) ? known : _objects[offset] = ReadHeader(offset);

    /// <summary>The leaves of a version 1 B-tree, each with the key before it.</summary>
    public List<(byte[] Key, long Offset)> Leaves(long offset, int keyBytes, int depth = 0)
    {
        Limits.CheckNesting(depth);
        Expect(offset, "TREE"u8);
        _cursor.Position++;
        (int level, int count) = (Byte(), Short());
        _cursor.Position += 16;
        List<(byte[] Key, long Offset)> entries = [];
        while (entries.Count < count)
        {
            Step();
            entries.Add((_cursor.Take(keyBytes).ToArray(), Address()));
        }

        return level == 0 ? entries : [.. entries.SelectMany(entry => Leaves(entry.Offset, keyBytes, depth + 1))];
    }

    private int Byte() => _cursor.Take(1)[0];

    private int Short() => (int)_cursor.Number(SampleType.UInt16);

    private long Size(int bytes = 8) =>
        (long)
            Math.Min(
                long.MaxValue / 4,
                _cursor.Number(
                    bytes switch
                    {
                        1 => SampleType.UInt8,
                        2 => SampleType.UInt16,
                        4 => SampleType.UInt32,
                        _ => SampleType.UInt64,
                    }
                )
            );

    private long Address() => OffsetOf(_cursor.Number(SampleType.UInt64));

    private void Step()
    {
        if (--_steps < 0)
        {
            throw EegException.Damaged("Its HDF5 structure is damaged: it leads round in circles.");
        }
    }

    private void Expect(long offset, ReadOnlySpan<byte> signature)
    {
        _cursor.Position = offset;
        if (!_cursor.Take(signature.Length, "HDF5 structure").SequenceEqual(signature))
        {
            throw EegException.Damaged($"Its HDF5 structure is damaged at byte {offset}.");
        }
    }

    private HdfObject ReadHeader(long offset)
    {
        var item = new HdfObject();
        _cursor.Position = offset;
        bool isNew = _cursor.Take(4, "HDF5 object").SequenceEqual("OHDR"u8);
        int flags = isNew ? Short() >> 8 : 0;
        _cursor.Position += isNew ? ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0) : 4;
        long length = Size(isNew ? 1 << (flags & 3) : 4);
        Queue<(long Start, long Length)> blocks = new([(_cursor.Position + (isNew ? 0 : 4), length)]);
        int prefix =
            !isNew ? 8
            : (flags & 4) != 0 ? 6
            : 4;
        while (blocks.TryDequeue(out (long Start, long Length) block))
        {
            _file.Require(block.Start, block.Length, "HDF5 object");
            for (long at = block.Start, size; at + prefix <= block.Start + block.Length; at += prefix + size)
            {
                Step();
                _cursor.Position = at;
                long type = Size(isNew ? 1 : 2);
                size = Short();
                _cursor.Position = at + prefix;
                if (type == 0x10)
                {
                    // A new-style continuation has a signature before its messages and a checksum after them.
                    blocks.Enqueue((Address() + (isNew ? 4 : 0), Size() - (isNew ? 8 : 0)));
                }

                ReadMessage(type, at + prefix + size, item);
            }
        }

        return item;
    }

    private void ReadMessage(long type, long end, HdfObject item)
    {
        long start = _cursor.Position;
        switch (type)
        {
            case 0x01:
                (int spaceVersion, int rank) = (Byte(), Byte());
                Limits.CheckNesting(rank);
                _cursor.Position = start + (spaceVersion == 1 ? 8 : 4);
                item.Dimensions = [.. Enumerable.Range(0, rank).Select(_ => Size())];
                break;
            case 0x02:
                _cursor.Position = start + ((Short() & 0x100) != 0 ? 10 : 2);
                _ = Address() < 0 ? 0 : throw Unsupported("a group");
                break;
            case 0x03:
                ReadType(item);
                break;
            case 0x06:
                int link = Short() >> 8;
                _cursor.Position +=
                    ((link & 8) != 0 ? 1 : 0) + ((link & 4) != 0 ? 8 : 0) + ((link & 0x10) != 0 ? 1 : 0);
                item.Links[TextDecoding.Field(_cursor.Take(Size(1 << (link & 3))))] = (link & 8) == 0 ? Address() : -1;
                break;
            case 0x08:
                ReadLayout(item);
                break;
            case 0x0B:
                ReadFilters(item);
                break;
            case 0x0C:
                int version = Short() & 0xFF;
                int[] sizes =
                [
                    .. new[] { Short(), Short(), Short() }.Select(size => version == 1 ? (size + 7) / 8 * 8 : size),
                ];
                _cursor.Position += version == 3 ? 1 : 0;
                string name = TextDecoding.Field(_cursor.Take(sizes[0]));
                _cursor.Position += sizes[1] + sizes[2];
                item.Attributes[name] = TextDecoding.Field(_cursor.Take(Math.Clamp(end - _cursor.Position, 0, 64)));
                break;
            case 0x11:
                ReadSymbolTable(Address(), Address(), item);
                break;
        }
    }

    private void ReadType(HdfObject item)
    {
        (int kind, int bits) = (Byte() & 0xF, Byte());
        _cursor.Position += 2;
        bool isSigned = (bits & 8) != 0;
        (item.HoldsReferences, item.IsBigEndian) = (kind == 7, kind < 2 && (bits & 1) != 0);
        item.Type = (kind, Size(4)) switch
        {
            (0, 1) => isSigned ? SampleType.Int8 : SampleType.UInt8,
            (0, 2) => isSigned ? SampleType.Int16 : SampleType.UInt16,
            (0, 4) => isSigned ? SampleType.Int32 : SampleType.UInt32,
            (0, 8) => isSigned ? SampleType.Int64 : SampleType.UInt64,
            (1, 4) => SampleType.Float32,
            (1, 8) => SampleType.Float64,
            (7, 8) => SampleType.UInt64,
            _ => null,
        };
    }

    private void ReadLayout(HdfObject item)
    {
        switch ((Byte(), Byte()))
        {
            case (3 or 4, 0):
                item.DataOffset = _cursor.Position + 2;
                break;
            case (3 or 4, 1):
                item.DataOffset = Address();
                break;
            case (3, 2):
                int rank = Byte() - 1;
                Limits.CheckNesting(rank);
                item.DataOffset = Address();
                item.ChunkSize = [.. Enumerable.Range(0, Math.Max(0, rank)).Select(_ => Size(4))];
                break;
            default:
                throw Unsupported("an array's layout");
        }
    }

    private void ReadFilters(HdfObject item)
    {
        (int version, int count) = (Byte(), Byte());
        Limits.CheckNesting(count + item.Filters.Count);
        _cursor.Position += version == 1 ? 6 : 0;
        for (int i = 0; i < count; i++)
        {
            int id = Short(),
                nameBytes = version == 1 || id >= 256 ? Short() : 0;
            _cursor.Position += 2;
            int values = Short();
            _cursor.Position += nameBytes + (4 * (values + (version == 1 ? values % 2 : 0)));
            item.Filters.Add(id);
        }
    }

    private void ReadSymbolTable(long tree, long heap, HdfObject item)
    {
        Expect(heap, "HEAP"u8);
        _cursor.Position += 20;
        long names = Address();
        foreach ((_, long node) in Leaves(tree, 8))
        {
            Expect(node, "SNOD"u8);
            _cursor.Position += 2;
            for (int i = 0, count = Short(); i < count; i++)
            {
                Step();
                _cursor.Position = node + 8 + (40 * i);
                (long name, long address) = (Size(), Address());
                item.Links[TextDecoding.Field(_file.ReadUpTo(names + name, 64))] = address;
            }
        }
    }
}
