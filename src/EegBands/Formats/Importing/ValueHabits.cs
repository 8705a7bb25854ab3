namespace EegBands;

/// <summary>What a column of numbers does from sample to sample, which tells whether it can be a voltage.</summary>
internal sealed class ValueHabits
{
    private const int MostCodes = 256;
    private const int MostLevelsOfAFlag = 4;
    private const double MostChangesOfAState = 0.1;
    private const double ShareOfCounting = 0.9;
    private const double SmallestClock = 1e9;

    private readonly HashSet<float> _values = [];
    private float? _last;
    private float _step;
    private long _count;
    private long _changes;
    private long _falls;
    private long _sameRises;

    /// <summary>What it is, if it is no signal; null for a signal, and for a flat electrode.</summary>
    public string? Nature
    {
        get
        {
            bool neverFalls = _falls == 0 && (_changes > MostLevelsOfAFlag || _last >= SmallestClock);
            if (neverFalls || _sameRises > ShareOfCounting * _count)
            {
                return "a counter or clock";
            }

            return IsState ? "codes or states" : null;
        }
    }

    /// <summary>It has had more values, and more falls, than any counter or state.</summary>
    public bool IsSurelySignal =>
        _changes > 4 * MostChangesOfAState * _count && _falls > 0.2 * _changes && _values.Count > 2 * MostLevelsOfAFlag;

    /// <summary>Whole numbers that come back to 0, unlike a battery's level.</summary>
    public bool AreCodes => IsState && _values.Contains(0) && _values.All(float.IsInteger);

    private bool IsState =>
        _changes > 0
        && (
            _values.Count <= MostLevelsOfAFlag
            || (_values.Count <= MostCodes && _changes < MostChangesOfAState * _count)
        );

    public void Add(ReadOnlySpan<float> samples)
    {
        foreach (float sample in samples)
        {
            if (!float.IsFinite(sample))
            {
                continue;
            }

            float step = sample - (_last ?? sample);
            _changes += step != 0 ? 1 : 0;
            _falls += step < 0 ? 1 : 0;
            _sameRises += step > 0 && Math.Abs(step - _step) <= 0.05f * step ? 1 : 0;
            if ((step != 0 || _last is null) && _values.Count <= MostCodes)
            {
                _values.Add(sample);
            }

            _step = step;
            _last = sample;
            _count++;
        }
    }
}
