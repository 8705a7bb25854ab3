namespace EegBands;

/// <summary>What the header of an HDF5 group or data set says.</summary>
internal sealed class HdfObject
{
    /// <summary>A group's members and their addresses.</summary>
    public Dictionary<string, long> Links { get; } = [];

    /// <summary>Attributes, with their values as text.</summary>
    public Dictionary<string, string> Attributes { get; } = [];

    /// <summary>Null for a group. The last varies fastest.</summary>
    public long[]? Dimensions { get; set; }

    /// <summary>Null for anything but numbers and references.</summary>
    public SampleType? Type { get; set; }

    public bool IsBigEndian { get; set; }

    public bool HoldsReferences { get; set; }

    /// <summary>Where in the file the data lie or, with <see cref="ChunkSize"/>, the tree of their chunks.</summary>
    public long DataOffset { get; set; } = -1;

    public long[]? ChunkSize { get; set; }

    public List<int> Filters { get; } = [];
}
