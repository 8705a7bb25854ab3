namespace EegBands;

/// <summary>One cell of a time-frequency map, with what the map is of.</summary>
public sealed class ErdsValue
{
    private readonly ErdsMap _map;
    private readonly ErdsCell _cell;

    internal ErdsValue(ErdsMap map, ErdsCell cell)
    {
        _map = map;
        _cell = cell;
    }

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject => _map.Subject;

    /// <summary>The class, or the two classes of a difference.</summary>
    public string Label => _map.Label;

    /// <summary>The channel.</summary>
    public string Channel => _map.Channel;

    /// <summary>What the value is.</summary>
    public ErdsMeasure Measure => _map.Measure;

    /// <summary>The centre of the cell's band, in Hz.</summary>
    public double Frequency => _cell.Frequency;

    /// <summary>When the cell begins, in seconds from the marker.</summary>
    public double Time => _cell.Time;

    /// <summary>The mean over trials, or the difference of two classes' means.</summary>
    public double Value => _cell.Value;

    /// <summary>The lower end of its confidence interval.</summary>
    public double Lower => _cell.Lower;

    /// <summary>The upper end.</summary>
    public double Upper => _cell.Upper;

    /// <summary>Whether the interval excludes zero.</summary>
    public bool IsSignificant => _cell.IsSignificant;
}
