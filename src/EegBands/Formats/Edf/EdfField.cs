namespace EegBands;

/// <summary>
/// A fixed-width field of an EDF header. A signal's fields follow the main block, each stored for all signals before
/// the next begins; their offsets are those of a file with one signal, counted from the end of the main block.
/// </summary>
internal readonly record struct EdfField(int Offset, int Width)
{
    // The main block.
    public static readonly EdfField Version = new(0, 8);
    public static readonly EdfField Patient = new(8, 80);
    public static readonly EdfField RecordingId = new(88, 80);
    public static readonly EdfField Start = new(168, 16);
    public static readonly EdfField HeaderBytes = new(184, 8);
    public static readonly EdfField Variant = new(192, 44);
    public static readonly EdfField RecordCount = new(236, 8);
    public static readonly EdfField RecordDuration = new(244, 8);
    public static readonly EdfField SignalCount = new(252, 4);

    // A signal.
    public static readonly EdfField Label = new(0, 16);
    public static readonly EdfField Transducer = new(16, 80);
    public static readonly EdfField Unit = new(96, 8);
    public static readonly EdfField PhysicalMin = new(104, 8);
    public static readonly EdfField PhysicalMax = new(112, 8);
    public static readonly EdfField DigitalMin = new(120, 8);
    public static readonly EdfField DigitalMax = new(128, 8);
    public static readonly EdfField Prefiltering = new(136, 80);
    public static readonly EdfField SamplesPerRecord = new(216, 8);
    public static readonly EdfField Reserved = new(224, 32);

    public string Text(byte[] main) => TextDecoding.Field(main.AsSpan(Offset, Width));

    public string Text(byte[] signalBlocks, int signal) => TextDecoding.Field(Bytes(signalBlocks, signal));

    public ReadOnlySpan<byte> Bytes(byte[] signalBlocks, int signal)
    {
        int signalCount = signalBlocks.Length / EdfHeader.BlockBytes;
        return signalBlocks.AsSpan((Offset * signalCount) + (signal * Width), Width);
    }
}
