namespace EegBands;

/// <summary>A whole channel of a file, seen as trigger codes.</summary>
internal sealed class TriggerScan
{
    private const int SamplesPerRead = 1 << 14;

    // No paradigm changes its code this often.
    private const int FewestChangesOfAnalogue = 100;
    private const double MostChangesASample = 0.25;
    private const double MostChangesASecond = 200;

    private const double LongestPulseSeconds = 1;

    private readonly double _rate;
    private readonly int _mask;
    private readonly bool _isPort;
    private readonly TriggerLines _lines;

    /// <param name="session">Gives the mask.</param>
    /// <param name="file">The file.</param>
    /// <param name="channel">Its place there.</param>
    /// <param name="isPort">Whether it holds the 16 lines of a parallel port, or a program's codes of any size.</param>
    public TriggerScan(ImportSession session, RecordingFile file, int channel, bool isPort)
    {
        StoredChannel stored = file.Channels[channel];
        _rate = stored.SampleRate;
        _mask = session.Options.TriggerMask;
        _lines = new TriggerLines(_rate);
        _isPort = isPort;
        float[] piece = new float[Math.Min(SamplesPerRead, stored.SampleCount)];
        for (long first = 0; first < stored.SampleCount; first += piece.Length)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(piece.Length, stored.SampleCount - first);
            file.Read([channel], first, [piece.AsMemory(0, count)]);
            foreach (float sample in piece.AsSpan(0, count))
            {
                Add((int)Math.Round(sample * stored.Gain));
            }

            // Once the whole is bound to be analogue, its levels only fill the memory.
            if (ChangesTooOften(_lines.Changes, stored.SampleCount, _rate))
            {
                _lines.Levels.Clear();
            }
        }

        _lines.Settle();
    }

    public StatusBits Status { get; } = new();

    /// <summary>The samples with which ActiView resumed after a pause.</summary>
    public List<long> Resumptions { get; } = [];

    public bool IsAnalogue => ChangesTooOften(_lines.Changes, _lines.Count, _rate);

    public static bool ChangesTooOften(long changes, long samples, double rate) =>
        changes >= FewestChangesOfAnalogue
        && (changes > MostChangesASample * samples || changes > MostChangesASecond * samples / rate);

    /// <summary>The changes to a value other than 0 or idle.</summary>
    public IEnumerable<TriggerLevel> Triggers()
    {
        if (IsAnalogue || _lines.Levels.Count == 0)
        {
            return [];
        }

        int idle = FindIdle();
        return _lines.Levels.Skip(1).Where(level => level.Value != 0 && level.Value != idle);
    }

    private void Add(int word)
    {
        if (Status.Add(word))
        {
            Resumptions.Add(_lines.Count);
        }

        // A negative code is a 16-bit word whose top line was stored as a sign.
        bool keepsAllBits = !_isPort && _mask == TriggerDecoder.AllLines && word >= 0;
        _lines.Add(keepsAllBits ? word : word & _mask);
    }

    /// <summary>
    /// The value between pulses, whatever it is. Where codes are held instead, a program rests at 0, and a port at a
    /// resting pattern or else at its commonest value.
    /// </summary>
    private int FindIdle()
    {
        List<TriggerLevel> levels = _lines.Levels;
        long LengthOf(int i) => (i + 1 < levels.Count ? levels[i + 1].Sample : _lines.Count) - levels[i].Sample;
        ILookup<int, long> lengths = Enumerable.Range(0, levels.Count).ToLookup(i => levels[i].Value, LengthOf);
        int commonest = lengths.MaxBy(value => value.Sum())!.Key;

        double[] others = [.. lengths.Where(v => v.Key != commonest && v.Key != 0).SelectMany(v => v)];
        bool arePulses = others.Length > 0 && Statistics.Quantile(others, 0.5) < LongestPulseSeconds * _rate;
        if (levels[0].Value == commonest && (arePulses || (_isPort && !lengths.Contains(0))))
        {
            return commonest;
        }

        return _isPort ? lengths.MaxBy(v => (TriggerDecoder.IsRestingPattern(v.Key, _mask), v.Sum()))!.Key : 0;
    }
}
