using System.IO.Compression;

namespace EegBands;

/// <summary>Recognizes and opens a FIF file, plain or compressed with gzip.</summary>
internal static class FifSource
{
    /// <summary>The first tag is the file's id: kind 100, type 31, 20 bytes.</summary>
    private static ReadOnlySpan<byte> Signature => [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20];

    public static bool Recognizes(byte[] start)
    {
        if (!IsCompressed(start))
        {
            return start.AsSpan().StartsWith(Signature);
        }

        try
        {
            using var inflater = new GZipStream(new MemoryStream(start), CompressionMode.Decompress);
            Span<byte> first = stackalloc byte[Signature.Length];
            inflater.ReadAtLeast(first, first.Length, throwOnEndOfStream: false);
            return first.SequenceEqual(Signature);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    public static FifBlock Open(BinaryFile file, CancellationToken cancellation)
    {
        ByteSource source = IsCompressed(file.ReadUpTo(0, 2)) ? Inflate(file, cancellation) : file;
        return FifBlock.Parse(source, cancellation);
    }

    private static bool IsCompressed(byte[] start) => start is [0x1F, 0x8B, ..];

    /// <summary>The length that gzip states is not trusted: the content is measured first, and then kept.</summary>
    private static MemorySource Inflate(BinaryFile file, CancellationToken cancellation)
    {
        try
        {
            byte[] content = new byte[InflatedLength(file, cancellation)];
            using GZipStream inflater = Inflater(file);
            inflater.ReadExactly(content);
            return new MemorySource(content);
        }
        catch (InvalidDataException)
        {
            throw EegException.Damaged("It is compressed with gzip, and the compressed data are damaged.");
        }
    }

    private static long InflatedLength(BinaryFile file, CancellationToken cancellation)
    {
        long most = Math.Min(Limits.MostInflatedBytes(file.Length), Limits.LongestArray);
        using GZipStream inflater = Inflater(file);
        byte[] piece = new byte[1 << 16];
        long length = 0;
        for (int count = inflater.Read(piece); count > 0; count = inflater.Read(piece))
        {
            cancellation.ThrowIfCancellationRequested();
            length += count;
            if (length > most)
            {
                throw new EegException(
                    Problem.LimitExceeded,
                    "It would inflate to over 100 times its size, or over 2 GB. If it is sound, unpack it first."
                );
            }
        }

        return length;
    }

    private static GZipStream Inflater(BinaryFile file) =>
        new(new FileStream(file.Path, FileMode.Open, FileAccess.Read, BinaryFile.Sharing), CompressionMode.Decompress);
}
