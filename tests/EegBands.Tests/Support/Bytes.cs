using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace EegBands.Tests;

/// <summary>
/// Small files of the binary formats, written from their specifications and apart from the product's code.
/// </summary>
internal static class Bytes
{
    public static byte[] Of<T>(params T[] values)
        where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static byte[] Text(string text, int width = 0) =>
        [.. Encoding.UTF8.GetBytes(text), .. new byte[Math.Max(0, width - text.Length)]];

    /// <summary>A signal's digital range is ±100, and its physical one ±50 mV.</summary>
    public static byte[] Gdf(
        string version,
        int records,
        (string Label, int Type, int PerRecord)[] signals,
        byte[] data,
        byte[] events,
        byte[]? third = null
    )
    {
        bool old = version[0] == '1';
        int blocks = 1 + signals.Length + (third is null ? 0 : 1);
        byte[] Each(Func<(string Label, int Type, int PerRecord), byte[]> field) => [.. signals.SelectMany(field)];
        return
        [
            .. Text($"GDF {version}P9 X", 184),
            .. Of(old ? 256L * blocks : blocks),
            .. new byte[44],
            .. Of((long)records),
            .. version == "2.51" ? Of(1.0) : Of(1, 1),
            .. Of(signals.Length),
            .. Each(signal => Text(signal.Label, 16)),
            .. Each(_ => new byte[80]),
            .. old ? Each(_ => Text("mV", 8)) : [.. Each(_ => new byte[6]), .. Each(_ => Of((short)4274))],
            .. Each(_ => Of(-50.0)),
            .. Each(_ => Of(50.0)),
            .. Each(_ => old ? Of(-100L) : Of(-100.0)),
            .. Each(_ => old ? Of(100L) : Of(100.0)),
            .. Each(_ => new byte[80]),
            .. Each(signal => Of(signal.PerRecord)),
            .. Each(signal => Of(signal.Type)),
            .. Each(_ => new byte[32]),
            .. third is null ? [] : third.Concat(new byte[256 - third.Length]),
            .. data,
            .. events,
        ];
    }

    public static byte[] GdfEvents(bool old, int rate, params (int Position, int Code, int Length)[] events)
    {
        bool timed = events.Any(item => item.Length > 0);
        return
        [
            (byte)(timed ? 3 : 1),
            .. Of(old ? rate : events.Length)[..3],
            .. old ? Of(events.Length) : Of((float)rate),
            .. Of([.. events.Select(item => item.Position)]),
            .. Of([.. events.Select(item => (ushort)item.Code)]),
            .. timed
                ? [.. new byte[2 * events.Length], .. Of([.. events.Select(item => item.Length)])]
                : Array.Empty<byte>(),
        ];
    }

    /// <summary>
    /// Values are text, a number, <see cref="MatArray"/>, an object[] for a cell, or dictionaries for a struct.
    /// </summary>
    public static byte[] Mat(bool compressed, params (string Name, object Value)[] variables) =>
        [
            .. Text("MATLAB 5.0 MAT-file", 124),
            0,
            1,
            .. "IM"u8,
            .. variables
                .Select(variable => MatValue(variable.Name, variable.Value))
                .SelectMany(element => compressed ? Deflated(element) : element),
        ];

    public static Dictionary<string, object> Struct(params (string Name, object Value)[] fields) =>
        fields.ToDictionary(field => field.Name, field => field.Value);

    public static byte[] Xdf(params byte[][] chunks) => [.. "XDF:"u8, .. chunks.SelectMany(chunk => chunk)];

    public static byte[] XdfChunk(int tag, int stream, byte[] content) =>
        [4, .. Of(content.Length + 6), .. Of((short)tag), .. Of(stream), .. content];

    public static byte[] XdfHeader(
        int stream,
        string name,
        string type,
        int channels,
        int rate,
        string format,
        string more = ""
    ) =>
        XdfChunk(
            2,
            stream,
            Text(
                $"<info><name>{name}</name><type>{type}</type><channel_count>{channels}</channel_count><nominal_srate>{rate}</nominal_srate>"
                    + $"<channel_format>{format}</channel_format>{more}</info>"
            )
        );

    public static byte[] XdfSamples(int stream, params (double? Time, byte[] Values)[] samples) =>
        XdfChunk(
            3,
            stream,
            [
                4,
                .. Of(samples.Length),
                .. samples.SelectMany(sample =>
                    (byte[])[.. sample.Time is { } time ? [8, .. Of(time)] : new byte[1], .. sample.Values]
                ),
            ]
        );

    private static byte[] Element(int type, byte[] data) =>
        data.Length is > 0 and <= 4
            ? [.. Of((data.Length << 16) | type), .. data, .. new byte[4 - data.Length]]
            : [.. Of(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] MatValue(string name, object value)
    {
        byte[] Matrix(int kind, int[] size, byte[] content) =>
            Element(14, [.. Element(6, Of(kind, 0)), .. Element(5, Of(size)), .. Element(1, Text(name)), .. content]);
        return value switch
        {
            string text => Matrix(4, [1, text.Length], Element(4, Encoding.Unicode.GetBytes(text))),
            MatArray { Values: var numbers } array => Matrix(
                6,
                array.Size,
                numbers.All(x => x == (short)x)
                    ? Element(3, Of([.. numbers.Select(x => (short)x)]))
                    : Element(9, Of(numbers))
            ),
            Dictionary<string, object> one => MatValue(name, new[] { one }),
            Dictionary<string, object>[] structs => Matrix(
                2,
                [1, structs.Length],
                [
                    .. Element(5, Of(32)),
                    .. Element(1, [.. structs[0].Keys.SelectMany(key => Text(key, 32))]),
                    .. structs.SelectMany(fields => fields.Values).SelectMany(field => MatValue("", field)),
                ]
            ),
            object[] cells => Matrix(1, [1, cells.Length], [.. cells.SelectMany(cell => MatValue("", cell))]),
            _ => MatValue(
                name,
                new MatArray([1, 1], [Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture)])
            ),
        };
    }

    private static byte[] Deflated(byte[] element)
    {
        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            deflater.Write(element);
        }

        return [.. Of(15, (int)packed.Length), .. packed.ToArray()];
    }
}

/// <summary>Numbers in MATLAB's order, column by column.</summary>
internal sealed record MatArray(int[] Size, double[] Values)
{
    public static MatArray Row(params double[] values) => new([1, values.Length], values);

    /// <summary>Holds 0, 1, 2 and so on.</summary>
    public static MatArray Counting(params int[] size) =>
        new(size, [.. Enumerable.Range(0, size.Aggregate((a, b) => a * b)).Select(i => (double)i)]);
}
