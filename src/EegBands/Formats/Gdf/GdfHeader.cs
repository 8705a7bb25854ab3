using System.Globalization;

namespace EegBands;

internal sealed record GdfSignal(EdfSignal Fields, SampleType Type);

/// <summary>The header of GDF 1 and 2 (Schlögl, "GDF: a general data format for biosignals"), with the event names of its third part.</summary>
internal sealed record GdfHeader(
    double Version,
    long Bytes,
    long RecordCount,
    double RecordDuration,
    GdfSignal[] Signals,
    string Patient,
    string[] EventNames
)
{
    private const int Block = 256;
    private const int VoltCode = 4256;

    public static bool Recognizes(byte[] start) =>
        start is [(byte)'G', (byte)'D', (byte)'F', (byte)' ', >= (byte)'0' and <= (byte)'9', (byte)'.', ..];

    public static GdfHeader Read(ByteSource file)
    {
        byte[] main = file.Read(0, Block, "header");
        double Number(int at, SampleType type) => type.Read(main.AsSpan(at));
        if (!double.TryParse(main.AsSpan(4, 4), CultureInfo.InvariantCulture, out double version))
        {
            throw EegException.Damaged("The header's GDF version is not a number.");
        }

        bool isOld = version < 1.9;
        int count = Limits.CheckChannels((long)Number(252, isOld ? SampleType.UInt32 : SampleType.UInt16));
        double bytes = isOld ? Number(184, SampleType.Int64) : Block * Number(184, SampleType.UInt16);
        double duration =
            version < 2.21
                ? Number(244, SampleType.UInt32) / Number(248, SampleType.UInt32)
                : Number(244, SampleType.Float64);
        file.Require(0, bytes, "header");
        if (bytes < Block * (count + 1) || !(duration > 0 && double.IsFinite(duration)))
        {
            throw EegException.Damaged(
                Invariant(
                    $"The header cannot be right: {bytes} bytes for {count} signals, and records of {duration} s."
                )
            );
        }

        byte[] block = file.Read(Block, count * Block, "signal header");
        GdfSignal[] signals = [.. Enumerable.Range(0, count).Select(i => ReadSignal(block, count, i, isOld))];
        string[] names = isOld
            ? []
            : ReadEventNames(file.Read(Block * (count + 1), (long)bytes - (Block * (count + 1)), "third header"));
        return new GdfHeader(
            version,
            (long)bytes,
            (long)Number(236, SampleType.Int64),
            duration,
            signals,
            TextDecoding.Field(main.AsSpan(8, 66)),
            names
        );
    }

    private static GdfSignal ReadSignal(byte[] block, int count, int index, bool isOld)
    {
        string Text(int at, int width) => TextDecoding.Field(block.AsSpan((at * count) + (index * width), width));
        double Number(int at, SampleType type) => type.Read(block.AsSpan((at * count) + (index * type.Width())));
        SampleType digital = isOld ? SampleType.Int64 : SampleType.Float64;

        // Version 2 codes a unit as a base and a decimal prefix, and that wins over its text.
        string unit = isOld
            ? Text(96, 8)
            : (Number(102, SampleType.UInt16) - VoltCode) switch
            {
                0 => "V",
                18 => "mV",
                19 => "uV",
                20 => "nV",
                _ => Text(96, 6),
            };
        var fields = new EdfSignal(
            Text(0, 16),
            unit,
            Number(104, SampleType.Float64),
            Number(112, SampleType.Float64),
            Number(120, digital),
            Number(128, digital),
            Limits.CheckArray((long)Number(216, SampleType.UInt32), "data record")
        );
        return new GdfSignal(
            fields with
            {
                Transducer = Text(16, 80),
            },
            Number(220, SampleType.UInt32) switch
            {
                1 or 255 + 8 => SampleType.Int8,
                0 or 2 or 511 + 8 => SampleType.UInt8,
                3 or 255 + 16 => SampleType.Int16,
                4 or 511 + 16 => SampleType.UInt16,
                255 + 24 => SampleType.Int24,
                511 + 24 => SampleType.UInt24,
                5 or 255 + 32 => SampleType.Int32,
                6 or 511 + 32 => SampleType.UInt32,
                7 => SampleType.Int64,
                8 => SampleType.UInt64,
                16 => SampleType.Float32,
                17 => SampleType.Float64,
                18 => SampleType.Float128,
                var other => throw EegException.Damaged(
                    $"Signal {index + 1} has the sample type {other}, which is not a whole number of bytes, or not GDF's."
                ),
            }
        );
    }

    /// <summary>Entries are a tag, a 24-bit length and a value. Tag 1 lists the names of the codes from 1 up.</summary>
    private static string[] ReadEventNames(ReadOnlySpan<byte> entries)
    {
        for (int length; entries.Length >= 4 && entries[0] != 0; entries = entries[(4 + length)..])
        {
            length = Math.Min(entries.Length - 4, SampleDecoder.UInt24(entries[1..]));
            if (entries[0] == 1)
            {
                return
                [
                    .. TextDecoding
                        .Decode(entries.Slice(4, length))
                        .TrimStart('\0')
                        .Split('\0')
                        .TakeWhile(name => name.Length > 0),
                ];
            }
        }

        return [];
    }
}
