namespace EegBands;

/// <summary>One signal's header. GDF keeps EDF's fields in their places, but its numbers are binary.</summary>
internal sealed record GdfSignal(EdfSignal Fields, SampleType Type)
{
    // A unit's code is that of its base plus that of its decimal prefix.
    private const int Volt = 4256;
    private const int Milli = 18;
    private const int Micro = 19;
    private const int Nano = 20;

    // An integer type's code may also be one of these plus its number of bits.
    private const int Signed = 255;
    private const int Unsigned = 511;

    private static readonly EdfField UnitText = new(96, 6);
    private static readonly EdfField UnitCode = new(102, 2);
    private static readonly EdfField SamplesPerRecord = new(216, 4);
    private static readonly EdfField TypeCode = new(220, 4);

    public static GdfSignal Read(byte[] signalBlocks, int index, bool isVersion1)
    {
        string Text(EdfField field) => field.Text(signalBlocks, index);
        double Number(EdfField field, SampleType type) => type.Read(field.Bytes(signalBlocks, index));

        // Version 2 has a code for the unit, which wins over its text.
        string unit = isVersion1
            ? Text(EdfField.Unit)
            : VoltageOf(Number(UnitCode, SampleType.UInt16)) ?? Text(UnitText);
        SampleType digital = isVersion1 ? SampleType.Int64 : SampleType.Float64;
        var fields = new EdfSignal(
            Text(EdfField.Label),
            unit,
            Number(EdfField.PhysicalMin, SampleType.Float64),
            Number(EdfField.PhysicalMax, SampleType.Float64),
            Number(EdfField.DigitalMin, digital),
            Number(EdfField.DigitalMax, digital),
            Limits.CheckArray((long)Number(SamplesPerRecord, SampleType.UInt32), "data record")
        )
        {
            Transducer = Text(EdfField.Transducer),
            Prefiltering = isVersion1 ? Text(EdfField.Prefiltering) : FiltersOf(signalBlocks, index),
        };
        return new GdfSignal(fields, TypeOf(Number(TypeCode, SampleType.UInt32), index));
    }

    /// <summary>Version 2 has them as numbers. One that is not positive stands for none, or for unknown.</summary>
    private static string FiltersOf(byte[] signalBlocks, int index)
    {
        (string Kind, EdfField Field)[] filters = [("HP", new(208, 4)), ("LP", new(204, 4)), ("N", new(212, 4))];
        IEnumerable<string> stated =
            from filter in filters
            let hertz = SampleType.Float32.Read(filter.Field.Bytes(signalBlocks, index))
            where hertz is > 0.001 and < Limits.HighestRate
            select Invariant($"{filter.Kind}:{hertz:0.###}Hz");
        return string.Join(' ', stated);
    }

    private static string? VoltageOf(double code) =>
        code switch
        {
            Volt => "V",
            Volt + Milli => "mV",
            Volt + Micro => "uV",
            Volt + Nano => "nV",
            _ => null,
        };

    private static SampleType TypeOf(double code, int index) =>
        code switch
        {
            1 or Signed + 8 => SampleType.Int8,
            0 or 2 or Unsigned + 8 => SampleType.UInt8,
            3 or Signed + 16 => SampleType.Int16,
            4 or Unsigned + 16 => SampleType.UInt16,
            Signed + 24 => SampleType.Int24,
            Unsigned + 24 => SampleType.UInt24,
            5 or Signed + 32 => SampleType.Int32,
            6 or Unsigned + 32 => SampleType.UInt32,
            7 => SampleType.Int64,
            8 => SampleType.UInt64,
            16 => SampleType.Float32,
            17 => SampleType.Float64,
            18 => SampleType.Float128,
            _ => throw EegException.Damaged(
                $"Signal {index + 1} has the sample type {code}, which is not a whole number of bytes, or not GDF's."
            ),
        };
}
