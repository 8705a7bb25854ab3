using System.Buffers.Binary;
using System.IO.Compression;

namespace EegBands;

/// <summary>OxyPlot stores its bitmaps uncompressed, which would make each scalp map 140 kB of a page.</summary>
internal static class Png
{
    private const string DataUri = "data:image/png;base64,";
    private const int SignatureBytes = 8;
    private const int FieldBytes = 4;
    private const int ZlibHeaderBytes = 2;

    /// <summary>The same image with its one data chunk deflated. Any other address is returned as it is.</summary>
    public static string Compress(string address)
    {
        if (!address.StartsWith(DataUri, StringComparison.Ordinal))
        {
            return address;
        }

        // A chunk is its data's length, its type, its data, and a checksum of the last two.
        ReadOnlySpan<byte> png = Convert.FromBase64String(address[DataUri.Length..]);
        int start = SignatureBytes;
        while (!png[(start + FieldBytes)..].StartsWith("IDAT"u8))
        {
            start += (3 * FieldBytes) + BinaryPrimitives.ReadInt32BigEndian(png[start..]);
        }

        int length = BinaryPrimitives.ReadInt32BigEndian(png[start..]);
        byte[] data = Deflate(png.Slice(start + (2 * FieldBytes), length));
        byte[] chunk = [.. "IDAT"u8, .. data];
        ReadOnlySpan<byte> rest = png[(start + (3 * FieldBytes) + length)..];
        byte[] smaller = [.. png[..start], .. Field((uint)data.Length), .. chunk, .. Field(Crc32(chunk)), .. rest];
        return DataUri + Convert.ToBase64String(smaller);
    }

    private static byte[] Deflate(ReadOnlySpan<byte> stored)
    {
        using var source = new MemoryStream(stored[ZlibHeaderBytes..].ToArray());
        using var pixels = new DeflateStream(source, CompressionMode.Decompress);
        using var target = new MemoryStream();
        using (var packer = new ZLibStream(target, CompressionLevel.Optimal))
        {
            pixels.CopyTo(packer);
        }

        return target.ToArray();
    }

    private static byte[] Field(uint value)
    {
        byte[] bytes = new byte[FieldBytes];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc32(byte[] bytes)
    {
        const uint Polynomial = 0xEDB88320;
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }
        }

        return ~crc;
    }
}
