namespace EegBands;

/// <summary>
/// The part of HDF5 that MATLAB writes, after the HDF5 File Format Specification 3.0. PureHDF would do, but it
/// searches the whole file for each reference, of which EEGLAB has several an event, and it trusts the sizes in a
/// damaged file.
/// </summary>
internal sealed class HdfFile
{
    // MATLAB's own header comes first, and every address counts from its end.
    private const long Base = 512;

    private const int NewestSuperblock = 3;

    private readonly HdfCursor _cursor;
    private readonly Dictionary<long, HdfObject> _objects = [];

    public HdfFile(ByteSource file)
    {
        _cursor = new HdfCursor(file);
        Root = At(ReadSuperblock());
    }

    public HdfObject Root { get; }

    /// <summary>−1 for the undefined address, which has every bit set.</summary>
    public static long OffsetOf(double address) => address < long.MaxValue / 2 ? Base + (long)address : -1;

    public static EegException Unsupported(string what) =>
        EegException.Damaged(
            $"It is damaged in {what}, or uses a part of HDF5 that MATLAB does not. "
                + "Save it from MATLAB with -v7.3 or -v7."
        );

    public HdfObject At(long offset)
    {
        if (!_objects.TryGetValue(offset, out HdfObject? item))
        {
            item = HdfHeaderReader.Read(_cursor, offset);
            _objects[offset] = item;
        }

        return item;
    }

    /// <inheritdoc cref="HdfCursor.Leaves"/>
    public List<(byte[] Key, long Offset)> Leaves(long offset, int keyBytes) => _cursor.Leaves(offset, keyBytes);

    /// <summary>Returns the offset of the root group.</summary>
    private long ReadSuperblock()
    {
        _cursor.Expect(Base, [0x89, .. "HDF\r\n\u001A\n"u8]);
        int version = _cursor.Byte();
        (int widthsAt, int rootAt) = version switch
        {
            0 => (13, 64),
            1 => (13, 68),
            _ => (9, 36),
        };

        // The widths are those of an address and of a length.
        _cursor.Position = Base + widthsAt;
        if (version > NewestSuperblock || _cursor.Byte() != sizeof(long) || _cursor.Byte() != sizeof(long))
        {
            throw Unsupported("its superblock");
        }

        _cursor.Position = Base + rootAt;
        return _cursor.Address();
    }
}
