namespace EegBands;

/// <summary>Fills in an HDF5 object from the messages of its header. Their names are the specification's.</summary>
internal sealed class HdfMessageReader(HdfCursor cursor, HdfObject item)
{
    private const int Dataspace = 0x01;
    private const int LinkInfo = 0x02;
    private const int Datatype = 0x03;
    private const int Link = 0x06;
    private const int Layout = 0x08;
    private const int FilterPipeline = 0x0B;
    private const int Attribute = 0x0C;
    private const int SymbolTable = 0x11;

    // MATLAB's names have at most 63 characters.
    private const int LongestName = 64;

    /// <summary>Reads the message at the cursor, if it is of a type that matters.</summary>
    public void Read(long type, long end)
    {
        switch (type)
        {
            case Dataspace:
                ReadDataspace();
                break;
            case LinkInfo:
                ReadLinkInfo();
                break;
            case Datatype:
                ReadDatatype();
                break;
            case Link:
                ReadLink();
                break;
            case Layout:
                ReadLayout();
                break;
            case FilterPipeline:
                ReadFilterPipeline();
                break;
            case Attribute:
                ReadAttribute(end);
                break;
            case SymbolTable:
                ReadSymbolTable();
                break;
        }
    }

    private void ReadDataspace()
    {
        int version = cursor.Byte();
        int rank = cursor.Byte();
        Limits.CheckNesting(rank);
        cursor.Skip(version == 1 ? 6 : 2); // Flags and reserved bytes.
        item.Dimensions = cursor.Sizes(rank);
    }

    /// <summary>Refuses a group that keeps its links in a fractal heap, and not as messages.</summary>
    private void ReadLinkInfo()
    {
        (_, int flags) = ReadVersionAndFlags();
        bool hasCreationIndex = (flags & 0x01) != 0;
        cursor.Skip(hasCreationIndex ? 8 : 0);
        long heap = cursor.Address();
        if (heap >= 0)
        {
            throw HdfFile.Unsupported("a group");
        }
    }

    private void ReadDatatype()
    {
        const int Integer = 0;
        const int Float = 1;
        const int Reference = 7;

        int kind = cursor.Byte() & 0x0F;
        int flags = cursor.Byte();
        cursor.Skip(2); // More flags.
        long width = cursor.Size(4);

        bool isSigned = (flags & 0x08) != 0;
        item.IsBigEndian = kind is Integer or Float && (flags & 0x01) != 0;
        item.HoldsReferences = kind == Reference;
        item.Type = (kind, width) switch
        {
            (Integer, 1) => isSigned ? SampleType.Int8 : SampleType.UInt8,
            (Integer, 2) => isSigned ? SampleType.Int16 : SampleType.UInt16,
            (Integer, 4) => isSigned ? SampleType.Int32 : SampleType.UInt32,
            (Integer, 8) => isSigned ? SampleType.Int64 : SampleType.UInt64,
            (Float, 4) => SampleType.Float32,
            (Float, 8) => SampleType.Float64,
            (Reference, 8) => SampleType.UInt64,
            _ => null,
        };
    }

    private void ReadLink()
    {
        (_, int flags) = ReadVersionAndFlags();
        int lengthBytes = 1 << (flags & 0x03);
        bool hasCreationOrder = (flags & 0x04) != 0;
        bool hasLinkType = (flags & 0x08) != 0;
        bool hasCharacterSet = (flags & 0x10) != 0;

        cursor.Skip(hasLinkType ? 1 : 0);
        cursor.Skip(hasCreationOrder ? 8 : 0);
        cursor.Skip(hasCharacterSet ? 1 : 0);
        string name = cursor.Text(cursor.Size(lengthBytes));

        // Only a hard link, which states no type, has an address.
        item.Links[name] = hasLinkType ? -1 : cursor.Address();
    }

    private void ReadLayout()
    {
        const int Compact = 0;
        const int Contiguous = 1;
        const int Chunked = 2;

        int version = cursor.Byte();
        int layout = cursor.Byte();
        switch (layout)
        {
            case Compact when version is 3 or 4:
                cursor.Skip(2); // The data's size.
                item.DataOffset = cursor.Position;
                break;
            case Contiguous when version is 3 or 4:
                item.DataOffset = cursor.Address();
                break;
            case Chunked when version is 3:
                // The width of a number counts as a last dimension.
                int rank = cursor.Byte() - 1;
                Limits.CheckNesting(rank);
                item.DataOffset = cursor.Address();
                item.ChunkSize = cursor.Sizes(Math.Max(0, rank), bytes: 4);
                break;
            default:
                throw HdfFile.Unsupported("an array's layout");
        }
    }

    private void ReadFilterPipeline()
    {
        const int FirstThirdPartyFilter = 256;

        bool isVersion1 = cursor.Byte() == 1;
        int count = cursor.Byte();
        Limits.CheckNesting(count + item.Filters.Count);
        cursor.Skip(isVersion1 ? 6 : 0); // Reserved.
        for (int i = 0; i < count; i++)
        {
            int id = cursor.UInt16();
            bool hasName = isVersion1 || id >= FirstThirdPartyFilter;
            int nameBytes = hasName ? cursor.UInt16() : 0;
            cursor.Skip(2); // Flags.
            int parameterBytes = sizeof(int) * cursor.UInt16();
            cursor.Skip(nameBytes + (isVersion1 ? Padded(parameterBytes) : parameterBytes));
            item.Filters.Add(id);
        }
    }

    private void ReadAttribute(long end)
    {
        (int version, _) = ReadVersionAndFlags();
        int ReadPartSize() => version == 1 ? Padded(cursor.UInt16()) : cursor.UInt16();
        int nameBytes = ReadPartSize();
        int datatypeBytes = ReadPartSize();
        int dataspaceBytes = ReadPartSize();

        cursor.Skip(version == 3 ? 1 : 0); // The name's character set.
        string name = cursor.Text(nameBytes);
        cursor.Skip(datatypeBytes + dataspaceBytes);
        item.Attributes[name] = cursor.Text(Math.Clamp(end - cursor.Position, 0, LongestName));
    }

    /// <summary>An old-style group: a tree of nodes that list the members, and a heap with their names.</summary>
    private void ReadSymbolTable()
    {
        long tree = cursor.Address();
        long heap = cursor.Address();
        cursor.Expect(heap, "HEAP"u8);
        cursor.Skip(20); // The version, the heap's size and its list of free space.
        long names = cursor.Address();
        foreach ((_, long node) in cursor.Leaves(tree, keyBytes: 8))
        {
            ReadSymbolNode(node, names);
        }
    }

    private void ReadSymbolNode(long node, long names)
    {
        const int EntryBytes = 40;

        cursor.Expect(node, "SNOD"u8);
        cursor.Skip(2); // The version and a reserved byte.
        int count = cursor.UInt16();
        long entries = cursor.Position;
        for (int i = 0; i < count; i++)
        {
            cursor.CountStep();
            cursor.Position = entries + (i * EntryBytes);
            long nameOffset = cursor.Size();
            long address = cursor.Address();
            string name = TextDecoding.Field(cursor.Source.ReadUpTo(names + nameOffset, LongestName));
            item.Links[name] = address;
        }
    }

    private (int Version, int Flags) ReadVersionAndFlags()
    {
        int both = cursor.UInt16();
        return (both & 0xFF, both >> 8);
    }

    private static int Padded(int bytes) => (bytes + 7) / 8 * 8;
}
