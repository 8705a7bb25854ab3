using System.IO.Compression;

namespace EegBands;

/// <summary>Undoes the filters that an HDF5 chunk was stored through.</summary>
internal static class HdfFilters
{
    private const int Deflate = 1;
    private const int Shuffle = 2;
    private const int Checksum = 3;

    private const int ChecksumBytes = 4;

    /// <param name="filters">In the order that they were applied in.</param>
    /// <param name="skipped">A bit for each filter, set if this chunk did not pass through it.</param>
    /// <param name="bytes">The chunk as it is stored.</param>
    /// <param name="length">The bytes of a whole chunk.</param>
    /// <param name="width">The bytes of one number.</param>
    public static byte[] Undo(List<int> filters, uint skipped, byte[] bytes, int length, int width)
    {
        for (int f = filters.Count - 1; f >= 0; f--)
        {
            bool wasSkipped = ((skipped >> f) & 1) != 0;
            if (wasSkipped)
            {
                continue;
            }

            bytes = filters[f] switch
            {
                Deflate => Inflate(bytes, length),
                Shuffle => Unshuffle(bytes, width),
                Checksum => bytes[..Math.Max(0, bytes.Length - ChecksumBytes)],
                _ => throw HdfFile.Unsupported("an array's compression"),
            };
        }

        return bytes;
    }

    private static byte[] Inflate(byte[] bytes, int length)
    {
        byte[] result = new byte[length];
        try
        {
            using var inflater = new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress);
            inflater.ReadExactly(result);

            // Reading on makes the inflater check the sum at the stream's end.
            inflater.ReadByte();
            return result;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw EegException.Damaged("A compressed array is damaged.");
        }
    }

    /// <summary>Shuffling stores the first byte of every number, then the second of every number, and so on.</summary>
    private static byte[] Unshuffle(byte[] bytes, int width)
    {
        byte[] result = new byte[bytes.Length];
        int count = bytes.Length / width;
        for (int number = 0; number < count; number++)
        {
            for (int part = 0; part < width; part++)
            {
                result[(number * width) + part] = bytes[(part * count) + number];
            }
        }

        return result;
    }
}
