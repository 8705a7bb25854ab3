using System.IO.Compression;

namespace EegBands;

/// <summary>Puts the chunks of an HDF5 data set together, undoing their filters.</summary>
internal static class HdfChunks
{
    private const int Deflate = 1;
    private const int Shuffle = 2;
    private const int Checksum = 3;

    public static byte[] Assemble(ImportSession session, HdfFile file, HdfObject set, ref long inflatable)
    {
        (long[] size, long[] chunk, int width) = (set.Dimensions!, set.ChunkSize!, set.Type!.Value.Width());
        if (size.Length == 0 || chunk.Length != size.Length || chunk.Contains(0))
        {
            throw HdfFile.Unsupported("an array's chunks");
        }

        byte[] whole = new byte[Limits.Spend(ref inflatable, new MatNode(size).Count * width)];
        long chunkBytes = new MatNode(chunk).Count * width,
            spare = Limits.MostInflatedBytes(session.File.Length) + whole.Length;
        foreach ((byte[] key, long offset) in file.Leaves(set.DataOffset, 16 + (8 * size.Length)))
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            byte[] bytes = session.File.Read(offset, BitConverter.ToUInt32(key), "chunk");
            Limits.Spend(ref spare, chunkBytes + bytes.Length);
            for (int f = set.Filters.Count - 1; f >= 0; f--)
            {
                bytes =
                    ((BitConverter.ToUInt32(key, 4) >> f) & 1) != 0
                        ? bytes
                        : Undo(set.Filters[f], bytes, (int)chunkBytes, width);
            }

            long[] corner = [.. size.Select((_, d) => BitConverter.ToInt64(key, 8 + (8 * d)))];
            if (bytes.Length < chunkBytes || corner.Where((at, d) => at < 0 || at >= size[d]).Any())
            {
                throw HdfFile.Unsupported("an array's chunks");
            }

            Copy(0, 0, 0);
            void Copy(int d, long from, long to)
            {
                (from, to) = (from * chunk[d], (to * size[d]) + corner[d]);
                long count = Math.Min(chunk[d], size[d] - corner[d]);
                if (d == size.Length - 1)
                {
                    Array.Copy(bytes, from * width, whole, to * width, count * width);
                    return;
                }

                for (long i = 0; i < count; i++)
                {
                    Copy(d + 1, from + i, to + i);
                }
            }
        }

        return whole;
    }

    private static byte[] Undo(int filter, byte[] bytes, int length, int width)
    {
        byte[] result = new byte[
            filter == Deflate ? length
            : filter == Shuffle ? bytes.Length
            : 0
        ];
        switch (filter)
        {
            case Deflate:
                try
                {
                    using var inflater = new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress);
                    inflater.ReadExactly(result);
                    inflater.ReadByte();
                    return result;
                }
                catch (Exception error) when (error is InvalidDataException or IOException)
                {
                    throw EegException.Damaged("A compressed array is damaged.");
                }

            case Shuffle:
                for (int i = 0, count = bytes.Length / width; i < count * width; i++)
                {
                    result[i] = bytes[(i % width * count) + (i / width)];
                }

                return result;
            case Checksum:
                return bytes[..Math.Max(0, bytes.Length - 4)];
            default:
                throw HdfFile.Unsupported("an array's compression");
        }
    }
}
