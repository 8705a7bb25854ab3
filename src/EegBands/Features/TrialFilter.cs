namespace EegBands;

/// <summary>
/// Band-passes the channels of one trial at a time into a [sample][channel] matrix. One serves one thread. It reads the
/// samples before an epoch but none after it: those do not exist yet when live, and may hold feedback that gives the
/// class away.
/// </summary>
internal sealed unsafe class TrialFilter : IDisposable
{
    private readonly FilteredBand _band;
    private readonly BandPass _design;
    private readonly BandPassBatch _batch;
    private readonly Scratch _work;
    private readonly Scratch _output;

    public TrialFilter(FilteredBand band, double rate)
    {
        _band = band;
        _design = new BandPass(band.Low, band.High, rate);
        _batch = new BandPassBatch(band.Window.Length, _design.Margin);
        _work = new Scratch(_batch.WorkLength);
        Stride = Lanes.RoundUp(band.Channels.Length);
        _output = new Scratch((long)Stride * band.Window.Length);
    }

    /// <summary>Floats from one sample to the next.</summary>
    public int Stride { get; }

    /// <summary>The filtered samples, valid until the next call.</summary>
    public Scratch Filter(TrialSet trials, int trial)
    {
        (int offset, int length) = _band.Window;
        foreach ((int group, int[] channels) in _band.Channels.Chunk(Lanes.Count).Index())
        {
            Stretch[] lanes = [.. channels.Select(c => trials.Stretch(trial, c).WithoutFuture().Slice(offset, length))];
            _batch.Load(lanes, _work);
            _batch.Filter(_design, _work, _output.Pointer + (group * Lanes.Count), Stride);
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
