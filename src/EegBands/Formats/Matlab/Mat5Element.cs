using System.Text;

namespace EegBands;

/// <summary>
/// The unit that a level 5 MAT-file is made of: a tag with a type and a length, and then the data.
/// </summary>
/// <param name="Type">MATLAB's code for the kind of data.</param>
/// <param name="Length">The bytes of data.</param>
/// <param name="Next">Where the element after it begins.</param>
internal readonly record struct Mat5Element(uint Type, long Length, long Next)
{
    public const int TagBytes = 8;
    public const uint MatrixType = 14;
    public const uint CompressedType = 15;

    private const int SmallDataBytes = 4;
    private const uint Utf8Type = 16;
    private const uint Utf16Type = 17;
    private const uint Utf32Type = 18;

    /// <summary>MATLAB stores numbers in the smallest type that holds them, whatever their class.</summary>
    private SampleType NumberType =>
        Type switch
        {
            1 => SampleType.Int8,
            2 or Utf8Type => SampleType.UInt8,
            3 => SampleType.Int16,
            4 or Utf16Type => SampleType.UInt16,
            5 => SampleType.Int32,
            6 or Utf32Type => SampleType.UInt32,
            7 => SampleType.Float32,
            9 => SampleType.Float64,
            12 => SampleType.Int64,
            13 => SampleType.UInt64,
            _ => throw EegException.Damaged($"A variable has data of the unknown type {Type}."),
        };

    private long Count => Length / NumberType.Width();

    /// <summary>
    /// Leaves the cursor at the element's data. Up to four bytes of data share the eight of the tag; more are padded
    /// to eight.
    /// </summary>
    public static Mat5Element ReadTag(ByteCursor cursor)
    {
        uint first = cursor.UInt32();
        uint smallLength = first >> 16;
        bool isSmall = smallLength != 0;
        uint type = isSmall ? first & 0xFFFF : first;
        long length = isSmall ? Math.Min(SmallDataBytes, smallLength) : cursor.UInt32();
        cursor.Source.Require(cursor.Position, length, "variable");

        long paddedLength = isSmall ? SmallDataBytes : (length + 7) / 8 * 8;
        return new Mat5Element(type, length, cursor.Position + paddedLength);
    }

    /// <summary>Steps over an element of numbers, and tells where they lie.</summary>
    public static (StoredArray Array, long Count) LocateNumbers(ByteCursor cursor)
    {
        Mat5Element element = ReadTag(cursor);
        var array = new StoredArray(cursor.Source, cursor.Position, element.NumberType, cursor.IsBigEndian);
        cursor.Position = element.Next;
        return (array, element.Count);
    }

    /// <summary>A short list, such as flags or dimensions.</summary>
    public static long[] ReadIntegers(ByteCursor cursor)
    {
        Mat5Element element = ReadTag(cursor);
        long[] values = new long[Math.Min(element.Count, Limits.DeepestNesting)];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (long)cursor.Number(element.NumberType);
        }

        cursor.Position = element.Next;
        return values;
    }

    public static string ReadText(ByteCursor cursor)
    {
        Mat5Element element = ReadTag(cursor);
        SampleType type = element.NumberType;
        string text =
            type.Width() == 1
                ? TextDecoding.Decode(cursor.Take(element.Count))
                : string.Concat(Enumerable.Range(0, (int)element.Count).Select(_ => (char)cursor.Number(type)));
        cursor.Position = element.Next;
        return text;
    }

    /// <summary>Names that are each padded with zeros to one width.</summary>
    public static string[] ReadNames(ByteCursor cursor, int width)
    {
        Mat5Element element = ReadTag(cursor);
        byte[] bytes = cursor.Take(element.Count).ToArray();
        cursor.Position = element.Next;
        return [.. bytes.Chunk(width).Select(name => Encoding.ASCII.GetString(name).Split('\0')[0])];
    }
}
