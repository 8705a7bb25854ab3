using System.IO.Compression;

namespace EegBands;

/// <summary>
/// MAT-files of level 5, which MATLAB's -v6 and -v7 write. Numbers stay in the file until they are asked for.
/// </summary>
internal sealed class Mat5Parser(ImportSession session)
{
    // A matrix's flags hold its class in their lowest byte.
    private const int ClassMask = 0xFF;
    private const int ComplexFlag = 0x800;

    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int CharClass = 4;
    private const int FirstNumericClass = 6;
    private const int LastNumericClass = 15;
    private const int OpaqueClass = 17;

    private const int LongestFieldName = 256;
    private const int BytesBetweenCancellationChecks = 1 << 24;

    private long _inflatable = Limits.MostInflatedBytes(session.File.Length);

    /// <summary>The variables, as the fields of a struct.</summary>
    public MatNode Parse()
    {
        bool isBigEndian = session.File.Read(MatlabReader.ByteOrderAt, 2, "header")[0] == 'M';
        var cursor = new ByteCursor(session.File, MatlabReader.HeaderBytes, isBigEndian);
        Dictionary<string, MatNode> variables = [];
        while (cursor.Remaining >= Mat5Element.TagBytes)
        {
            Mat5Element element = Mat5Element.ReadTag(cursor);
            if (element.Type == Mat5Element.CompressedType)
            {
                ByteCursor content = Inflate(cursor, element.Length);
                AddVariable(content, content.Remaining);

                // Unlike any other element, it is not padded.
                cursor.Position += element.Length;
                continue;
            }

            if (element.Type == Mat5Element.MatrixType)
            {
                AddVariable(cursor, element.Length);
            }

            cursor.Position = element.Next;
        }

        variables.Remove("");
        return MatNode.Struct(variables);

        void AddVariable(ByteCursor content, long length)
        {
            (string name, MatNode value) = ReadMatrix(content, length, depth: 0);
            variables[name] = value;
        }
    }

    /// <summary>The data of the element that is compressed at the cursor, which does not move.</summary>
    private ByteCursor Inflate(ByteCursor cursor, long length)
    {
        try
        {
            byte[] compressed = cursor.Source.Read(cursor.Position, length, "variable");
            using var inflater = new ZLibStream(new MemoryStream(compressed), CompressionMode.Decompress);
            byte[] tag = new byte[Mat5Element.TagBytes];
            inflater.ReadExactly(tag);
            long size = (long)SampleType.UInt32.Read(tag.AsSpan(sizeof(uint)), cursor.IsBigEndian);

            byte[] content = GC.AllocateUninitializedArray<byte>(Limits.Spend(ref _inflatable, size));
            Span<byte> rest = content;
            while (!rest.IsEmpty)
            {
                session.Work.Cancellation.ThrowIfCancellationRequested();
                int count = Math.Min(BytesBetweenCancellationChecks, rest.Length);
                inflater.ReadExactly(rest[..count]);
                rest = rest[count..];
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

    private (string Name, MatNode Value) ReadMatrix(ByteCursor cursor, long length, int depth)
    {
        session.Work.Cancellation.ThrowIfCancellationRequested();
        Limits.CheckNesting(depth);
        long end = cursor.Position + length;
        long[] flags = length == 0 ? [] : Mat5Element.ReadIntegers(cursor);

        // An opaque object, such as a string or a table, has a layout of its own.
        if (flags.Length == 0 || (flags[0] & ClassMask) == OpaqueClass)
        {
            return ("", MatNode.Empty);
        }

        long[] dimensions = Mat5Element.ReadIntegers(cursor);
        string name = Mat5Element.ReadText(cursor);
        if (dimensions.Length < 2 || dimensions.Any(size => size < 0))
        {
            throw EegException.Damaged($"The variable '{name}' has impossible dimensions.");
        }

        var matrix = new MatrixHeader(name, dimensions, end, depth);
        bool isReal = (flags[0] & ComplexFlag) == 0;
        MatNode value = (flags[0] & ClassMask) switch
        {
            CellClass => ReadCells(cursor, matrix),
            StructClass => ReadStructs(cursor, matrix),
            CharClass => ReadCharacters(cursor, matrix),
            >= FirstNumericClass and <= LastNumericClass when isReal && matrix.Count > 0 => ReadNumbers(cursor, matrix),
            _ => MatNode.Empty,
        };
        return (name, value);
    }

    private MatNode ReadCells(ByteCursor cursor, MatrixHeader matrix)
    {
        MatNode[] cells = ReadChildren(cursor, matrix, matrix.Count);
        return new MatNode(matrix.Dimensions) { Cell = i => cells[i] };
    }

    /// <summary>The names of the fields, and then all the fields of each element in turn.</summary>
    private MatNode ReadStructs(ByteCursor cursor, MatrixHeader matrix)
    {
        int nameWidth = (int)Math.Clamp(Mat5Element.ReadIntegers(cursor).FirstOrDefault(), 1, LongestFieldName);
        string[] fields = Mat5Element.ReadNames(cursor, nameWidth);
        MatNode[] values = ReadChildren(cursor, matrix, (double)matrix.Count * fields.Length);
        if (fields.Length == 0)
        {
            return MatNode.Empty;
        }

        return new MatNode(matrix.Dimensions)
        {
            FieldNames = fields,
            Field = (field, i) => values[(i * fields.Length) + Array.IndexOf(fields, field)],
        };
    }

    private static MatNode ReadCharacters(ByteCursor cursor, MatrixHeader matrix) =>
        new(matrix.Dimensions) { Characters = cursor.Position < matrix.End ? Mat5Element.ReadText(cursor) : "" };

    private static MatNode ReadNumbers(ByteCursor cursor, MatrixHeader matrix)
    {
        (StoredArray array, long stored) = Mat5Element.LocateNumbers(cursor);
        if (stored != matrix.Count)
        {
            throw EegException.Damaged(
                $"The variable '{matrix.Name}' should hold {matrix.Count} numbers, and holds {stored}."
            );
        }

        return new MatNode(matrix.Dimensions) { Numbers = () => array };
    }

    private MatNode[] ReadChildren(ByteCursor cursor, MatrixHeader parent, double count)
    {
        if (count * Mat5Element.TagBytes > parent.End - cursor.Position)
        {
            throw EegException.Damaged($"The variable '{parent.Name}' claims more elements than it holds.");
        }

        var children = new MatNode[(int)count];
        for (int i = 0; i < children.Length; i++)
        {
            Mat5Element element = Mat5Element.ReadTag(cursor);
            if (element.Type != Mat5Element.MatrixType || cursor.Position + element.Length > parent.End)
            {
                throw EegException.Damaged("A cell or struct holds something that is not a value.");
            }

            children[i] = ReadMatrix(cursor, element.Length, parent.Depth + 1).Value;
            cursor.Position = element.Next;
        }

        return children;
    }

    private readonly record struct MatrixHeader(string Name, long[] Dimensions, long End, int Depth)
    {
        public long Count => MatNode.CountOf(Dimensions);
    }
}
