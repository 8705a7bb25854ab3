using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Welch power spectral densities of many signals, a segment to a vector lane.</summary>
internal sealed unsafe class Welch : IDisposable
{
    private const int SamplesPerTask = 1 << 17;
    private const int FloatsPerCacheLine = 16;

    private readonly WelchPlan _plan;
    private readonly float[] _taper;
    private readonly LaneFft _fft;
    private readonly int _rowStride;
    private readonly Scratch _rows;
    private readonly Scratch _power;
    private readonly double[][] _owners = new double[Lanes.Count][];
    private int _filled;

    private Welch(WelchPlan plan, float[] taper)
    {
        _plan = plan;
        _taper = taper;
        _fft = new LaneFft(plan.Length);

        // An odd number of cache lines a row keeps the rows from competing for the same cache sets.
        int cacheLines = (plan.Length + FloatsPerCacheLine - 1) / FloatsPerCacheLine;
        _rowStride = FloatsPerCacheLine * (cacheLines | 1);
        _rows = new Scratch((long)_rowStride * Lanes.Count);
        _power = new Scratch((long)plan.Grid.Count * Lanes.Count);
    }

    /// <summary>
    /// The density of each signal in unit²/Hz. A signal is one or more stretches, and no segment crosses from one to
    /// the next. Segments with missing samples are skipped; a signal with none left gives null.
    /// </summary>
    public static double[]?[] Estimate(WelchPlan plan, int signalCount, Func<int, Stretch[]> signal, WorkContext work)
    {
        var densities = new double[]?[signalCount];
        if (signalCount == 0)
        {
            return densities;
        }

        float[] taper = CreateTaper(plan.Taper, plan.Length);
        double scale = 1 / (plan.SampleRate * taper.Sum(w => (double)w * w));
        long samplesPerSignal = signal(0).Sum(stretch => (long)stretch.Length);
        int perTask = (int)Math.Max(1, SamplesPerTask / Math.Max(1, samplesPerSignal));
        int tasks = (signalCount + perTask - 1) / perTask;
        using WorkProgress progress = work.Begin("Estimating spectra", tasks);
        work.For(
            tasks,
            () => new Welch(plan, taper),
            (task, welch) =>
            {
                int first = task * perTask;
                int count = Math.Min(perTask, signalCount - first);
                welch.EstimateInto(densities.AsSpan(first, count), i => signal(first + i), scale);
                progress.Advance();
            }
        );
        return densities;
    }

    public void Dispose()
    {
        _fft.Dispose();
        _rows.Dispose();
        _power.Dispose();
    }

    private static void ToOneSidedDensity(WelchPlan plan, Span<double> sums, double scale)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            int bin = plan.Grid.FirstBin + i;
            bool hasNoMirror = bin == 0 || 2 * bin == plan.Length;
            sums[i] *= hasNoMirror ? scale : 2 * scale;
        }
    }

    private static float[] CreateTaper(Taper taper, int length)
    {
        (double a0, double a1, double a2) = taper switch
        {
            Taper.Hann => (0.5, 0.5, 0.0),
            Taper.Hamming => (0.54, 0.46, 0.0),
            Taper.Blackman => (0.42, 0.5, 0.08),
            _ => (1.0, 0.0, 0.0),
        };
        float[] weights = new float[length];
        for (int i = 0; i < length; i++)
        {
            weights[i] = (float)(a0 - (a1 * double.CosPi(2.0 * i / length)) + (a2 * double.CosPi(4.0 * i / length)));
        }

        return weights;
    }

    private void EstimateInto(Span<double[]?> densities, Func<int, Stretch[]> signal, double scale)
    {
        int[] segmentCounts = new int[densities.Length];
        for (int i = 0; i < densities.Length; i++)
        {
            double[] sums = new double[_plan.Grid.Count];
            foreach (Stretch stretch in signal(i))
            {
                segmentCounts[i] += Add(stretch.Span, sums);
            }

            densities[i] = segmentCounts[i] > 0 ? sums : null;
        }

        Flush();
        for (int i = 0; i < densities.Length; i++)
        {
            ToOneSidedDensity(_plan, densities[i], scale / segmentCounts[i]);
        }
    }

    /// <summary>Queues a stretch's segments and counts them. Their power reaches the sums at the next flush.</summary>
    [MethodImpl(Lanes.Hot)]
    private int Add(ReadOnlySpan<float> samples, double[] sums)
    {
        int length = _plan.Length;
        int count = 0;
        for (int start = 0; start <= samples.Length - length; start += _plan.Hop)
        {
            // The first sample comes off before the mean is taken, so that a large offset costs no precision.
            Span<float> row = _rows.Slice((long)_filled * _rowStride, length);
            SpanMath.Subtract(samples.Slice(start, length), samples[start], row);
            float mean = SpanMath.Sum(row) / length;
            if (!float.IsFinite(mean))
            {
                continue;
            }

            SpanMath.AddMultiply(row, -mean, _taper, row);
            _owners[_filled++] = sums;
            count++;
            if (_filled == _owners.Length)
            {
                Flush();
            }
        }

        return count;
    }

    [MethodImpl(Lanes.Hot)]
    private void Flush()
    {
        int width = _owners.Length;
        Transposer.Copy(_rows.Pointer, _rowStride, _fft.Input, width, width, _plan.Length);
        _fft.Power(_plan.Grid.FirstBin, _plan.Grid.Count, _power.Pointer);
        for (int lane = 0; lane < _filled; lane++)
        {
            double[] sums = _owners[lane];
            float* power = _power.Pointer + lane;
            for (int i = 0; i < sums.Length; i++, power += width)
            {
                sums[i] += *power;
            }
        }

        _filled = 0;
    }
}
