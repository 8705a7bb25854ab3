namespace EegBands;

/// <summary>The entries of a marker file (.vmrk): events, bad intervals and the starts of segments.</summary>
internal sealed class BrainVisionMarkers
{
    private const string NewSegment = "New Segment";

    private readonly Entry[] _entries;

    private BrainVisionMarkers(Entry[] entries) => _entries = entries;

    public static BrainVisionMarkers None { get; } = new([]);

    public IEnumerable<long> SegmentStarts =>
        _entries.Where(entry => entry.Is(NewSegment)).Select(entry => entry.Sample);

    public static BrainVisionMarkers Read(BinaryFile file) =>
        new([.. new IniFile(file).Values("Marker Infos").Select(Parse)]);

    public IEnumerable<Marker> Events(double rate)
    {
        // "Time 0" only repeats the stimulus that a segment was cut at.
        HashSet<long> described = [.. _entries.Where(entry => entry.IsDescribed).Select(entry => entry.Sample)];
        bool IsRepeat(Entry entry) => entry.Is("Time 0") && described.Contains(entry.Sample);
        return _entries.Where(entry => !entry.Is(NewSegment) && !IsRepeat(entry)).Select(entry => entry.ToMarker(rate));
    }

    public IEnumerable<Marker> BadIntervals(double rate) =>
        _entries.Where(entry => entry.Is("Bad Interval")).Select(entry => entry.ToMarker(rate));

    /// <summary>Type, description, position, size. Positions count from 1, and a size of 1 is a moment.</summary>
    private static Entry Parse(string text)
    {
        string[] fields = IniFile.Fields(text);
        string description = fields.ElementAtOrDefault(1) ?? "";
        double position = IniFile.Number(fields.ElementAtOrDefault(2), "marker position")
            ?? throw EegException.Damaged("A marker has no position.");
        double size = IniFile.Number(fields.ElementAtOrDefault(3), "marker size") ?? 0;
        return new Entry(fields[0], description, (long)position - 1, size > 1 ? size : 0);
    }

    private sealed record Entry(string Type, string Description, long Sample, double Samples)
    {
        public bool IsDescribed => Description.Length > 0;

        public bool Is(string type) => ChannelSelector.Same(Type, type);

        public Marker ToMarker(double rate) => new(Sample / rate, Samples / rate, IsDescribed ? Description : Type);
    }
}
