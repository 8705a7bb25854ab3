namespace EegBands;

/// <summary>A value that trigger lines took, from a sample on.</summary>
internal readonly record struct TriggerLevel(long Sample, int Value);

/// <summary>
/// Finds where trigger lines change. Lines that switch together can settle a sample apart, so that 3 comes as 1, 3, 2.
/// A brief value that lies between its neighbours, bit by bit, is therefore part of one change.
/// </summary>
internal sealed class TriggerLines(double rate)
{
    private const double SettlingSeconds = 0.0005;
    private const int MostStepsOfAChange = 4;

    private readonly long _settlingSamples = Math.Max(1, (long)(SettlingSeconds * rate));
    private readonly List<TriggerLevel> _unsettled = [];
    private int _settled;
    private int _current;

    /// <summary>The first is what the lines held at the start. A caller may remove those that it has seen.</summary>
    public List<TriggerLevel> Levels { get; } = [];

    public long Count { get; private set; }

    public long Changes { get; private set; }

    public void Add(int value)
    {
        if (Count == 0)
        {
            Keep(new TriggerLevel(0, value));
        }
        else if (value != _current)
        {
            Change(value);
        }
        else if (_unsettled.Count > 0 && Count - _unsettled[^1].Sample >= _settlingSamples)
        {
            Settle();
        }

        _current = value;
        Count++;
    }

    /// <summary>Takes the lines to stay as they are now.</summary>
    public void Settle()
    {
        bool IsOnTheWay(TriggerLevel level) => ((level.Value ^ _settled) & ~(_current ^ _settled)) == 0;
        if (_unsettled.Count > 1 && _unsettled.TrueForAll(IsOnTheWay))
        {
            Keep(_unsettled[0] with { Value = _current });
            _unsettled.Clear();
        }

        KeepUnsettled();
    }

    private void Change(int value)
    {
        if (_unsettled.Count == MostStepsOfAChange)
        {
            KeepUnsettled();
        }

        _unsettled.Add(new TriggerLevel(Count, value));
        Changes++;
    }

    private void KeepUnsettled()
    {
        _unsettled.ForEach(Keep);
        _unsettled.Clear();
    }

    private void Keep(TriggerLevel level)
    {
        Levels.Add(level);
        _settled = level.Value;
    }
}
