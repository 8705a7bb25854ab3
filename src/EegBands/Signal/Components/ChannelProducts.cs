using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>The channels' covariance: over all frequencies, or in each of some narrow bands.</summary>
internal static unsafe class ChannelProducts
{
    private const int SamplesAtOnce = 512;
    private const double WindowSeconds = 2;
    private const int WindowsPerTask = 32;

    /// <summary>Of signals whose mean is zero.</summary>
    public static Matrix Covariance(float[][] signals, WorkContext work)
    {
        int size = signals.Length;
        int length = signals[0].Length;
        int width = Lanes.RoundUp(size);
        var sum = new Matrix(size, size);
        using var rows = new Scratch((long)SamplesAtOnce * width);
        using var product = new Scratch((long)size * width);
        for (int first = 0; first < length; first += SamplesAtOnce)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(SamplesAtOnce, length - first);
            for (int c = 0; c < size; c++)
            {
                WriteColumn(signals[c].AsSpan(first, count), rows.Pointer + c, width);
            }

            AddScatter(rows.Pointer, count, product, sum);
        }

        return sum.Scale(1.0 / length);
    }

    /// <summary>
    /// By Welch's method, up to a common factor. Windows with missing samples are skipped.
    /// </summary>
    /// <param name="recording">The recording.</param>
    /// <param name="channels">The channels' names.</param>
    /// <param name="edges">In Hz. Each begins a band, and the last band ends at Nyquist.</param>
    /// <param name="work">The context.</param>
    public static Matrix[] InBands(Recording recording, string[] channels, double[] edges, WorkContext work)
    {
        int Index(string name) => ChannelSelector.Require(recording.Channels, name, recording.Name);
        float[][] signals = [.. channels.Select(name => recording.Samples[Index(name)])];
        int longest = recording.Segments.Max(segment => segment.SampleCount);
        int length = Math.Max(2, Math.Min(longest, recording.ToSamples(WindowSeconds)));
        int BinAt(double hertz) => Math.Min((int)Math.Ceiling(hertz * length / recording.SampleRate), length / 2);
        int[] bins = [.. edges.Select(BinAt), length / 2];

        bool IsWhole(int first) => !signals.Any(signal => SampleQuality.HasMissing(signal.AsSpan(first, length)));
        int[][] tasks =
        [
            .. recording.Segments.SelectMany(run => Starts(run, length)).Where(IsWhole).Chunk(WindowsPerTask),
        ];
        Matrix[] sums = [.. edges.Select(_ => new Matrix(signals.Length, signals.Length))];
        using WorkProgress progress = work.Begin($"Measuring the bands of {recording.Name}", tasks.Length);
        foreach (int[] starts in tasks)
        {
            AddWindows(signals, starts, length, bins, sums, work);
            progress.Advance();
        }

        return sums;
    }

    private static IEnumerable<int> Starts(Segment segment, int length)
    {
        for (int first = segment.FirstSample; first + length <= segment.EndSample; first += length / 2)
        {
            yield return first;
        }
    }

    /// <summary>
    /// The real and the imaginary part of each bin of each window is a row, and a band's rows adjoin.
    /// </summary>
    private static void AddWindows(
        float[][] signals,
        int[] starts,
        int length,
        int[] bins,
        Matrix[] sums,
        WorkContext work
    )
    {
        int width = Lanes.RoundUp(signals.Length);
        int rowsPerBin = 2 * starts.Length;
        float[] taper = [.. Enumerable.Range(0, length).Select(t => float.Pow(float.SinPi(t / (float)length), 2))];
        using var rows = new Scratch((long)bins[^1] * rowsPerBin * width);
        work.For(
            Lanes.Groups(signals.Length),
            () => new LaneFft(length),
            (group, fft) =>
            {
                float[][] some = [.. signals.Skip(group * Lanes.Count).Take(Lanes.Count)];
                using var coefficients = new Scratch(2L * bins[^1] * Lanes.Count);
                for (int w = 0; w < starts.Length; w++)
                {
                    Load(some, starts[w], taper, fft);
                    fft.Coefficients(bins[^1], coefficients.Pointer, Lanes.Count);
                    for (int part = 0; part < 2 * bins[^1]; part++)
                    {
                        long row = ((long)part * starts.Length) + w;
                        Span<float> target = rows.Slice((row * width) + (group * Lanes.Count), Lanes.Count);
                        coefficients.Slice((long)part * Lanes.Count, Lanes.Count).CopyTo(target);
                    }
                }
            }
        );
        work.For(
            sums.Length,
            () => new Scratch((long)signals.Length * width),
            (band, product) =>
            {
                float* first = rows.Pointer + ((long)bins[band] * rowsPerBin * width);
                AddScatter(first, (bins[band + 1] - bins[band]) * rowsPerBin, product, sums[band]);
            }
        );
    }

    private static void Load(float[][] signals, int first, float[] taper, LaneFft fft)
    {
        float[] window = new float[taper.Length];
        new Span<float>(fft.Input, taper.Length * Lanes.Count).Clear();
        for (int lane = 0; lane < signals.Length; lane++)
        {
            ReadOnlySpan<float> samples = signals[lane].AsSpan(first, taper.Length);
            SpanMath.AddMultiply(samples, (float)-Statistics.Mean(samples), taper, window);
            WriteColumn(window, fft.Input + lane, Lanes.Count);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void WriteColumn(ReadOnlySpan<float> values, float* top, int width)
    {
        for (int t = 0; t < values.Length; t++)
        {
            top[(long)t * width] = values[t];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void AddScatter(float* rows, int count, Scratch product, Matrix sum)
    {
        int size = sum.Rows;
        int width = Lanes.RoundUp(size);
        var transposed = new MatrixProduct.Strided(rows, 1, width);
        MatrixProduct.Multiply(transposed, rows, product.Pointer, new ProductShape(size, width, count));
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                sum[i, j] += product.Pointer[(i * width) + j];
            }
        }
    }
}
