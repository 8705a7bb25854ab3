namespace EegBands;

/// <summary>A FIF file is a chain of tags, some of which open and close nested blocks.</summary>
internal sealed class FifBlock(FifBlockKind kind)
{
    private const int TagHeaderBytes = 16;
    private const int NextFollows = 0;

    public FifBlockKind Kind { get; } = kind;

    public List<FifTag> Tags { get; } = [];

    public List<FifBlock> Blocks { get; } = [];

    /// <summary>False if the file ends first.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>The whole file, as far as it goes. A tag that is cut short keeps the bytes that are there.</summary>
    public static FifBlock Parse(ByteSource source, CancellationToken cancellation)
    {
        var file = new FifBlock(FifBlockKind.File);
        Stack<FifBlock> open = new([file]);
        HashSet<long> jumpedTo = [];
        Span<byte> header = stackalloc byte[TagHeaderBytes];
        long position = 0;
        while (position >= 0 && position + TagHeaderBytes <= source.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            source.Read(position, header);
            int size = Field(header, 2);
            int next = Field(header, 3);
            if (size < 0 || (next > 0 && !jumpedTo.Add(next)))
            {
                throw EegException.Damaged($"Its chain of tags is broken at byte {position}.");
            }

            long offset = position + TagHeaderBytes;
            int present = (int)Math.Min(size, source.Length - offset);
            var tag = new FifTag(source, (FifTagKind)Field(header, 0), Field(header, 1), offset, present);
            if (present == size || tag.Kind == FifTagKind.Samples)
            {
                Place(tag, open);
            }

            position = next == NextFollows ? offset + size : next;
        }

        return file;
    }

    public FifTag? Tag(FifTagKind wanted) => Tags.Find(tag => tag.Kind == wanted);

    public IEnumerable<FifBlock> Children(FifBlockKind wanted) => Blocks.Where(block => block.Kind == wanted);

    /// <summary>The first block of that kind, at any depth.</summary>
    public FifBlock? Find(FifBlockKind wanted) =>
        Kind == wanted ? this : Blocks.Select(block => block.Find(wanted)).FirstOrDefault(found => found is not null);

    /// <summary>A tag begins with its kind, its type, its size, and where the next one is.</summary>
    private static int Field(ReadOnlySpan<byte> header, int index) =>
        (int)SampleType.Int32.Read(header[(sizeof(int) * index)..], isBigEndian: true);

    private static void Place(FifTag tag, Stack<FifBlock> open)
    {
        if (tag.Kind == FifTagKind.BlockStart)
        {
            Limits.CheckNesting(open.Count);
            var block = new FifBlock((FifBlockKind)tag.Integer());
            open.Peek().Blocks.Add(block);
            open.Push(block);
        }
        else if (tag.Kind == FifTagKind.BlockEnd && open.Count > 1)
        {
            open.Pop().IsClosed = true;
        }
        else if (Enum.IsDefined(tag.Kind))
        {
            open.Peek().Tags.Add(tag);
        }
    }
}
