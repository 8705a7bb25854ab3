namespace EegBands;

/// <summary>One value or array of a FIF file, which is read only when asked for. Numbers are big-endian.</summary>
internal sealed record FifTag(ByteSource Source, FifTagKind Kind, int Type, long Offset, int Size)
{
    public SampleType NumberType =>
        Type switch
        {
            1 => SampleType.UInt8,
            2 or 16 => SampleType.Int16,
            3 => SampleType.Int32,
            4 => SampleType.Float32,
            5 => SampleType.Float64,
            7 => SampleType.UInt16,
            8 => SampleType.UInt32,
            20 or 21 => throw new EegException(
                Problem.UnknownFormat,
                "It holds complex numbers, such as a Hilbert transform gives. Save the real signal instead."
            ),
            _ => throw EegException.Damaged($"Its tag {(int)Kind} has type {Type}, where numbers should be."),
        };

    public byte[] Bytes() => Source.Read(Offset, Size, $"tag {(int)Kind}");

    public string Text() => TextDecoding.Decode(Bytes()).TrimEnd('\0');

    /// <summary>A list is joined by colons, and a colon within a name is spelled out.</summary>
    public string[] Names() =>
        Size == 0 ? [] : [.. Text().Split(':').Select(name => name.Replace("{COLON}", ":", StringComparison.Ordinal))];

    public double[] Numbers()
    {
        SampleType type = NumberType;
        byte[] bytes = Bytes();
        double[] numbers = new double[bytes.Length / type.Width()];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = type.Read(bytes.AsSpan(i * type.Width()), isBigEndian: true);
        }

        return numbers;
    }

    public double Number()
    {
        if (Numbers() is not [var number, ..] || !double.IsFinite(number))
        {
            throw EegException.Damaged($"Its tag {(int)Kind} holds no number.");
        }

        return number;
    }

    public int Integer() => (int)Number();
}
