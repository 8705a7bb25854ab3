using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Each trial's Fourier coefficients, computed once for a pool. Any band is then a choice of rows, with sharp edges and
/// no filtering. Samples are differenced first, which keeps slow drift from leaking upward.
/// </summary>
internal sealed unsafe class TrialFourier
{
    // The usual analyses ask for no more, and so share one set of coefficients.
    private const double UsualTop = 46;
    private const double TopOfABank = 40;

    // Short epochs are padded to this many seconds, so that a band has several bins.
    private const double ShortestSeconds = 2;
    private const double TaperedShare = 0.25;

    // For each trial: [bin][real, imaginary][channel].
    private readonly float[][] _coefficients;
    private readonly int _length;
    private readonly int _binCount;
    private readonly double _binWidth;
    private readonly double _seconds;

    /// <param name="trials">The trials.</param>
    /// <param name="window">The part of each that is transformed.</param>
    /// <param name="highest">The highest frequency that will be asked for.</param>
    /// <param name="work">The context.</param>
    /// <param name="isInBank">Whether it may start from the lower rate of <see cref="BandSignals"/>.</param>
    public TrialFourier(TrialSet trials, SampleWindow window, double highest, WorkContext work, bool isInBank = false)
    {
        var band = new FilteredBand(0, Math.Max(TopOfABank, highest), window, []) { IsInBank = isInBank };
        int factor = BandSignals.FactorFor(band, trials.SampleRate);
        double rate = trials.SampleRate / factor;
        ChannelCount = trials.Channels.Length;
        _seconds = window.Length / trials.SampleRate;
        _length = QuickLength(Math.Max(window.Length / factor, (int)Math.Ceiling(ShortestSeconds * rate)));
        _binWidth = rate / _length;
        _binCount = 1 + Math.Min(_length / 2, (int)Math.Ceiling(Math.Max(UsualTop, highest) / _binWidth));
        _coefficients = trials.Shared((nameof(TrialFourier), window, _binCount, factor), all =>
            Transform(all, band, work)
        );
    }

    public int ChannelCount { get; }

    private int Stride => Lanes.RoundUp(ChannelCount);

    /// <summary>A bin on an edge counts by the part of it that lies within the band.</summary>
    [MethodImpl(Lanes.Hot)]
    public BandCoefficients Band(double low, double high)
    {
        int first = Math.Clamp((int)Math.Floor((low / _binWidth) + 0.5), 0, _binCount - 1);
        int last = Math.Clamp((int)Math.Ceiling((high / _binWidth) - 0.5), first, _binCount - 1);
        int stride = Stride;
        var rows = new BandCoefficients(
            _coefficients.Length,
            2 * (last - first + 1),
            ChannelCount,
            2 * (high - low) * _seconds
        );
        for (int bin = first; bin <= last; bin++)
        {
            double inside = Math.Min(high / _binWidth, bin + 0.5) - Math.Max(low / _binWidth, bin - 0.5);
            float weight = (float)Math.Sqrt(Math.Max(0, inside));
            for (int trial = 0; trial < _coefficients.Length; trial++)
            {
                ReadOnlySpan<float> parts = _coefficients[trial].AsSpan(2 * bin * stride, 2 * stride);
                SpanMath.Multiply(parts, weight, rows.Rows(trial, 2 * (bin - first), 2));
            }
        }

        return rows;
    }

    /// <summary>The next even length that has no prime factor above 7.</summary>
    private static int QuickLength(int least)
    {
        for (int length = least + (least % 2); ; length += 2)
        {
            int rest = length;
            foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5, 7])
            {
                while (rest % prime == 0)
                {
                    rest /= prime;
                }
            }

            if (rest == 1)
            {
                return length;
            }
        }
    }

    /// <summary>Tukey's window: flat, with a raised cosine at each end.</summary>
    private static float[] Taper(int length)
    {
        double ramp = TaperedShare * (length - 1) / 2;
        float Weight(int t) => (float)Math.Pow(double.SinPi(Math.Min(1, Math.Min(t, length - 1 - t) / ramp) / 2), 2);
        return [.. Enumerable.Range(0, length).Select(Weight)];
    }

    /// <summary>At a lower rate, what is missing just before a window reaches into it.</summary>
    private static ReadOnlySpan<float> Bridged(ReadOnlySpan<float> samples)
    {
        if (float.IsFinite(samples[0]))
        {
            return samples;
        }

        float[] copy = samples.ToArray();
        SampleQuality.BridgeMissing(copy);
        return copy;
    }

    [MethodImpl(Lanes.Hot)]
    private static void LoadDifferences(ReadOnlySpan<float> samples, float[] taper, float* lane)
    {
        nint step = Lanes.Count;
        for (int t = 1; t < samples.Length; t++)
        {
            lane[t * step] = (samples[t] - samples[t - 1]) * taper[t];
        }
    }

    private float[][] Transform(TrialSet trials, FilteredBand band, WorkContext work)
    {
        var signals = new BandSignals(trials, band, work);
        float[] taper = Taper(signals.Length);
        float[][] coefficients = new float[trials.Count][];
        work.For(
            trials.Count,
            () => new LaneFft(_length),
            (trial, fft) => coefficients[trial] = Transform(fft, taper, channel => signals.Of(trial, channel))
        );
        return coefficients;
    }

    private float[] Transform(LaneFft fft, float[] taper, Func<int, Stretch> samplesOf)
    {
        float[] coefficients = new float[2 * _binCount * Stride];
        for (int first = 0; first < ChannelCount; first += Lanes.Count)
        {
            new Span<float>(fft.Input, _length * Lanes.Count).Clear();
            for (int channel = first; channel < Math.Min(ChannelCount, first + Lanes.Count); channel++)
            {
                LoadDifferences(Bridged(samplesOf(channel).Span), taper, fft.Input + channel - first);
            }

            fixed (float* target = &coefficients[first])
            {
                fft.Coefficients(_binCount, target, Stride);
            }
        }

        return coefficients;
    }
}
