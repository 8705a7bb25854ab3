namespace EegBands;

/// <summary>Tells triggers from the idle value, as the levels of a live stream arrive.</summary>
/// <param name="mask">The trigger lines in use.</param>
/// <param name="rate">Samples a second.</param>
internal sealed class TriggerDecoder(int mask, double rate)
{
    public const int AllLines = 0xFFFF;

    // A first value that ends so soon was a pulse, in the middle of which the stream began.
    private const double LongestPulseSeconds = 0.1;

    private readonly TriggerLines _lines = new(rate);
    private readonly Dictionary<int, long> _samplesAt = [];
    private TriggerLevel? _last;
    private int _idle;

    /// <summary>Unconnected trigger lines float high, so each byte rests all low or all high.</summary>
    public static bool IsRestingPattern(int value, int mask) =>
        value == 0 || value == (0x00FF & mask) || value == (0xFF00 & mask) || value == mask;

    /// <summary>The triggers that these samples have settled. The size of the blocks cannot change them.</summary>
    public List<TriggerLevel> Add(ReadOnlySpan<float> words)
    {
        foreach (float word in words)
        {
            _lines.Add((int)word & mask);
        }

        List<TriggerLevel> triggers = [];
        foreach (TriggerLevel level in _lines.Levels)
        {
            FindIdle(level);
            if (level.Value != _idle && level.Value != 0)
            {
                triggers.Add(level);
            }
        }

        _lines.Levels.Clear();
        return triggers;
    }

    /// <summary>Idle is the first value, until 0 comes or a resting pattern has outlasted it.</summary>
    private void FindIdle(TriggerLevel level)
    {
        TriggerLevel? before = _last;
        _last = level;
        if (before is not { } ended)
        {
            _idle = level.Value;
            return;
        }

        _samplesAt[ended.Value] = _samplesAt.GetValueOrDefault(ended.Value) + level.Sample - ended.Sample;
        if (IsRestingPattern(_idle, mask))
        {
            return;
        }

        long samplesAtIdle = _samplesAt[_idle];
        bool idleWasAPulse = samplesAtIdle < LongestPulseSeconds * rate;
        if (level.Value == 0 || (idleWasAPulse && IsRestingPattern(level.Value, mask)))
        {
            _idle = level.Value;
        }
        else if (IsRestingPattern(ended.Value, mask) && _samplesAt[ended.Value] > samplesAtIdle)
        {
            _idle = ended.Value;
        }
    }
}
