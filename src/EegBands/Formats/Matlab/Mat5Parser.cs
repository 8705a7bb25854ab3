using System.IO.Compression;
using System.Text;

namespace EegBands;

/// <summary>MAT-files of level 5, which MATLAB's -v6 and -v7 write. Numbers stay in the file until they are asked for.</summary>
internal sealed class Mat5Parser(ImportSession session)
{
    private const int HeaderBytes = 128;
    private const uint MatrixType = 14;
    private const uint CompressedType = 15;
    private const uint ComplexFlag = 0x800;

    private long _inflatable = Limits.MostInflatedBytes(session.File.Length);

    /// <summary>The variables, as the fields of a struct.</summary>
    public MatNode Parse()
    {
        var cursor = new ByteCursor(
            session.File,
            HeaderBytes,
            isBigEndian: session.File.Read(126, 2, "header")[0] == 'M'
        );
        Dictionary<string, MatNode> variables = [];
        while (cursor.Remaining >= 8)
        {
            (uint type, long length, long next) = Tag(cursor);
            next = type == CompressedType ? cursor.Position + length : next;
            if (type is MatrixType or CompressedType)
            {
                ByteCursor content = type == CompressedType ? Inflate(cursor, length) : cursor;
                (string name, MatNode value) = Matrix(content, type == CompressedType ? content.Remaining : length, 0);
                variables[name] = value;
            }

            cursor.Position = next;
        }

        variables.Remove("");
        return MatNode.Struct(variables);
    }

    /// <summary>Leaves the cursor at the element's data. Up to four bytes of data share the eight of the tag; more are padded to eight.</summary>
    private static (uint Type, long Length, long Next) Tag(ByteCursor cursor)
    {
        uint first = cursor.UInt32();
        bool isSmall = first >> 16 != 0;
        (uint type, long length) = isSmall ? (first & 0xFFFF, Math.Min(4, first >> 16)) : (first, cursor.UInt32());
        cursor.Source.Require(cursor.Position, length, "variable");
        return (type, length, cursor.Position + (isSmall ? 4 : (length + 7) / 8 * 8));
    }

    /// <summary>MATLAB stores numbers in the smallest type that holds them, whatever their class.</summary>
    private static (StoredArray Array, long Count) Array(ByteCursor cursor)
    {
        (uint code, long length, long next) = Tag(cursor);
        var array = new StoredArray(
            cursor.Source,
            cursor.Position,
            code switch
            {
                1 => SampleType.Int8,
                2 or 16 => SampleType.UInt8,
                3 => SampleType.Int16,
                4 or 17 => SampleType.UInt16,
                5 => SampleType.Int32,
                6 or 18 => SampleType.UInt32,
                7 => SampleType.Float32,
                9 => SampleType.Float64,
                12 => SampleType.Int64,
                13 => SampleType.UInt64,
                _ => throw EegException.Damaged($"A variable has data of the unknown type {code}."),
            },
            cursor.IsBigEndian
        );
        cursor.Position = next;
        return (array, length / array.Type.Width());
    }

    private static T Read<T>(ByteCursor cursor, Func<SampleType, long, T> read)
    {
        (StoredArray array, long count) = Array(cursor);
        long next = cursor.Position;
        cursor.Position = array.Offset;
        T value = read(array.Type, count);
        cursor.Position = next;
        return value;
    }

    private static long[] Integers(ByteCursor cursor) =>
        Read<long[]>(cursor, (type, count) =>
            [.. Enumerable.Range(0, (int)Math.Min(count, Limits.DeepestNesting)).Select(_ => (long)cursor.Number(type))]
        );

    private static string Text(ByteCursor cursor) =>
        Read(cursor, (type, count) =>
            type.Width() == 1
                ? TextDecoding.Decode(cursor.Take(count))
                : string.Concat(Enumerable.Range(0, (int)count).Select(_ => (char)cursor.Number(type)))
        );

