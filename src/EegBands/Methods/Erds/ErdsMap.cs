namespace EegBands;

/// <summary>One cell of a time-frequency map.</summary>
/// <param name="Frequency">The centre of its band, in Hz.</param>
/// <param name="Time">When it begins, in seconds from the marker.</param>
/// <param name="Value">The mean over trials, or the difference of two classes' means.</param>
/// <param name="Lower">The lower end of its confidence interval.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="IsSignificant">
/// Whether the interval excludes zero. For a difference, that is when the classes' intervals do not overlap.
/// </param>
public sealed record ErdsCell(
    double Frequency,
    double Time,
    double Value,
    double Lower,
    double Upper,
    bool IsSignificant
);

/// <summary>How one channel's power changes over frequency and time, in one class or between two.</summary>
public sealed class ErdsMap : IIllustrated
{
    private readonly (double Mean, double Lower, double Upper)[] _cells;

    internal ErdsMap(
        string label,
        string channel,
        int trials,
        ErdsPower power,
        ErdsSettings settings,
        (double, double, double)[] cells
    )
    {
        _cells = cells;
        Label = label;
        Channel = channel;
        Trials = trials;
        Settings = settings;
        Frequencies = new ValueList<double>(power.Centres);
        Times = new ValueList<double>(power.Times);
        FirstActiveCell = power.FirstActiveCell;
    }

    /// <summary>The class, or the two classes of a difference: <c>Left vs Right</c>.</summary>
    public string Label { get; }

    /// <summary>The channel.</summary>
    public string Channel { get; }

    /// <summary>What the cells hold.</summary>
    public ErdsMeasure Measure => Settings.Measure;

    /// <summary>Whether this is one class's map less another's.</summary>
    public bool IsDifference { get; internal init; }

    /// <summary>The number of trials.</summary>
    public int Trials { get; }

    /// <summary>The mean of the cells after the marker.</summary>
    public double Mean => Active.Average(cell => cell.Value);

    /// <summary>The smallest value after the marker.</summary>
    public double Minimum => Active.Min(cell => cell.Value);

    /// <summary>The largest value after the marker.</summary>
    public double Maximum => Active.Max(cell => cell.Value);

    /// <summary>The fraction of the cells after the marker that are significant.</summary>
    public double SignificantShare => Active.Average(cell => cell.IsSignificant ? 1 : 0);

    /// <summary>The centres of the bands, each 2 Hz wide.</summary>
    public ValueList<double> Frequencies { get; }

    /// <summary>When each quarter-second cell begins, in seconds from the marker.</summary>
    public ValueList<double> Times { get; }

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject { get; internal set; } = "";

    internal ErdsSettings Settings { get; }

    internal int FirstActiveCell { get; }

    /// <summary>The trials that the map was made from, by which a selection can be redone in folds.</summary>
    internal TrialInput? Input { get; set; }

    private IEnumerable<ErdsCell> Active => GetCells().Where((_, i) => i % Times.Count >= FirstActiveCell);

    /// <summary>Every cell, by frequency and then by time.</summary>
    public ErdsCell[] GetCells() => [.. Enumerable.Range(0, _cells.Length).Select(CellAt)];

    /// <summary>The values over time in one band.</summary>
    /// <param name="frequency">One of <see cref="Frequencies"/>.</param>
    public double[] GetValues(double frequency)
    {
        if (!Frequencies.Contains(frequency))
        {
            throw new ArgumentOutOfRangeException(nameof(frequency), $"The frequencies are: {Frequencies}.");
        }

        return [.. GetCells().Where(cell => cell.Frequency == frequency).Select(cell => cell.Value)];
    }

    /// <summary>The channel and the label.</summary>
    public override string ToString() => $"{Channel} {Label}";

    IEnumerable<Picture> IIllustrated.IllustrateAll(IEnumerable<IIllustrated> rows, WorkContext work) =>
        ErdsPictures.Of(rows.Cast<ErdsMap>(), work);

    internal bool IsSignificant(int cell)
    {
        // Plain power is always above zero, which says nothing.
        bool zeroMeansNoChange = IsDifference || Measure == ErdsMeasure.Erds;
        bool excludesZero = _cells[cell].Lower > 0 || _cells[cell].Upper < 0;
        return zeroMeansNoChange && excludesZero;
    }

    internal ErdsMap Minus(ErdsMap other, ErdsPower power, double[] bias)
    {
        // But for the bias, these bounds exclude zero exactly when the two intervals do not overlap.
        var differences = _cells
            .Zip(other._cells, (a, b) => (Mean: a.Mean - b.Mean, Lower: a.Lower - b.Upper, Upper: a.Upper - b.Lower))
            .Zip(bias, (cell, excess) => (cell.Mean - excess, cell.Lower - excess, cell.Upper - excess));
        string label = $"{Label} vs {other.Label}";
        return new(label, Channel, Trials + other.Trials, power, Settings, [.. differences]) { IsDifference = true };
    }

    private ErdsCell CellAt(int index)
    {
        (int band, int time) = Math.DivRem(index, Times.Count);
        (double mean, double lower, double upper) = _cells[index];
        return new ErdsCell(Frequencies[band], Times[time], mean, lower, upper, IsSignificant(index));
    }
}
