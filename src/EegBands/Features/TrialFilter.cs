namespace EegBands;

/// <summary>
/// Band-passes the channels of one trial at a time into a [sample][channel] matrix. One serves one thread. It reads the
/// samples before an epoch but none after it: those do not exist yet when live, and may hold feedback that gives the
/// class away.
/// </summary>
internal sealed unsafe class TrialFilter : IDisposable
{
    private readonly FilteredBand _band;
    private readonly BandSignals _signals;
    private readonly BandPass _design;
    private readonly BandPassBatch _batch;
    private readonly Scratch _work;
    private readonly Scratch _output;
    private readonly Stretch[] _lanes = new Stretch[Lanes.Count];

    public TrialFilter(FilteredBand band, BandSignals signals)
    {
        _band = band;
        _signals = signals;
        _design = new BandPass(band.Low, band.High, signals.Rate);
        _batch = new BandPassBatch(signals.Length, _design.Margin);
        _work = Scratch.Unset(_batch.WorkLength);
        Stride = Lanes.RoundUp(band.Channels.Length);
        _output = Scratch.Unset((long)Stride * signals.Length);
    }

    /// <summary>Floats from one sample to the next.</summary>
    public int Stride { get; }

    /// <summary>The filtered samples, valid until the next call.</summary>
    public Scratch Filter(int trial)
    {
        int[] channels = _band.Channels;
        for (int first = 0; first < channels.Length; first += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, channels.Length - first);
            for (int lane = 0; lane < count; lane++)
            {
                _lanes[lane] = _signals.Of(trial, channels[first + lane]);
            }

            _batch.Load(_lanes.AsSpan(0, count), _work);
            _batch.Filter(_design, _work, _output.Pointer + first, Stride);
        }

        return _output;
    }

    public void Dispose()
    {
        _batch.Dispose();
        _work.Dispose();
        _output.Dispose();
    }
}
