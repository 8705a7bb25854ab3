using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>
/// Runs sections over a few channels at once, one to a lane, in double precision, keeping its state between calls.
/// </summary>
internal sealed class IirFilter(FilterSection[] sections)
{
    private const int Chunk = 512;

    private readonly Stage[] _stages = [.. sections.Select(section => new Stage(section))];
    private readonly Vector<double>[] _buffer = new Vector<double>[Chunk];
    private readonly double[] _lastGood = new double[Width];
    private bool _primed;

    /// <summary>The most channels that one filter takes.</summary>
    public static int Width => Vector<double>.Count;

    /// <summary>Forward and backward, in place, as SciPy's <c>sosfiltfilt</c>.</summary>
    public static void ZeroPhase(FilterSection[] sections, Memory<float>[] channels, CancellationToken cancellation)
    {
        int padding = Math.Min(Butterworth.Padding(sections.Length), channels[0].Length - 1);
        var head = new Memory<float>[channels.Length];
        var tail = new Memory<float>[channels.Length];
        for (int c = 0; c < channels.Length; c++)
        {
            (head[c], tail[c]) = OddExtensions(channels[c].Span, padding);
        }

        var forward = new IirFilter(sections);
        forward.Run(head, cancellation);
        forward.Run(channels, cancellation);
        forward.Run(tail, cancellation);
        var backward = new IirFilter(sections);
        backward.Run(tail, cancellation, reverse: true);
        backward.Run(channels, cancellation, reverse: true);
    }

    /// <summary>
    /// Filters in place. The first sample ever seen primes the state, so that a DC offset does not ring. NaN stays NaN.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Run(Memory<float>[] channels, CancellationToken cancellation, bool reverse = false)
    {
        int length = channels[0].Length;
        int step = reverse ? -1 : 1;
        Span<double> flat = MemoryMarshal.Cast<Vector<double>, double>(_buffer.AsSpan());
        for (int done = 0; done < length; done += Chunk)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Chunk, length - done);
            int first = reverse ? length - 1 - done : done;
            for (int lane = 0; lane < channels.Length; lane++)
            {
                Span<float> samples = channels[lane].Span;
                double last = _lastGood[lane];
                for (int i = 0, at = first; i < count; i++, at += step)
                {
                    last = float.IsFinite(samples[at]) ? samples[at] : last;
                    flat[(i * Width) + lane] = last;
                }

                _lastGood[lane] = last;
            }

            Filter(_buffer.AsSpan(0, count));
            for (int lane = 0; lane < channels.Length; lane++)
            {
                Span<float> samples = channels[lane].Span;
                for (int i = 0, at = first; i < count; i++, at += step)
                {
                    samples[at] = float.IsFinite(samples[at]) ? (float)flat[(i * Width) + lane] : float.NaN;
                }
            }
        }
    }

    /// <summary>What comes before and after a signal if it is turned about its first and its last sample.</summary>
    private static (float[] Head, float[] Tail) OddExtensions(ReadOnlySpan<float> samples, int padding)
    {
        float[] head = new float[padding];
        float[] tail = new float[padding];
        for (int i = 0; i < padding; i++)
        {
            head[i] = (2 * samples[0]) - samples[padding - i];
            tail[i] = (2 * samples[^1]) - samples[^(i + 2)];
        }

        return (head, tail);
    }

    [MethodImpl(Lanes.Hot)]
    private void Filter(Span<Vector<double>> samples)
    {
        if (!_primed)
        {
            Vector<double> level = samples[0];
            foreach (ref Stage stage in _stages.AsSpan())
            {
                stage.LowState = level;
                level *= stage.Direct + stage.Low;
            }

            _primed = true;
        }

        foreach (ref Vector<double> sample in samples)
        {
            Vector<double> x = sample;
            foreach (ref Stage s in _stages.AsSpan())
            {
                Vector<double> band = Vector.MultiplyAddEstimate(s.A2, x - s.LowState, s.A1 * s.BandState);
                Vector<double> low = Vector.MultiplyAddEstimate(s.G, band, s.LowState);
                s.BandState = band + band - s.BandState;
                s.LowState = low + low - s.LowState;
                x = Vector.MultiplyAddEstimate(s.Low, low, Vector.MultiplyAddEstimate(s.Band, band, s.Direct * x));
            }

            sample = x;
        }
    }

    private struct Stage(FilterSection section)
    {
        public readonly Vector<double> G = new(section.G);
        public readonly Vector<double> A1 = new(section.A1);
        public readonly Vector<double> A2 = new(section.G * section.A1);
        public readonly Vector<double> Direct = new(section.Direct);
        public readonly Vector<double> Band = new(section.Band);
        public readonly Vector<double> Low = new(section.Low);
        public Vector<double> BandState;
        public Vector<double> LowState;
    }
}
