namespace EegBands;

/// <summary>Reads the fields and trees that HDF5's structures are made of, and notices when they form a loop.</summary>
internal sealed class HdfCursor(ByteSource file)
{
    public const int AddressBytes = 8;

    private readonly ByteCursor _cursor = new(file, 0);

    // No structure is smaller than eight bytes or is visited twice, so more steps than that mean a loop.
    private long _stepsLeft = file.Length / 4;

    public ByteSource Source => _cursor.Source;

    public long Position
    {
        get => _cursor.Position;
        set => _cursor.Position = value;
    }

    public void Skip(long bytes) => _cursor.Position += bytes;

    public int Byte() => _cursor.Take(1)[0];

    public int UInt16() => (int)_cursor.Number(SampleType.UInt16);

    /// <summary>An unsigned number, capped so that a sum of a few cannot overflow.</summary>
    public long Size(int bytes = 8)
    {
        SampleType type = bytes switch
        {
            1 => SampleType.UInt8,
            2 => SampleType.UInt16,
            4 => SampleType.UInt32,
            _ => SampleType.UInt64,
        };
        return (long)Math.Min(long.MaxValue / 4, _cursor.Number(type));
    }

    public long[] Sizes(int count, int bytes = 8) => [.. Enumerable.Range(0, count).Select(_ => Size(bytes))];

    /// <summary>An address, as an offset in the file; −1 if it is undefined.</summary>
    public long Address() => HdfFile.OffsetOf(_cursor.Number(SampleType.UInt64));

    public string Text(long bytes) => TextDecoding.Field(_cursor.Take(bytes));

    /// <summary>Moves past the signature's place, and tells whether it is there.</summary>
    public bool HasSignature(long offset, ReadOnlySpan<byte> signature, string what)
    {
        Position = offset;
        return _cursor.Take(signature.Length, what).SequenceEqual(signature);
    }

    public void Expect(long offset, ReadOnlySpan<byte> signature)
    {
        if (!HasSignature(offset, signature, "HDF5 structure"))
        {
            throw EegException.Damaged($"Its HDF5 structure is damaged at byte {offset}.");
        }
    }

    public void CountStep()
    {
        if (--_stepsLeft < 0)
        {
            throw EegException.Damaged("Its HDF5 structure is damaged: it leads round in circles.");
        }
    }

    /// <summary>The leaves of a version 1 B-tree, each with the key before it.</summary>
    public List<(byte[] Key, long Offset)> Leaves(long offset, int keyBytes, int depth = 0)
    {
        Limits.CheckNesting(depth);
        Expect(offset, "TREE"u8);
        Skip(1); // The node's type.
        int level = Byte();
        int count = UInt16();
        Skip(2 * AddressBytes); // Its siblings.

        List<(byte[] Key, long Offset)> entries = [];
        while (entries.Count < count)
        {
            CountStep();
            byte[] key = _cursor.Take(keyBytes).ToArray();
            entries.Add((key, Address()));
        }

        return level == 0 ? entries : [.. entries.SelectMany(entry => Leaves(entry.Offset, keyBytes, depth + 1))];
    }
}