    private ByteCursor Inflate(ByteCursor cursor, long length)
    {
        try
        {
            using var inflater = new ZLibStream(
                new MemoryStream(cursor.Source.Read(cursor.Position, length, "variable")),
                CompressionMode.Decompress
            );
            byte[] tag = new byte[8];
            inflater.ReadExactly(tag);
            long size = (long)SampleType.UInt32.Read(tag.AsSpan(4), cursor.IsBigEndian);
            byte[] content = GC.AllocateUninitializedArray<byte>(Limits.Spend(ref _inflatable, size));
            for (int done = 0, count; done < size; done += count)
            {
                session.Work.Cancellation.ThrowIfCancellationRequested();
                inflater.ReadExactly(content, done, count = (int)Math.Min(1 << 24, size - done));
            }

            // Reading on makes the inflater check the sum at the stream's end.
            inflater.ReadByte();
            return new ByteCursor(new MemorySource(content), 0, cursor.IsBigEndian);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw EegException.Damaged("A compressed variable is damaged or cut short.");
        }
    }

    private (string Name, MatNode Value) Matrix(ByteCursor cursor, long length, int depth)
    {
        session.Work.Cancellation.ThrowIfCancellationRequested();
        long end = cursor.Position + length;
        Limits.CheckNesting(depth);

        // Class 17 is an opaque object, such as a string or a table, and has a layout of its own.
        if (length == 0 || Integers(cursor) is not [var flags, ..] || (flags & 0xFF) == 17)
        {
            return ("", MatNode.Empty);
        }

        long[] dimensions = Integers(cursor);
        string name = Text(cursor);
        long count =
            dimensions.Length >= 2 && dimensions.All(size => size >= 0)
                ? new MatNode(dimensions).Count
                : throw EegException.Damaged($"The variable '{name}' has impossible dimensions.");
        MatNode[] Children(double number) =>
            number * 8 <= end - cursor.Position
                ? [.. Enumerable.Range(0, (int)number).Select(_ => Child(cursor, end, depth))]
                : throw EegException.Damaged($"The variable '{name}' claims more elements than it holds.");

        switch (flags & 0xFF)
        {
            case 1:
                MatNode[] cells = Children(count);
                return (name, new MatNode(dimensions) { Cell = i => cells[i] });
            case 2:
                int width = (int)Math.Clamp(Integers(cursor).FirstOrDefault(), 1, 256);
                string[] fields = Read<string[]>(cursor, (_, bytes) =>
                    [
                        .. cursor
                            .Take(bytes)
                            .ToArray()
                            .Chunk(width)
                            .Select(field => Encoding.ASCII.GetString(field).Split('\0')[0]),
                    ]
                );
                MatNode[] values = Children((double)count * fields.Length);
                return (
                    name,
                    fields.Length == 0
                        ? MatNode.Empty
                        : new MatNode(dimensions)
                        {
                            FieldNames = fields,
                            Field = (field, i) => values[(i * fields.Length) + System.Array.IndexOf(fields, field)],
                        }
                );
            case 4:
                return (name, new MatNode(dimensions) { Characters = cursor.Position < end ? Text(cursor) : "" });
            case >= 6 and <= 15 when (flags & ComplexFlag) == 0 && count > 0:
                (StoredArray array, long stored) = Array(cursor);
                return stored == count
                    ? (name, new MatNode(dimensions) { Numbers = () => array })
                    : throw EegException.Damaged(
                        $"The variable '{name}' should hold {count} numbers, and holds {stored}."
                    );
            default:
                return (name, MatNode.Empty);
        }
    }

    private MatNode Child(ByteCursor cursor, long parentEnd, int depth)
    {
        (uint type, long length, long next) = Tag(cursor);
        MatNode value =
            type == MatrixType && cursor.Position + length <= parentEnd
                ? Matrix(cursor, length, depth + 1).Value
                : throw EegException.Damaged("A cell or struct holds something that is not a value.");
        cursor.Position = next;
        return value;
    }
}
