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
    private readonly Stretch[] _stretches;

    public TrialFilter(FilteredBand band, BandSignals signals)
    {
        _band = band;
        _signals = signals;
        _stretches = new Stretch[band.Channels.Length];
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
        for (int c = 0; c < _stretches.Length; c++)
        {
            _stretches[c] = _signals.Of(trial, _band.Channels[c]);
        }

        return Filter(_stretches, held: 0);
    }

    /// <summary>
    /// The same for up to <see cref="Stride"/> stretches, loaded as by <see cref="BandPassBatch.Load"/>.
    /// </summary>
    public Scratch Filter(ReadOnlySpan<Stretch> stretches, int held)
    {
        for (int first = 0; first < stretches.Length; first += Lanes.Count)
        {
            _batch.Load(stretches.Slice(first, Math.Min(Lanes.Count, stretches.Length - first)), _work, held);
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
