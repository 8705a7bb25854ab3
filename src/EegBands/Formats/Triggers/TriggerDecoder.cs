using System.Globalization;

namespace EegBands;

/// <summary>Turns BioSemi Status words into markers, and watches their hardware bits.</summary>
/// <param name="mask">The trigger lines in use.</param>
/// <param name="isLive">Decides on each change at once, so that the size of the blocks cannot matter.</param>
internal sealed class TriggerDecoder(int mask, bool isLive = false)
{
    public const int AllLines = 0xFFFF;

    private const int FirstHardwareBit = 17;
    private const int CmsInRange = 1 << 20;
    private const int LowBattery = 1 << 22;
    private const int NoValueYet = -1;

    private readonly List<(long Sample, int Value)> _changes = [];
    private readonly Dictionary<int, long> _samplesAt = [];
    private int _current = NoValueYet;
    private int _liveIdle;
    private long _since;
    private long _position;
    private bool _hasHardwareBits;
    private long _cmsOutOfRange;
    private long _batteryLow;

    /// <summary>
    /// Whether the common-mode sense electrode was ever out of range. Writers other than ActiView leave the top byte 0.
    /// </summary>
    public bool CmsWasOutOfRange => _hasHardwareBits && _cmsOutOfRange > 0;

    public double CmsOutOfRangeShare => (double)_cmsOutOfRange / _position;

    public bool BatteryWasLow => _batteryLow > 0;

    public void Add(ReadOnlySpan<float> words)
    {
        foreach (float sample in words)
        {
            int word = (int)sample;
            int value = word & mask;
            _hasHardwareBits |= word >> FirstHardwareBit != 0;
            _cmsOutOfRange += (word & CmsInRange) == 0 ? 1 : 0;
            _batteryLow += (word & LowBattery) != 0 ? 1 : 0;
            if (value != _current)
            {
                ChangeTo(value);
            }

            _position++;
        }
    }

    /// <summary>The changes to a value other than idle since the last call, each as a sample and a label.</summary>
    public (long Sample, string Label)[] TakeTriggers()
    {
        if (_changes.Count == 0)
        {
            return [];
        }

        CountRun();
        int idle = isLive ? 0 : CommonestIdle();
        (long, string)[] triggers =
        [
            .. _changes
                .Where(change => change.Value != idle && change.Value != 0)
                .Select(change => (change.Sample, change.Value.ToString(CultureInfo.InvariantCulture))),
        ];
        _changes.Clear();
        return triggers;
    }

    private void ChangeTo(int value)
    {
        // Live, idle is the first resting pattern seen, and until then the first value.
        bool isFirst = _current < 0;
        if (isFirst || (IsRestingPattern(value) && !IsRestingPattern(_liveIdle)))
        {
            _liveIdle = value;
        }

        bool returnsToIdle = isLive && value == _liveIdle;
        if (!isFirst && !returnsToIdle)
        {
            CountRun();
            _changes.Add((_position, value));
        }

        _current = value;
    }

    /// <summary>The commonest of the resting patterns or, failing those, of all values.</summary>
    private int CommonestIdle() => _samplesAt.MaxBy(pair => (IsRestingPattern(pair.Key), pair.Value)).Key;

    /// <summary>Unconnected trigger lines float high, so each byte rests all low or all high.</summary>
    private bool IsRestingPattern(int value) =>
        value == 0 || value == (0x00FF & mask) || value == (0xFF00 & mask) || value == mask;

    private void CountRun()
    {
        _samplesAt[_current] = _samplesAt.GetValueOrDefault(_current) + _position - _since;
        _since = _position;
    }
}
