using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Some samples of a lower rate. Number k lies at sample k × factor of its run.</summary>
/// <param name="First">The number of the first.</param>
/// <param name="Values">The samples, and perhaps room for more.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Settled">How many of them no later sample would change.</param>
internal sealed record DecimatedStretch(long First, float[] Values, int Count, int Settled) : ISized
{
    public long Bytes => Values.LongLength * sizeof(float);
}

/// <summary>
/// Keeps every so many samples, behind a symmetric low-pass that is flat up to a third of the new rate. It reads
/// nothing after a stretch, but mirrors its end: an odd extension would pass the last sample on with all its noise.
/// </summary>
internal sealed unsafe class Decimator
{
    /// <summary>The new rate must be so many times the highest frequency that matters.</summary>
    public const double Headroom = 2.8;

    /// <summary>Each side of the Blackman-windowed sinc spans so many samples of the new rate.</summary>
    public const int HalfWidth = 8;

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

    /// <param name="samples">A stretch of a run.</param>
    /// <param name="position">The number of its first sample in that run.</param>
    /// <param name="earlier">An earlier stretch of the same signal. Its work is reused, and it is overwritten.</param>
    [MethodImpl(Lanes.Hot)]
    public DecimatedStretch Apply(ReadOnlySpan<float> samples, long position, DecimatedStretch? earlier = null)
    {
        // Only a run's true beginning is mirrored, so a sample never depends on where a stretch was cut.
        int half = _taps.Length / 2;
        long first = position == 0 ? 0 : (position + half + _factor - 1) / _factor;
        long end = ((position + samples.Length - 1) / _factor) + 1;
        long settled = Math.Clamp(((position + samples.Length - half) / _factor) + 1, first, end);
        int count = (int)(end - first);
        // A sliding window varies in length, so it gets room to spare.
        int room = earlier is null ? count : count + (count / 4);
        float[] values = earlier?.Values.Length >= count ? earlier.Values : GC.AllocateUninitializedArray<float>(room);

        int done = 0;
        if (earlier is not null && earlier.First <= first && samples.Length > _taps.Length)
        {
            done = (int)Math.Clamp(Math.Min(settled, earlier.First + earlier.Settled) - first, 0, count);
            earlier.Values.AsSpan(done > 0 ? (int)(first - earlier.First) : 0, done).CopyTo(values);
        }

        Span<float> edge = stackalloc float[_taps.Length];
        for (int k = done; k < count; k++)
        {
            int from = (int)(((first + k) * _factor) - position) - half;
            bool isInside = from >= 0 && from + _taps.Length <= samples.Length;
            values[k] = Weigh(isInside ? samples.Slice(from, _taps.Length) : Mirrored(samples, from, edge));
        }

        return new DecimatedStretch(first, values, count, samples.Length > _taps.Length ? (int)(settled - first) : 0);
    }

    [MethodImpl(Lanes.Hot)]
    private static ReadOnlySpan<float> Mirrored(ReadOnlySpan<float> samples, int from, Span<float> edge)
    {
        int last = samples.Length - 1;
        int inside = samples.Length - from;
        if (from >= 0 && samples.Length > edge.Length)
        {
            Span<float> beyond = edge[inside..];
            samples[from..].CopyTo(edge);
            samples[(last - beyond.Length)..last].CopyTo(beyond);
            beyond.Reverse();
            return edge;
        }

        for (int i = 0; i < edge.Length; i++)
        {
            int at = Math.Abs(from + i);
            edge[i] = samples[at <= last ? at : Math.Max(0, (2 * last) - at)];
        }

        return edge;
    }

    /// <summary>About the middle sample, since an offset would use up single precision.</summary>
    [MethodImpl(Lanes.Inline)]
    private float Weigh(ReadOnlySpan<float> samples)
    {
        float level = samples[samples.Length / 2];
        var middle = new Vector<float>(level);
        Vector<float> even = default;
        Vector<float> odd = default;
        int width = Vector<float>.Count;
        fixed (float* taps = _taps)
        fixed (float* input = samples)
        {
            for (nint i = 0; i < samples.Length; i += 2 * width)
            {
                even = Vector.MultiplyAddEstimate(Vector.Load(input + i) - middle, Vector.Load(taps + i), even);
                odd = Vector.MultiplyAddEstimate(
                    Vector.Load(input + i + width) - middle,
                    Vector.Load(taps + i + width),
                    odd
                );
            }
        }

        return level + Vector.Sum(even + odd);
    }
}
