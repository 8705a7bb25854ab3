namespace EegBands;

/// <summary>
/// What a band is filtered from: the trials themselves, or a copy at a lower rate that all the bands of a bank share.
/// At 2,048 Hz, that spares a bank fifteen samples in sixteen.
/// </summary>
internal sealed class BandSignals
{
    // Stored models rely on these.
    private const double HighestRateKept = 512;
    private const double LowestRate = 125;
    private const int FewestSamples = 16;

    private readonly TrialSet _trials;
    private readonly SampleWindow _window;
    private readonly float[][][]? _decimated;

    // Of the lower rate, the samples from the window's start to the epoch's end.
    private readonly int _toEnd;

    public BandSignals(TrialSet trials, FilteredBand band, WorkContext work)
    {
        _trials = trials;
        _window = band.Window;
        int factor = FactorFor(band, trials.SampleRate);
        Rate = trials.SampleRate / factor;
        Length = band.Window.Length / factor;
        if (factor > 1)
        {
            _decimated = trials.Shared((nameof(Decimator), factor), all => Decimate(all, factor, work));
            _toEnd = (trials.Length - band.Window.Offset) / factor;
        }
    }

    public double Rate { get; }

    /// <summary>Samples in the band's window.</summary>
    public int Length { get; }

    /// <summary>The window, with the samples before it, and with those after it up to the epoch's end.</summary>
    public Stretch Of(int trial, int channel)
    {
        if (_decimated is null)
        {
            return _trials.Stretch(trial, channel).WithoutFuture().Slice(_window.Offset, _window.Length);
        }

        float[] samples = _decimated[trial][channel];
        return new Stretch(samples, samples.Length - _toEnd, Length, 0, samples.Length);
    }

    private static int FactorFor(FilteredBand band, double rate)
    {
        double lowest = Math.Max(LowestRate, Decimator.Headroom * band.High);
        bool Allows(int factor) => rate / factor >= lowest && band.Window.Length / factor >= FewestSamples;
        int factor = 1;
        while (band.IsInBank && rate > HighestRateKept && Allows(2 * factor))
        {
            factor *= 2;
        }

        return factor;
    }

    private static float[][][] Decimate(TrialSet trials, int factor, WorkContext work)
    {
        var decimator = new Decimator(factor);
        int margin = (int)Math.Ceiling(BandPass.LongestMargin * trials.SampleRate);
        int channels = trials.Channels.Length;
        float[][][] decimated = [.. trials.Positions.Select(_ => new float[channels][])];
        work.For(
            trials.Count * channels,
            () => new Scratch(decimator.WorkLength(margin + trials.Length)),
            (task, scratch) =>
            {
                (int trial, int channel) = Math.DivRem(task, channels);
                Stretch epoch = trials.Stretch(trial, channel);
                int before = Math.Min(margin, epoch.Start - epoch.Earliest);
                decimated[trial][channel] = decimator.Apply(epoch.Slice(-before, before + epoch.Length).Span, scratch);
            }
        );
        return decimated;
    }
}
