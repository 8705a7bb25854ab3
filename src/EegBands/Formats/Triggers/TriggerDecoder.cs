using System.Globalization;

namespace EegBands;

/// <summary>Turns BioSemi Status words into markers, and watches their hardware bits.</summary>
/// <param name="mask">The trigger lines in use.</param>
/// <param name="isLive">Decides on each change at once, so that the size of the blocks cannot matter.</param>
internal sealed class TriggerDecoder(int mask, bool isLive = false)
{
    public const int AllLines = 0xFFFF;

    private const int CmsInRange = 1 << 20;
    private const int LowBattery = 1 << 22;

    private readonly List<(long Sample, int Value)> _changes = [];
    private readonly Dictionary<int, long> _samplesAt = [];
    private int _current = -1;
    private int _liveIdle;
    private long _since;
    private long _position;
    private bool _hasHardwareBits;
    private long _cmsOutOfRange;
    private long _batteryLow;

    /// <summary>Whether the common-mode sense electrode was ever out of range. Writers other than ActiView leave the top byte 0.</summary>
    public bool CmsWasOutOfRange => _hasHardwareBits && _cmsOutOfRange > 0;

    public double CmsOutOfRangeShare => (double)_cmsOutOfRange / _position;

    public bool BatteryWasLow => _batteryLow > 0;

    public void Add(ReadOnlySpan<float> words)
    {
        foreach (float sample in words)
        {
            int word = (int)sample,
                value = word & mask;
            _hasHardwareBits |= word >> 17 != 0;
            _cmsOutOfRange += (word & CmsInRange) == 0 ? 1 : 0;
            _batteryLow += (word & LowBattery) != 0 ? 1 : 0;
            if (value != _current)
            {
                // Live, idle is the first resting pattern seen, and until then the first value.
                _liveIdle =
                    _current < 0 || (IsRestingPattern(value) && !IsRestingPattern(_liveIdle)) ? value : _liveIdle;
                if (_current >= 0 && !(isLive && value == _liveIdle))
                {
                    CountRun();
                    _changes.Add((_position, value));
                }

                _current = value;
            }

            _position++;
        }
    }

    /// <summary>The changes since the last call to a value other than idle, as the sample's index and a label.</summary>
    public (long Sample, string Label)[] TakeTriggers()
    {
        if (_changes.Count == 0)
        {
            return [];
        }

        // Unconnected trigger lines float high, so idle is the commonest of the all-low and all-high bytes; failing those, of all values.
        CountRun();
        int idle = isLive ? 0 : _samplesAt.MaxBy(pair => (IsRestingPattern(pair.Key), pair.Value)).Key;
        (long, string)[] triggers =
        [
            .. _changes
                .Where(change => change.Value != idle && change.Value != 0)
                .Select(change => (change.Sample, change.Value.ToString(CultureInfo.InvariantCulture))),
        ];
        _changes.Clear();
        return triggers;
    }

    private bool IsRestingPattern(int value) =>
        value == 0 || value == (0x00FF & mask) || value == (0xFF00 & mask) || value == mask;

    private void CountRun()
    {
        _samplesAt[_current] = _samplesAt.GetValueOrDefault(_current) + _position - _since;
        _since = _position;
    }
}
