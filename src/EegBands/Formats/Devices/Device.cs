namespace EegBands;

/// <summary>
/// How one device or program writes its samples as text. Patterns are regular expressions, tried on the lines above
/// the data and on the companion file.
/// </summary>
/// <param name="Name">For messages.</param>
/// <param name="Models">The rates that it runs at. The time stamps choose among them, and else it is the first.</param>
internal sealed record Device(string Name, params DeviceModel[] Models)
{
    /// <summary>Found in every such file. Without one, the file must fit <see cref="Layout"/> value by value.</summary>
    public string? Signature { get; init; }

    /// <summary>For files without a header row: the columns, from the left.</summary>
    public ColumnRun[] Layout { get; init; } = [];

    /// <summary>For files with one. The first rule that fits a heading counts, and else the general ones.</summary>
    public HeadingRule[] Rules { get; init; } = [];

    /// <summary>The extension of a file beside it that describes it.</summary>
    public string? Companion { get; init; }

    /// <summary>The extension that it is known by, where its companion is lost.</summary>
    public string? Extension { get; init; }

    /// <summary>The unit of the EEG.</summary>
    public string Unit { get; init; } = "uV";

    /// <summary>Captures the rate, where the general pattern would not.</summary>
    public string? RatePattern { get; init; }

    /// <summary>Captures the number of EEG channels.</summary>
    public string? CountPattern { get; init; }

    /// <summary>Each match captures the name of the next EEG channel.</summary>
    public string? NamePattern { get; init; }

    /// <summary>Captures the headings, separated by spaces, of a file that has no row of them.</summary>
    public string? HeadingsPattern { get; init; }

    /// <summary>An event has a row of its own, which is no sample.</summary>
    public bool HasEventRows { get; init; }

    /// <summary>A first row of nothing but zeros is no sample.</summary>
    public bool MayStartWithZeros { get; init; }

    /// <summary>Between events that share a cell.</summary>
    public string EventSeparator { get; init; } = CsvWriter.MarkerSeparator;
}

/// <summary>
/// A rate, and the names of the electrodes, separated by spaces, where the device fixes their places.
/// </summary>
internal sealed record DeviceModel(double Rate, string Electrodes = "")
{
    public static implicit operator DeviceModel(double rate) => new(rate);
}

/// <summary>What a heading means. A group in the pattern captures the electrode's name.</summary>
internal sealed record HeadingRule(string Pattern, ColumnRole Role, ChannelKind? Kind = null);

/// <summary>Neighbouring columns of one kind.</summary>
/// <param name="Role">What they are for.</param>
/// <param name="Counts">How many they may be, the likeliest first.</param>
internal sealed record ColumnRun(ColumnRole Role, params int[] Counts)
{
    public ChannelKind? Kind { get; init; }

    /// <summary>The name of each, from its place in the run.</summary>
    public Func<int, string> Name { get; init; } = _ => "";

    /// <summary>What the first rows of each must look like. An empty cell is NaN.</summary>
    public Func<double[], bool> Looks { get; init; } = _ => true;
}
