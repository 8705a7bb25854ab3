namespace EegBands;

/// <summary>Walks the header of an HDF5 object: a chain of blocks, each a list of messages.</summary>
internal static class HdfHeaderReader
{
    private const int ContinuationMessage = 0x10;
    private const int SignatureBytes = 4;
    private const int ChecksumBytes = 4;

    public static HdfObject Read(HdfCursor cursor, long offset)
    {
        bool isVersion2 = cursor.HasSignature(offset, "OHDR"u8, "HDF5 object");
        (Block first, int messageHeaderBytes) = isVersion2 ? ReadVersion2Prefix(cursor) : ReadVersion1Prefix(cursor);
        int typeBytes = isVersion2 ? 1 : 2;

        var item = new HdfObject();
        var messages = new HdfMessageReader(cursor, item);
        Queue<Block> blocks = new([first]);
        while (blocks.TryDequeue(out Block block))
        {
            cursor.Source.Require(block.Start, block.Length, "HDF5 object");
            long next = block.Start;
            while (next + messageHeaderBytes <= block.Start + block.Length)
            {
                cursor.CountStep();
                cursor.Position = next;
                long type = cursor.Size(typeBytes);
                int size = cursor.UInt16();
                cursor.Position = next + messageHeaderBytes;
                next = cursor.Position + size;
                if (type == ContinuationMessage)
                {
                    blocks.Enqueue(ReadContinuation(cursor, isVersion2));
                }
                else
                {
                    messages.Read(type, end: next);
                }
            }
        }

        return item;
    }

    private static (Block First, int MessageHeaderBytes) ReadVersion1Prefix(HdfCursor cursor)
    {
        const int PaddingBytes = 4;

        cursor.Skip(4); // The count of references.
        long length = cursor.Size(4);
        return (new Block(cursor.Position + PaddingBytes, length), MessageHeaderBytes: 8);
    }

    private static (Block First, int MessageHeaderBytes) ReadVersion2Prefix(HdfCursor cursor)
    {
        // The version comes first, and then the flags.
        int flags = cursor.UInt16() >> 8;
        int lengthBytes = 1 << (flags & 0x03);
        bool hasCreationOrder = (flags & 0x04) != 0;
        bool hasAttributeLimits = (flags & 0x10) != 0;
        bool hasTimes = (flags & 0x20) != 0;

        cursor.Skip(hasTimes ? 16 : 0);
        cursor.Skip(hasAttributeLimits ? 4 : 0);
        long length = cursor.Size(lengthBytes);
        return (new Block(cursor.Position, length), MessageHeaderBytes: hasCreationOrder ? 6 : 4);
    }

    /// <summary>In version 2, a further block has a signature before its messages and a checksum after them.</summary>
    private static Block ReadContinuation(HdfCursor cursor, bool isVersion2)
    {
        long start = cursor.Address();
        long length = cursor.Size();
        return isVersion2
            ? new Block(start + SignatureBytes, length - SignatureBytes - ChecksumBytes)
            : new Block(start, length);
    }

    private readonly record struct Block(long Start, long Length);
}
