using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace EegBands;

/// <summary>
/// A signature of a signal, a byte a frame: which of eight bands gain more power than the others do. Being made of
/// ratios over time, it ignores gain and what a filter does to a band's level and phase. Being made of the spread
/// across channels, it ignores their order and their reference.
/// </summary>
internal static class SignalCode
{
    public const int FramesPerSecond = 32;
    public const int Bits = 8;

    /// <summary>The frames between the two spectra that a code compares.</summary>
    public const int Lag = 8;

    /// <summary>Seconds from where a frame begins to the middle of what its code describes.</summary>
    public const double Centre = (WindowSeconds + (Lag / (double)FramesPerSecond)) / 2;

    private const double WindowSeconds = 0.5;

    // 10 to 27.5 Hz lie inside the usual pass bands, and clear of the mains.
    private const double LowestHertz = 10;
    private const double SpacingHertz = 2.5;

    private const double LowestRate = 32;
    private const double AmpleRate = 240;

    // A frame with less than this share of the median power is flat, padded or missing.
    private const float Silence = 1e-4f;

    // A cosine and a sine a band.
    private const int Waves = 2 * Bits;

    /// <summary>The codes of some channels together. Segments are taken end to end.</summary>
    public static byte[] Of(Recording recording, int[] channels) =>
        recording.Codes.GetOrAdd(string.Join(' ', channels.Order()), _ => Compute(recording, [.. channels.Order()]));

    private static byte[] Compute(Recording recording, int[] channels)
    {
        if (channels.Length == 0 || recording.SampleRate < LowestRate || recording.Duration < 2 * WindowSeconds)
        {
            return [];
        }

        int step = Math.Max(1, (int)(recording.SampleRate / AmpleRate));
        double rate = recording.SampleRate / step;
        float[] slope = new float[(recording.SampleCount / step) - 1];

        // A single channel has no spread, and stands for itself.
        float[] mean = new float[slope.Length];
        foreach (int channel in channels.Length > 1 ? channels : [])
        {
            WriteSlope(recording.Samples[channel], step, slope);
            SpanMath.MultiplyAdd(slope, 1f / channels.Length, mean, mean);
        }

        float[] kernel = Kernel(rate);
        int frames = (int)((slope.Length - (kernel.Length / Waves)) * (FramesPerSecond / rate));
        float[] squares = new float[frames * Waves];
        foreach (int channel in channels)
        {
            WriteSlope(recording.Samples[channel], step, slope);
            SpanMath.Subtract<float>(slope, mean, slope);
            AddSquares(slope, kernel, rate / FramesPerSecond, squares);
        }

        return Encode(squares, recording.Lineage.Fingerprint);
    }

    /// <summary>Differences of sums of <paramref name="step"/> samples, which are free of offset and drift.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void WriteSlope(float[] samples, int step, float[] slope)
    {
        int i = 0;
        for (; step == 1 && i + Vector<float>.Count <= slope.Length; i += Vector<float>.Count)
        {
            Vector<float> rise = new Vector<float>(samples, i + 1) - new Vector<float>(samples, i);
            Vector.ConditionalSelect(Vector.IsFinite(rise), rise, Vector<float>.Zero).CopyTo(slope, i);
        }

        for (; i < slope.Length; i++)
        {
            float sum = 0;
            for (int t = i * step; t < (i + 1) * step; t++)
            {
                sum += samples[t + step] - samples[t];
            }

            slope[i] = float.IsFinite(sum) ? sum : 0;
        }
    }

    /// <summary>Hann-windowed waves, as [sample][wave].</summary>
    private static float[] Kernel(double rate)
    {
        int length = (int)Math.Round(WindowSeconds * rate);
        float[] kernel = new float[length * Waves];
        for (int t = 0; t < length; t++)
        {
            double window = 1 - double.CosPi(2 * (t + 0.5) / length);
            for (int band = 0; band < Bits; band++)
            {
                (double sine, double cosine) = double.SinCosPi(2 * (LowestHertz + (band * SpacingHertz)) * t / rate);
                kernel[(t * Waves) + band] = (float)(window * cosine);
                kernel[(t * Waves) + Bits + band] = (float)(window * sine);
            }
        }

        return kernel;
    }

