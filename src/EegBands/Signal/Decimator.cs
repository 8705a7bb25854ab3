using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Keeps every so many samples of a stretch, counted back from its last, behind a symmetric low-pass that is flat up to
/// a third of the new rate. It reads nothing after the stretch.
/// </summary>
internal sealed unsafe class Decimator
{
    /// <summary>The new rate must be so many times the highest frequency that matters.</summary>
    public const double Headroom = 2.8;

    // Each side of the Blackman-windowed sinc spans so many samples of the new rate.
    private const int HalfWidth = 8;
    private const int OutputsAtOnce = 4;

    private readonly int _factor;
    private readonly float[] _taps;

    public Decimator(int factor)
    {
        _factor = factor;
        int half = HalfWidth * factor;
        double Tap(int i)
        {
            double x = (double)(i - half) / factor;
            double window = 0.42 + (0.5 * double.CosPi(x / HalfWidth)) + (0.08 * double.CosPi(2 * x / HalfWidth));
            return window * (x == 0 ? 1 : double.SinPi(x) / (Math.PI * x));
        }

        // The last tap would be 0, and without it they fill whole vectors.
        double[] taps = [.. Enumerable.Range(0, 2 * half).Select(Tap)];
        double sum = taps.Sum();
        _taps = [.. taps.Select(tap => (float)(tap / sum))];
    }

    /// <summary>The floats of working memory for so many samples.</summary>
    public long WorkLength(int samples) => samples + (2L * _taps.Length) + (OutputsAtOnce * _factor);

    /// <summary>Less the first sample, since an offset would use up single precision.</summary>
    public float[] Apply(ReadOnlySpan<float> samples, Scratch work)
    {
        int half = _taps.Length / 2;
        Span<float> row = work.Slice(0, samples.Length + (2 * half));
        Span<float> real = row.Slice(half, samples.Length);
        TensorPrimitives.Subtract(samples, samples[0], real);
        if (SampleQuality.HasMissing(real))
        {
            samples.CopyTo(real);
            SampleQuality.BridgeMissing(real);
            TensorPrimitives.Subtract(real, real[0], real);
        }

        Mirror(row, half);
        float[] output = new float[((samples.Length - 1) / _factor) + 1];
        Convolve(work.Pointer + ((samples.Length - 1) % _factor), output);
        return output;
    }

    /// <summary>An odd extension would pass the last sample on with all its noise.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Mirror(Span<float> row, int half)
    {
        int last = row.Length - half - 1;
        for (int i = 1; i <= half; i++)
        {
            int mirrored = Math.Min(i, last - half);
            row[half - i] = row[half + mirrored];
            row[last + i] = row[last - mirrored];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Convolve(float* input, float[] output)
    {
        nint step = _factor;
        int length = _taps.Length;
        float* sums = stackalloc float[OutputsAtOnce];
        fixed (float* taps = _taps)
        {
            for (int k = 0; k < output.Length; k += OutputsAtOnce, input += OutputsAtOnce * step)
            {
                Vector<float> a = default;
                Vector<float> b = default;
                Vector<float> c = default;
                Vector<float> d = default;
                for (nint i = 0; i < length; i += Vector<float>.Count)
                {
                    Vector<float> tap = Vector.Load(taps + i);
                    a = Vector.MultiplyAddEstimate(Vector.Load(input + i), tap, a);
                    b = Vector.MultiplyAddEstimate(Vector.Load(input + step + i), tap, b);
                    c = Vector.MultiplyAddEstimate(Vector.Load(input + (2 * step) + i), tap, c);
                    d = Vector.MultiplyAddEstimate(Vector.Load(input + (3 * step) + i), tap, d);
                }

                (sums[0], sums[1], sums[2], sums[3]) = (Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d));
                for (int j = 0; j < Math.Min(OutputsAtOnce, output.Length - k); j++)
                {
                    output[k + j] = sums[j];
                }
            }
        }
    }
}
