using System.IO.Compression;

namespace EegBands.Tests;

/// <summary>Small FIF files, written apart from the product's code.</summary>
internal static class FifBytes
{
    public static byte[] Big<T>(params T[] values)
        where T : unmanaged => [.. values.SelectMany(value => Enumerable.Reverse(Bytes.Of(value)))];

    public static byte[] Tag(int kind, int type, byte[] data) => [.. Big(kind, type, data.Length, 0), .. data];

    public static byte[] Integers(int kind, params int[] values) => Tag(kind, 3, Big(values));

    public static byte[] Floats(int kind, params float[] values) => Tag(kind, 4, Big(values));

    public static byte[] Text(int kind, string text) => Tag(kind, 10, Bytes.Text(text));

    public static byte[] Block(int kind, params byte[][] content) =>
        [.. Integers(104, kind), .. content.SelectMany(tag => tag), .. Integers(105, kind)];

    public static byte[] File(byte[] content) => [.. Tag(100, 31, new byte[20]), .. content];

    /// <summary>In volts, of which a stored count is 2 millionths unless the calibration says otherwise.</summary>
    public static byte[] Channel(string name, int kind = 2, float calibration = 1e-6f, int exponent = 0) =>
        Tag(
            203,
            30,
            [
                .. Big(1, 1, kind),
                .. Big(2, calibration),
                .. new byte[52],
                .. Big(107, exponent),
                .. Bytes.Text(name, 16),
            ]
        );

    /// <summary>At 10 Hz.</summary>
    public static byte[] Info(byte[][] channels, params byte[][] more) =>
        Block(101, [Integers(200, channels.Length), Floats(201, 10), .. channels, .. more]);

    public static byte[] Raw(byte[] info, params byte[][] data) => File(Block(100, info, Block(102, data)));

    public static byte[] Events(string names, params int[] numbers) =>
        File(Block(361, Integers(3561, numbers), Text(206, names)));

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var deflater = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            deflater.Write(content);
        }

        return packed.ToArray();
    }
}
