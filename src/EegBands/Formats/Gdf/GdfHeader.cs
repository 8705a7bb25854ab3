using System.Globalization;

namespace EegBands;

/// <summary>
/// The header of GDF 1 and 2 (Schlögl, "GDF: a general data format for biosignals"), with the event names of its third
/// part.
/// </summary>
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
    private const int Block = EdfHeader.BlockBytes;
    private const double FirstWithVersion2Layout = 1.9;
    private const double FirstWithFloatDuration = 2.21;

    // The other fields of the main block that are read are in EDF's places.
    private static readonly EdfField VersionField = new(4, 4);
    private static readonly EdfField PatientField = new(8, 66);

    /// <summary>The patient field starts with a code, which is X if it is not known.</summary>
    public string Subject
    {
        get
        {
            string code = Patient.Split(' ')[0];
            return code == "X" ? "" : code;
        }
    }

    public static bool Recognizes(byte[] start) =>
        start is [(byte)'G', (byte)'D', (byte)'F', (byte)' ', >= (byte)'0' and <= (byte)'9', (byte)'.', ..];

    public static GdfHeader Read(ByteSource file)
    {
        byte[] main = file.Read(0, Block, "header");
        double Number(EdfField field, SampleType type) => type.Read(main.AsSpan(field.Offset));
        double version = ReadVersion(main);
        bool isVersion1 = version < FirstWithVersion2Layout;
        SampleType countType = isVersion1 ? SampleType.UInt32 : SampleType.UInt16;
        int count = Limits.CheckChannels((long)Number(EdfField.SignalCount, countType));
        double bytes = isVersion1
            ? Number(EdfField.HeaderBytes, SampleType.Int64)
            : Block * Number(EdfField.HeaderBytes, SampleType.UInt16);
        double duration = ReadDuration(main.AsSpan(EdfField.RecordDuration.Offset), version);

        file.Require(0, bytes, "header");
        int thirdPart = Block * (count + 1);
        if (bytes < thirdPart || !(duration > 0 && double.IsFinite(duration)))
        {
            throw EegException.Damaged(
                "The header cannot be right: "
                    + Invariant($"{bytes} bytes for {count} signals, and records of {duration} s.")
            );
        }

        byte[] signalBlocks = file.Read(Block, count * Block, "signal header");
        GdfSignal[] signals = [.. Enumerable.Range(0, count).Select(i => GdfSignal.Read(signalBlocks, i, isVersion1))];
        string[] names = isVersion1
            ? []
            : ReadEventNames(file.Read(thirdPart, (long)bytes - thirdPart, "third header"));
        long records = (long)Number(EdfField.RecordCount, SampleType.Int64);
        return new GdfHeader(version, (long)bytes, records, duration, signals, PatientField.Text(main), names);
    }

    private static double ReadVersion(byte[] main)
    {
        ReadOnlySpan<byte> text = main.AsSpan(VersionField.Offset, VersionField.Width);
        if (!double.TryParse(text, CultureInfo.InvariantCulture, out double version))
        {
            throw EegException.Damaged("The header's GDF version is not a number.");
        }

        return version;
    }

    /// <summary>Earlier versions give a numerator and a denominator.</summary>
    private static double ReadDuration(ReadOnlySpan<byte> field, double version) =>
        version < FirstWithFloatDuration
            ? SampleType.UInt32.Read(field) / SampleType.UInt32.Read(field[4..])
            : SampleType.Float64.Read(field);

    /// <summary>Entries are a tag, a 24-bit length and a value. One lists the names of the codes from 1 up.</summary>
    private static string[] ReadEventNames(ReadOnlySpan<byte> entries)
    {
        const int EndTag = 0;
        const int EventNamesTag = 1;
        const int ValueOffset = 4;
        while (entries.Length >= ValueOffset && entries[0] != EndTag)
        {
            int length = Math.Min(entries.Length - ValueOffset, SampleDecoder.UInt24(entries[1..]));
            if (entries[0] == EventNamesTag)
            {
                string names = TextDecoding.Decode(entries.Slice(ValueOffset, length));
                return [.. names.TrimStart('\0').Split('\0').TakeWhile(name => name.Length > 0)];
            }

            entries = entries[(ValueOffset + length)..];
        }

        return [];
    }
}
