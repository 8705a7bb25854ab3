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
    private readonly DecimatedStretch[][]? _decimated;

    private readonly int _factor;

    public BandSignals(TrialSet trials, FilteredBand band, WorkContext work, StreamState? stream = null)
    {
        _trials = trials;
        _window = band.Window;
        int factor = _factor = FactorFor(band, trials.SampleRate);
        Rate = trials.SampleRate / factor;
        Length = band.Window.Length / factor;
        if (factor > 1)
        {
            _decimated = trials.PerEpoch(new Key(factor), all => Decimate(all, factor, work, stream), work);
        }
    }

    public double Rate { get; }

    /// <summary>Samples in the band's window.</summary>
    public int Length { get; }

    /// <summary>
    /// The window, with the samples before it, and with those after it up to the epoch's end. An epoch that still has
    /// samples <paramref name="toCome"/> is given as it will be, and must not be read where it is uncertain.
    /// </summary>
    public Stretch Of(int trial, int channel, int toCome = 0)
    {
        if (_decimated is null)
        {
            Stretch epoch = _trials.Stretch(trial, channel);
            return epoch.Slice(0, epoch.Length + toCome).WithoutFuture().Slice(_window.Offset, _window.Length);
        }

        (long first, float[] samples, _, _) = _decimated[trial][channel];
        long place = _trials[trial].PlaceInRun;
        int FirstFrom(long sample) => (int)(((sample + _factor - 1) / _factor) - first);
        int end = FirstFrom(place + _trials[trial].SampleCount + toCome);
        return new Stretch(samples, FirstFrom(place + _window.Offset), Length, 0, end);
    }

    /// <summary>The last samples of an epoch, at this rate.</summary>
    public ReadOnlySpan<float> Last(int trial, int channel, int count) =>
        _decimated?[trial][channel] is { } decimated
            ? decimated.Values.AsSpan(decimated.Count - count, count)
            : _trials.Stretch(trial, channel).Span[^count..];

    /// <summary>How many of an epoch's last samples, at this rate, depend on those that are still to come.</summary>
    public int UncertainSamples(int toCome) =>
        _factor == 1 ? toCome : Decimator.HalfWidth + ((toCome + _factor - 1) / _factor);

    public static int FactorFor(FilteredBand band, double rate)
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

    private static DecimatedStretch[][] Decimate(TrialSet trials, int factor, WorkContext work, StreamState? stream)
    {
        Decimator? decimator = stream is null ? new(factor) : null;
        int margin = (int)Math.Ceiling(BandPass.LongestMargin * trials.SampleRate);
        return work.Map(trials.Count, trial =>
        {
            Epoch epoch = trials[trial];
            int before = Math.Min(margin, epoch.FirstSample - epoch.Segment.FirstSample);
            long position = epoch.PlaceInRun - before;
            DecimatedStretch Of(int place, int channel)
            {
                ReadOnlySpan<float> samples = epoch.Stretch(place).Slice(-before, before + epoch.SampleCount).Span;
                return stream?.Decimate(factor, channel, samples, position) ?? decimator!.Apply(samples, position);
            }

            return trials.PlacesOfChannels(trial).Select(Of).ToArray();
        });
    }

    private sealed record Key(int Factor) : IMemoryKey<DecimatedStretch[]>;
}