    /// <summary>squares[frame, wave] += (the frame's samples · the wave)².</summary>
    private static unsafe void AddSquares(float[] signal, float[] kernel, double hop, float[] squares)
    {
        int length = kernel.Length / Waves;
        int frames = squares.Length / Waves;
        fixed (
            float* samples = signal,
                waves = kernel,
                totals = squares
        )
        {
            if (Lanes.AreWide)
            {
                AddSquares(samples, (WideLanes*)waves, length, hop, (WideLanes*)totals, frames);
            }
            else
            {
                AddSquares(samples, (PortableLanes*)waves, length, hop, (PortableLanes*)totals, frames);
            }
        }
    }

    /// <summary>A wave a lane, and four frames at a time, so that no sum waits for the one before it.</summary>
    [MethodImpl(Lanes.Hot)]
    private static unsafe void AddSquares<T>(float* samples, T* waves, int length, double hop, T* totals, int frames)
        where T : unmanaged, ILanes<T>
    {
        const int Together = 4;
        int parts = Waves / T.Count;
        T* sums = stackalloc T[Together];
        for (int frame = 0; frame < frames; frame += Together)
        {
            float* a = samples + StartOf(frame, frames, hop);
            float* b = samples + StartOf(frame + 1, frames, hop);
            float* c = samples + StartOf(frame + 2, frames, hop);
            float* d = samples + StartOf(frame + 3, frames, hop);
            for (int part = 0; part < parts; part++)
            {
                T sumA = default;
                T sumB = default;
                T sumC = default;
                T sumD = default;
                for (nint t = 0; t < length; t++)
                {
                    T wave = waves[(t * parts) + part];
                    sumA = T.MulAdd(wave, T.All(a[t]), sumA);
                    sumB = T.MulAdd(wave, T.All(b[t]), sumB);
                    sumC = T.MulAdd(wave, T.All(c[t]), sumC);
                    sumD = T.MulAdd(wave, T.All(d[t]), sumD);
                }

                (sums[0], sums[1], sums[2], sums[3]) = (sumA, sumB, sumC, sumD);
                for (int k = 0; k < Together && frame + k < frames; k++)
                {
                    T* total = totals + ((frame + k) * parts) + part;
                    *total = T.MulAdd(sums[k], sums[k], *total);
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static int StartOf(int frame, int frames, double hop) => (int)((Math.Min(frame, frames - 1) * hop) + 0.5);

    [MethodImpl(Lanes.Hot)]
    private static byte[] Encode(float[] squares, string fingerprint)
    {
        int frames = squares.Length / Waves;
        float[] totals = new float[frames];
        float[] levels = new float[frames * Bits];
        for (int frame = 0; frame < frames; frame++)
        {
            ReadOnlySpan<float> waves = squares.AsSpan(frame * Waves, Waves);
            for (int band = 0; band < Bits; band++)
            {
                float power = waves[band] + waves[Bits + band];
                levels[(frame * Bits) + band] = MathF.Log(power);
                totals[frame] += power;
            }
        }

        float[] sorted = [.. totals];
        Array.Sort(sorted);
        float floor = Silence * sorted[frames / 2];

        // Silence gets codes of the recording's own, so that it never agrees with another's silence.
        int seed = Convert.ToInt32(Lineage.Hash(Encoding.UTF8.GetBytes(fingerprint))[..7], 16);
        byte[] codes = new byte[Math.Max(0, frames - Lag)];
        SeededRandom.Create(seed, RandomUse.Simulation).NextBytes(codes);
        for (int frame = 0; frame < codes.Length; frame++)
        {
            if (totals[frame] > floor && totals[frame + Lag] > floor)
            {
                codes[frame] = CodeOf(levels.AsSpan(frame * Bits, Bits), levels.AsSpan((frame + Lag) * Bits, Bits));
            }
        }

        return codes;
    }

    /// <summary>The mean gain is taken out, since a burst lifts every band in any recording.</summary>
    [MethodImpl(Lanes.Inline)]
    private static byte CodeOf(ReadOnlySpan<float> before, ReadOnlySpan<float> after)
    {
        float meanGain = 0;
        for (int band = 0; band < Bits; band++)
        {
            meanGain += (after[band] - before[band]) / Bits;
        }

        int code = 0;
        for (int band = 0; band < Bits; band++)
        {
            code |= (after[band] - before[band] > meanGain ? 1 : 0) << band;
        }

        return (byte)code;
    }
}
