namespace EegBands;

/// <summary>Goes once through the chunks of an XDF file, and gathers its streams.</summary>
internal static class XdfScanner
{
    private const int StreamHeaderTag = 2;
    private const int SamplesTag = 3;
    private const int ClockOffsetTag = 4;

    private const int TagAndStreamIdBytes = sizeof(ushort) + sizeof(uint);

    private static readonly byte[] Boundary = Convert.FromHexString("43A546DCCBF5410FB30ED5467383CBE4");

    public static ReadOnlySpan<byte> Signature => "XDF:"u8;

    /// <summary>
    /// After damage, reading goes on from the next boundary chunk, which the format has for that purpose.
    /// </summary>
    public static XdfStream[] Scan(ImportSession session)
    {
        Dictionary<uint, XdfStream> streams = [];
        bool HasSamples() => streams.Values.Any(stream => stream.Times.Count > 0);

        using WorkProgress progress = session.Work.Begin($"Scanning {session.FileName}", session.File.Length);
        var cursor = new ByteCursor(session.File, Signature.Length);
        while (cursor.Remaining > 0)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            long start = cursor.Position;
            try
            {
                ReadChunk(cursor, streams);
            }
            catch (EegException error) when (error.Problem == Problem.DamagedFile && HasSamples())
            {
                cursor.Position = NextBoundary(session.File, start);
                session.Warn(
                    cursor.Remaining > 0
                        ? "Damaged chunks were skipped."
                        : "The file is cut short or damaged near its end. Read what comes before."
                );
            }

            progress.Advance(cursor.Position - start);
        }

        return [.. streams.Values];
    }

    private static void ReadChunk(ByteCursor cursor, Dictionary<uint, XdfStream> streams)
    {
        long length = XdfStream.ReadLength(cursor);
        long end = cursor.Position + length;
        cursor.Source.Require(cursor.Position, length, "chunk");
        int tag = length >= TagAndStreamIdBytes ? (int)cursor.Number(SampleType.UInt16) : 0;
        switch (tag)
        {
            case StreamHeaderTag:
                uint id = cursor.UInt32();
                streams[id] = new XdfStream(new XdfHeader(cursor.Take(end - cursor.Position)));
                break;
            case SamplesTag:
                ReadOwner(cursor, streams).AddChunk(cursor, end);
                break;
            case ClockOffsetTag:
                XdfClock clock = ReadOwner(cursor, streams).Clock;
                double time = cursor.Number(SampleType.Float64);
                double offset = cursor.Number(SampleType.Float64);
                clock.AddOffset(time, offset);
                break;
        }

        cursor.Position = end;
    }

    private static XdfStream ReadOwner(ByteCursor cursor, Dictionary<uint, XdfStream> streams)
    {
        uint id = cursor.UInt32();
        return streams.GetValueOrDefault(id)
            ?? throw EegException.Damaged($"A chunk belongs to stream {id}, which has no header.");
    }

    private static long NextBoundary(ByteSource file, long from)
    {
        // The pieces overlap, so that a boundary is whole in one of them.
        const int Piece = 1 << 12;
        for (long at = from; at < file.Length; at += Piece - Boundary.Length)
        {
            int index = file.ReadUpTo(at, Piece).AsSpan().IndexOf(Boundary);
            if (index >= 0)
            {
                return at + index + Boundary.Length;
            }
        }

        return file.Length;
    }
}
