using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// How a window becomes Fourier coefficients, as [bin][real, imaginary][channel]. Samples are differenced first, which
/// keeps slow drift from leaking upward.
/// </summary>
internal sealed unsafe class FourierPlan
{
    // The usual analyses ask for no more, and so share one set of coefficients.
    private const double UsualTop = 46;
    private const double TopOfABank = 40;

    // Short epochs are padded to this many seconds, so that a band has several bins.
    private const double ShortestSeconds = 2;
    private const double TaperedShare = 0.25;

    private readonly int _samples;
    private readonly int _padded;

    /// <param name="window">The part of each trial that is transformed.</param>
    /// <param name="highest">The highest frequency that will be asked for.</param>
    /// <param name="sampleRate">That of the trials.</param>
    /// <param name="isInBank">Whether it may start from the lower rate of <see cref="BandSignals"/>.</param>
    public FourierPlan(SampleWindow window, double highest, double sampleRate, bool isInBank = false)
    {
        Band = new FilteredBand(0, Math.Max(TopOfABank, highest), window, []) { IsInBank = isInBank };
        int factor = BandSignals.FactorFor(Band, sampleRate);
        double rate = sampleRate / factor;
        _samples = window.Length / factor;
        _padded = QuickLength(Math.Max(_samples, (int)Math.Ceiling(ShortestSeconds * rate)));
        BinWidth = rate / _padded;
        Rate = rate;
        BinCount = 1 + Math.Min(_padded / 2, (int)Math.Ceiling(Math.Max(UsualTop, highest) / BinWidth));
        Key = new PlanKey(window, BinCount, factor);
    }

    public FilteredBand Band { get; }

    /// <summary>Samples a second of what is transformed.</summary>
    public double Rate { get; }

    public double BinWidth { get; }

    public int BinCount { get; }

    /// <summary>Equal for plans that give the same coefficients.</summary>
    public IMemoryKey<float[]> Key { get; }

    private float[] Taper => field ??= Tukey(_samples);

    /// <summary>Each trial's, computed once for a pool.</summary>
    public float[][] Coefficients(TrialSet trials, WorkContext work, StreamState? stream) =>
        trials.PerEpoch(Key, all => Transform(all, work, stream), work);

    private float[][] Transform(TrialSet trials, WorkContext work, StreamState? stream)
    {
        if (trials.Mixing is { } mixing)
        {
            float[] weights = mixing.Weights.Transpose().Singles();
            float[][] plain = Coefficients(mixing.Unmixed, work, stream);
            return Array.ConvertAll(plain, trial => Mixed(trial, weights, trials.Channels.Length));
        }

        if (stream?.Finish(Key, trials, work) is { } begunEarly)
        {
            return begunEarly;
        }

        var signals = new BandSignals(trials, Band, work, stream);
        float[][] coefficients = new float[trials.Count][];
        work.For(trials.Count, CreateFft, (trial, fft) =>
            coefficients[trial] = Transform(fft, trials.Channels.Length, channel => signals.Of(trial, channel))
        );
        return coefficients;
    }

    public LaneFft CreateFft() => new(_padded);

    /// <summary>A stretch that is shorter than the window counts as if its last sample were held.</summary>
    public float[] Transform(LaneFft fft, int channelCount, Func<int, Stretch> samplesOf)
    {
        int stride = Lanes.RoundUp(channelCount);
        float[] coefficients = new float[2 * BinCount * stride];
        for (int first = 0; first < channelCount; first += Lanes.Count)
        {
            new Span<float>(fft.Input, _padded * Lanes.Count).Clear();
            for (int channel = first; channel < Math.Min(channelCount, first + Lanes.Count); channel++)
            {
                LoadDifferences(Bridged(samplesOf(channel).Span), Taper, fft.Input + channel - first);
            }

            fixed (float* target = &coefficients[first])
            {
                fft.Coefficients(BinCount, target, stride);
            }
        }

        return coefficients;
    }

    /// <summary>What each of the last differences (columns) adds to each part of each bin (rows).</summary>
    public float[] ResponseToLast(int count)
    {
        float Element(int row, int t)
        {
            double halfTurns = 2.0 * (row / 2) * t / _padded;
            return (float)(Taper[t] * (row % 2 == 0 ? double.CosPi(halfTurns) : -double.SinPi(halfTurns)));
        }

        return
        [
            .. from row in Enumerable.Range(0, 2 * BinCount)
            from t in Enumerable.Range(_samples - count, count)
            select Element(row, t),
        ];
    }

    private static float[] Mixed(float[] coefficients, float[] transposedWeights, int channelCount)
    {
        int stride = Lanes.RoundUp(channelCount);
        float[] mixed = new float[coefficients.Length];
        fixed (float* left = coefficients)
        fixed (float* right = transposedWeights)
        fixed (float* product = mixed)
        {
            var shape = new ProductShape(coefficients.Length / stride, stride, channelCount);
            MatrixProduct.Multiply(new(left, stride, 1), right, product, shape);
        }

        return mixed;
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
    private static float[] Tukey(int length)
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

    private sealed record PlanKey(SampleWindow Window, int BinCount, int Factor) : IMemoryKey<float[]>;
}
