using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>A marker as it arrived. The correction puts its stamp on this computer's clock.</summary>
internal sealed record StampedMarker(string Label, double Stamp, double Correction);

/// <summary>
/// Puts stamped samples and markers on a recording's clock, which counts samples at the nominal rate. Where the stamps
/// jump and do not come back, samples were lost, and a new run begins.
/// </summary>
internal sealed class LslTimeline(double rate, FrameFeed feed)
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

    // The feed's position at the first sample of this run.
    private double _runStart;

    // When the last run ended on this computer's clock, until the next begins.
    private double? _brokeOffAt;

    /// <summary>Puts the samples' stamps on this computer's clock.</summary>
    public double Correction { get; set; }

    public FrameFeed Feed => feed;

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
            double at = TimeOf(_clock.Count);
            feed.Notify(Invariant($"The time stamps jump by {jump:0.###} s at {at:0.###} s, so a new segment begins."));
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
        feed.Deliver(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_ready)));
        _ready.Clear();
    }

    private double TimeOf(double sample) => (_runStart + sample) / rate;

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
            feed.Skip(Math.Round((stamp + Correction - end) * rate));
            _runStart = feed.Position;
            _brokeOffAt = null;
        }

        if (_runStart + _clock.Count < feed.End)
        {
            _clock.Add(stamp);
            _ready.AddRange(sample);
        }
    }

    private void EndRun()
    {
        Deliver();
        feed.ReportLoss();
        if (_clock.Count > 0)
        {
            _brokeOffAt = _clock.Expected(_clock.Count) + Correction;
            _clock = new StampClock(rate);
        }
    }

    private void DeliverMarkers()
    {
        foreach (StampedMarker marker in _clock.Count > 0 ? _markers.ToArray() : [])
        {
            double sample = Math.Round(_clock.SampleOf(marker.Stamp, marker.Correction - Correction));
            bool isAdrift = Math.Abs(sample - _clock.Count) > MostSecondsAhead * rate && _runStart == 0;
            if (sample >= _clock.Count && !isAdrift)
            {
                continue;
            }

            _markers.Remove(marker);
            if (isAdrift)
            {
                feed.Notify("Some markers are stamped over 10 s from the EEG that came with them, and were left out.");
            }
            else if (sample >= 0)
            {
                feed.Mark(new Marker(TimeOf(sample), 0, marker.Label));
            }
            else if (_runStart > 0)
            {
                feed.Notify(Invariant($"The marker '{marker.Label}' fell in the gap, at {TimeOf(sample):0.###} s."));
            }
        }
    }
}
