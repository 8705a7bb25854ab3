namespace EegBands;

/// <summary>Puts the chunks of an HDF5 data set together.</summary>
internal static class HdfChunks
{
    // A chunk's key holds its stored size, a bit for each filter that was skipped, and the place of its corner.
    // The corner has one coordinate more than the array, which is always 0.
    private const int SkippedFiltersAt = 4;
    private const int CornerAt = 8;

    public static byte[] Assemble(ImportSession session, HdfFile file, HdfObject set, ref long inflatable)
    {
        long[] size = set.Dimensions!;
        long[] chunkSize = set.ChunkSize!;
        int width = set.Type!.Value.Width();
        if (size.Length == 0 || chunkSize.Length != size.Length || chunkSize.Contains(0))
        {
            throw HdfFile.Unsupported("an array's chunks");
        }

        var whole = new Block(new byte[Limits.Spend(ref inflatable, MatNode.CountOf(size) * width)], size);
        long chunkBytes = MatNode.CountOf(chunkSize) * width;
        long allowance = Limits.MostInflatedBytes(session.File.Length) + whole.Bytes.Length;
        int keyBytes = CornerAt + (sizeof(long) * (size.Length + 1));
        foreach ((byte[] key, long offset) in file.Leaves(set.DataOffset, keyBytes))
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            byte[] stored = session.File.Read(offset, BitConverter.ToUInt32(key), "chunk");
            Limits.Spend(ref allowance, chunkBytes + stored.Length);
            uint skipped = BitConverter.ToUInt32(key, SkippedFiltersAt);
            byte[] bytes = HdfFilters.Undo(set.Filters, skipped, stored, (int)chunkBytes, width);

            long[] corner = [.. size.Select((_, d) => BitConverter.ToInt64(key, CornerAt + (sizeof(long) * d)))];
            bool isOutside = corner.Where((at, d) => at < 0 || at >= size[d]).Any();
            if (bytes.Length < chunkBytes || isOutside)
            {
                throw HdfFile.Unsupported("an array's chunks");
            }

            Place(new Block(bytes, chunkSize), whole, corner, width);
        }

        return whole.Bytes;
    }

    /// <summary>Copies a chunk row by row, without what overhangs the array's edge.</summary>
    private static void Place(Block chunk, Block whole, long[] corner, int width)
    {
        Copy(dimension: 0, chunkRow: 0, wholeRow: 0);

        void Copy(int dimension, long chunkRow, long wholeRow)
        {
            long from = chunkRow * chunk.Size[dimension];
            long to = (wholeRow * whole.Size[dimension]) + corner[dimension];
            long count = Math.Min(chunk.Size[dimension], whole.Size[dimension] - corner[dimension]);
            if (dimension == corner.Length - 1)
            {
                Array.Copy(chunk.Bytes, from * width, whole.Bytes, to * width, count * width);
                return;
            }

            for (long i = 0; i < count; i++)
            {
                Copy(dimension + 1, from + i, to + i);
            }
        }
    }

    private readonly record struct Block(byte[] Bytes, long[] Size);
}
