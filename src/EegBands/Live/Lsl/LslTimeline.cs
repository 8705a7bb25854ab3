using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>A marker as it arrived. The correction puts its stamp on this computer's clock.</summary>
internal sealed record StampedMarker(string Label, double Stamp, double Correction);

/// <summary>
/// Puts stamped samples and markers on a recording's clock, which counts samples at the nominal rate. Where the stamps
/// jump and do not come back, samples were lost, and a new run begins.
/// </summary>
internal sealed class LslTimeline(double rate, double duration, FrameQueue queue)
{
    private const double ShortestGapSeconds = 0.05;
    private const double ShortestGapSamples = 3;
    private const double GapOverJitter = 4;
    private const double JitterOfUnknown = 0.1;

    // A sender that stalls and then catches up has lost nothing. It gets this long to do so.
    private const double CatchingUpSeconds = 0.25;

    // A marker this far beyond the newest sample has a clock of its own, and would wait for ever.
    private const double MostSecondsAhead = 10;

    private readonly List<(float[] Sample, double Stamp)> _doubtful = [];
    private readonly List<float> _ready = [];
    private readonly List<StampedMarker> _markers = [];
    private StampClock _clock = new(rate);
    private double _onset;
    private long _lost;
    private long _firstReady;

    // When the last run ended on this computer's clock, until the next begins.
    private double? _brokeOffAt;

    /// <summary>Puts the samples' stamps on this computer's clock.</summary>
    public double Correction { get; set; }

    public double Seconds => _onset + (_clock.Count / rate);

    public double SecondsLeft => duration - Seconds;

    public bool IsComplete => SecondsLeft < 0.5 / rate;

    public void Add(ReadOnlySpan<float> sample, double stamp)
    {
        if (_clock.Count == 0 || (_doubtful.Count == 0 && IsOnTime(stamp, 0)))
        {
            Accept(sample, stamp);
            return;
        }

        _doubtful.Add((sample.ToArray(), stamp));
        if (IsOnTime(stamp, _doubtful.Count - 1))
        {
            AcceptDoubtful();
        }
        else if (Math.Abs(stamp - _doubtful[0].Stamp) > CatchingUpSeconds || _doubtful.Count > MostSecondsAhead * rate)
        {
            double jump = _doubtful[0].Stamp - _clock.Expected(_clock.Count);
            Notify(Invariant($"The time stamps jump by {jump:0.###} s at {Seconds:0.###} s, so a new segment begins."));
            EndRun();
            AcceptDoubtful();
        }
    }

    public void Add(StampedMarker marker) => _markers.Add(marker);

    /// <summary>The next samples come from another connection.</summary>
    public void Interrupt()
    {
        // A closing outlet of liblsl 1.16 may send one stale sample, stamped with the time of its closing.
        if (_doubtful.Count == 1)
        {
            _doubtful.Clear();
        }

        AcceptDoubtful();
        EndRun();
    }

    /// <summary>Hands on the samples so far, and before them the markers that they have reached.</summary>
    public void Deliver()
    {
        DeliverMarkers();
        if (_ready.Count == 0)
        {
            return;
        }

        byte[] bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_ready)).ToArray();
        if (queue.HasRoomFor(bytes.Length))
        {
            ReportLoss();
            queue.Add(new StreamItem.Frames(bytes));
        }
        else
        {
            _lost += _clock.Count - _firstReady;
        }

        _ready.Clear();
        _firstReady = _clock.Count;
    }

    public void Notify(string message) => queue.Add(new StreamItem.Notice(message));

    private bool IsOnTime(double stamp, int ahead)
    {
        double shortest = Math.Max(ShortestGapSeconds, ShortestGapSamples / rate);
        double allowed = Math.Max(shortest, GapOverJitter * (_clock.Jitter ?? JitterOfUnknown));
        return Math.Abs(stamp - _clock.Expected(_clock.Count + ahead)) <= allowed;
    }

    private void AcceptDoubtful()
    {
        _doubtful.ForEach(held => Accept(held.Sample, held.Stamp));
        _doubtful.Clear();
    }

    private void Accept(ReadOnlySpan<float> sample, double stamp)
    {
        if (_brokeOffAt is { } end)
        {
            _onset += Math.Max(1, Math.Round((stamp + Correction - end) * rate)) / rate;
            _brokeOffAt = null;
            queue.Add(new StreamItem.Gap(_onset));
        }

        if (!IsComplete)
        {
            _clock.Add(stamp);
            _ready.AddRange(sample);
        }
    }

    private void EndRun()
    {
        Deliver();
        ReportLoss();
        if (_clock.Count > 0)
        {
            _brokeOffAt = _clock.Expected(_clock.Count) + Correction;
            _onset = Seconds;
            _clock = new StampClock(rate);
            _firstReady = 0;
        }
    }

    private void ReportLoss()
    {
        if (_lost > 0)
        {
            double resumes = _onset + (_firstReady / rate);
            Notify(FrameQueue.LossWarning(_lost, rate, resumes));
            queue.Add(new StreamItem.Gap(resumes));
            _lost = 0;
        }
    }

    private void DeliverMarkers()
    {
        foreach (StampedMarker marker in _clock.Count > 0 ? _markers.ToArray() : [])
        {
            double sample = Math.Round(_clock.SampleOf(marker.Stamp, marker.Correction - Correction));
            bool isAdrift = Math.Abs(sample - _clock.Count) > MostSecondsAhead * rate && _onset == 0;
            if (sample >= _clock.Count && !isAdrift)
            {
                continue;
            }

            _markers.Remove(marker);
            if (isAdrift)
            {
                Notify("Some markers are stamped over 10 s from the EEG that came with them, and were left out.");
            }
            else if (sample >= 0)
            {
                queue.Add(new StreamItem.Mark(new Marker(_onset + (sample / rate), 0, marker.Label)));
            }
            else if (_onset > 0)
            {
                Notify(
                    Invariant($"The marker '{marker.Label}' fell in the gap, at {_onset + (sample / rate):0.###} s.")
                );
            }
        }
    }
}
