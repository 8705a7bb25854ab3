using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>The Fourier coefficients of some windows, scaled so that their squares add up to a power in µV².</summary>
internal sealed unsafe class WindowSpectra
{
    public const double HighestFrequency = 98;

    private const int MostWindows = 120;

    // The mean square of a Hann window.
    private const double TaperPower = 0.375;

    // For each window: [bin][real, imaginary][channel].
    private readonly float[][] _coefficients;
    private readonly int _binCount;
    private readonly int _stride;
    private readonly double _binWidth;

    public WindowSpectra(QualityWindows windows, int[] channels, WorkContext work)
    {
        int length = windows.Length;
        _binWidth = windows.Recording.SampleRate / length;
        _binCount = 1 + Math.Min((length - 1) / 2, (int)(HighestFrequency / _binWidth));
        _stride = Lanes.RoundUp(channels.Length);

        double scale = Math.Sqrt(2 / TaperPower) / length;
        float Weight(int t) => (float)(scale * Math.Pow(double.SinPi((double)t / length), 2));
        float[] taper = [.. Enumerable.Range(0, length).Select(Weight)];
        int[] chosen = QualityWindows.Spread(windows.Count, MostWindows);
        _coefficients = new float[chosen.Length][];
        work.For(
            chosen.Length,
            () => new LaneFft(length),
            (i, fft) => _coefficients[i] = Transform(fft, taper, windows, chosen[i], channels)
        );
    }

    public int[] BinsWhere(Func<double, bool> holds) =>
        [.. Enumerable.Range(1, _binCount - 1).Where(bin => holds(bin * _binWidth))];

    /// <summary>One channel's coefficients in some bins.</summary>
    [MethodImpl(Lanes.Hot)]
    public BandSamples Of(int place, int[] bins)
    {
        float[] values = new float[_coefficients.Length * 2 * bins.Length];
        int next = 0;
        foreach (float[] window in _coefficients)
        {
            foreach (int bin in bins)
            {
                values[next++] = window[(2 * bin * _stride) + place];
                values[next++] = window[(((2 * bin) + 1) * _stride) + place];
            }
        }

        return new BandSamples(values, _coefficients.Length);
    }

    /// <summary>Without its straight line, so that neither an offset nor a drift leaks upward.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Load(ReadOnlySpan<float> samples, float[] taper, float* lane)
    {
        float slope = (samples[^1] - samples[0]) / (samples.Length - 1);
        float mean = (float)(Statistics.Mean(samples) - samples[0]) - ((samples[^1] - samples[0]) / 2);
        for (int t = 0; t < samples.Length; t++)
        {
            lane[t * Lanes.Count] = (samples[t] - samples[0] - mean - (slope * t)) * taper[t];
        }
    }

    private float[] Transform(LaneFft fft, float[] taper, QualityWindows windows, int window, int[] channels)
    {
        float[] coefficients = new float[2 * _binCount * _stride];
        for (int first = 0; first < channels.Length; first += Lanes.Count)
        {
            new Span<float>(fft.Input, taper.Length * Lanes.Count).Clear();
            for (int place = first; place < Math.Min(channels.Length, first + Lanes.Count); place++)
            {
                ReadOnlySpan<float> samples = windows[window, channels[place]];
                if (!SampleQuality.HasMissing(samples))
                {
                    Load(samples, taper, fft.Input + place - first);
                }
            }

            fixed (float* target = &coefficients[first])
            {
                fft.Coefficients(_binCount, target, _stride);
            }
        }

        return coefficients;
    }
}

/// <summary>A channel's coefficients in one band, window after window.</summary>
internal sealed record BandSamples(float[] Values, int Windows)
{
    private int Width => Values.Length / Windows;

    /// <summary>The root mean square of the median window, which blinks and movements leave alone.</summary>
    public double Amplitude() => MedianOver(w => SpanMath.Norm(Window(w)));

    /// <summary>The same for the difference of two channels.</summary>
    public double DistanceTo(BandSamples other) => MedianOver(w => SpanMath.Distance(Window(w), other.Window(w)));

    /// <summary>Scaled so that the dot product of two channels is their mean correlation over the windows.</summary>
    public float[] Normalized()
    {
        float[] scaled = new float[Values.Length];
        for (int w = 0; w < Windows && Width > 0; w++)
        {
            float norm = SpanMath.Norm(Window(w)) * MathF.Sqrt(Windows);
            if (norm > 0)
            {
                SpanMath.Divide(Window(w), norm, scaled.AsSpan(w * Width, Width));
            }
        }

        return scaled;
    }

    private ReadOnlySpan<float> Window(int index) => Values.AsSpan(index * Width, Width);

    private double MedianOver(Func<int, double> measure) =>
        Width == 0 ? 0 : Statistics.Median(Enumerable.Range(0, Windows).Select(measure));
}
