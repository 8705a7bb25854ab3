using System.Runtime.InteropServices;
using System.Text;

namespace EegBands;

/// <summary>A value that can be written to a MAT-file of level 5. It knows its size before its bytes exist.</summary>
internal sealed class MatValue
{
    private const int TagBytes = 8;
    private const int FieldNameBytes = 32;
    private const int HeaderTextBytes = 116;

    private readonly ArrayClass _class;
    private readonly int[] _dimensions;
    private readonly long _contentBytes;
    private readonly Action<BinaryWriter> _writeContent;

    private MatValue(ArrayClass type, int[] dimensions, long contentBytes, Action<BinaryWriter> writeContent)
    {
        _class = type;
        _dimensions = dimensions;
        _contentBytes = contentBytes;
        _writeContent = writeContent;
    }

    private enum ArrayClass
    {
        Cell = 1,
        Struct = 2,
        Char = 4,
        Double = 6,
        Single = 7,
    }

    private enum DataType
    {
        Int8 = 1,
        Int32 = 5,
        UInt32 = 6,
        Single = 7,
        Double = 9,
        Matrix = 14,
        Utf16 = 17,
    }

    public static MatValue Empty { get; } = Plain(ArrayClass.Double, [0, 0], DataType.Double, []);

    public static implicit operator MatValue(double number) => Row([number]);

    /// <summary>Readers count a letter beyond the basic plane differently, so it is replaced.</summary>
    public static implicit operator MatValue(string text)
    {
        string basic = string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp ? rune : Rune.ReplacementChar));
        int[] size = [Math.Min(1, basic.Length), basic.Length];
        return Plain(ArrayClass.Char, size, DataType.Utf16, Encoding.Unicode.GetBytes(basic));
    }

    public static MatValue Row(IEnumerable<double> numbers)
    {
        double[] all = [.. numbers];
        return Plain(ArrayClass.Double, [1, all.Length], DataType.Double, MemoryMarshal.AsBytes<double>(all).ToArray());
    }

    /// <summary>Channels by samples; or, given the samples of a trial, channels by samples by trials.</summary>
    public static MatValue Samples(float[][] channels, int? trialLength, CancellationToken cancellation)
    {
        int count = channels[0].Length;
        int[] size = trialLength is { } length ? [channels.Length, length, count / length] : [channels.Length, count];
        long bytes = (long)sizeof(float) * channels.Length * count;
        return new MatValue(ArrayClass.Single, size, Element(bytes), writer =>
        {
            WriteTag(writer, DataType.Single, bytes);
            float[] frame = new float[channels.Length];
            for (int t = 0; t < count; t++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int c = 0; c < frame.Length; c++)
                {
                    frame[c] = channels[c][t];
                }

                writer.Write(MemoryMarshal.AsBytes<float>(frame));
            }

            Pad(writer, bytes);
        });
    }

    public static MatValue Texts(IEnumerable<string> texts)
    {
        MatValue[] cells = [.. texts.Select(text => (MatValue)text)];
        return new MatValue(ArrayClass.Cell, [1, cells.Length], SizeOf(cells), writer => WriteAll(writer, cells));
    }

    public static MatValue Struct(params (string Name, MatValue Value)[] fields) =>
        Structs(
            [.. fields.Select(field => field.Name)],
            [
                [.. fields.Select(field => field.Value)],
            ]
        );

    /// <param name="names">The fields.</param>
    /// <param name="elements">Each has a value a field.</param>
    public static MatValue Structs(string[] names, IEnumerable<MatValue[]> elements)
    {
        MatValue[] values = [.. elements.SelectMany(element => element)];
        byte[] packed = Encoding.ASCII.GetBytes(
            string.Concat(names.Select(name => name.PadRight(FieldNameBytes, '\0')))
        );
        long bytes = TagBytes + Element(packed.Length) + SizeOf(values);
        return new MatValue(ArrayClass.Struct, [1, values.Length / names.Length], bytes, writer =>
        {
            // MATLAB wants the length of the names in the short form of an element.
            writer.Write((short)DataType.Int32);
            writer.Write((short)sizeof(int));
            writer.Write(FieldNameBytes);
            WriteElement(writer, DataType.Int8, packed);
            WriteAll(writer, values);
        });
    }

    public static void WriteFile(Stream stream, params (string Name, MatValue Value)[] variables)
    {
        if (variables.Any(variable => variable.Value.Size(variable.Name) > int.MaxValue))
        {
            throw new EegException(
                Problem.LimitExceeded,
                "A MAT-file holds at most 2 GB of samples. Write .bdf, or fewer channels, or a lower rate."
            );
        }

        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by EegBands".PadRight(HeaderTextBytes)));
        writer.Write(0L);
        writer.Write((short)0x0100);
        writer.Write("IM"u8);
        foreach ((string name, MatValue value) in variables)
        {
            value.Write(writer, name);
        }
    }

    private static MatValue Plain(ArrayClass type, int[] dimensions, DataType stored, byte[] bytes) =>
        new(type, dimensions, Element(bytes.Length), writer => WriteElement(writer, stored, bytes));

    /// <summary>With its tag, and padded to a multiple of eight.</summary>
    private static long Element(long bytes) => TagBytes + bytes + (-bytes & 7);

    private static long SizeOf(MatValue[] values) => values.Sum(value => TagBytes + value.Size(""));

    private static void Pad(BinaryWriter writer, long bytes) => writer.Write(new byte[-bytes & 7]);

    private static void WriteTag(BinaryWriter writer, DataType type, long bytes)
    {
        writer.Write((int)type);
        writer.Write((int)bytes);
    }

    private static void WriteElement(BinaryWriter writer, DataType type, ReadOnlySpan<byte> bytes)
    {
        WriteTag(writer, type, bytes.Length);
        writer.Write(bytes);
        Pad(writer, bytes.Length);
    }

    private static void WriteAll(BinaryWriter writer, MatValue[] values) =>
        Array.ForEach(values, value => value.Write(writer, ""));

    private long Size(string name) =>
        Element(2 * sizeof(int)) + Element(sizeof(int) * _dimensions.Length) + Element(name.Length) + _contentBytes;

    private void Write(BinaryWriter writer, string name)
    {
        WriteTag(writer, DataType.Matrix, Size(name));
        WriteElement(writer, DataType.UInt32, MemoryMarshal.AsBytes<int>([(int)_class, 0]));
        WriteElement(writer, DataType.Int32, MemoryMarshal.AsBytes<int>(_dimensions));
        WriteElement(writer, DataType.Int8, Encoding.ASCII.GetBytes(name));
        _writeContent(writer);
    }
}
