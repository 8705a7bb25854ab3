using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Sun and Zhang's seven features of each frame of a signal. A frame has its mean removed and is zero-padded to a 1 Hz grid; A is its
/// magnitude spectrum. One analyzer serves one thread.
/// </summary>
internal sealed unsafe class FrameAnalyzer : IDisposable
{
    public const double DefaultFrameSeconds = 0.5;

    private const double RollOffShare = 0.92;
    private const double LowBandHertz = 32;

    private readonly double _rate;
    private readonly int _frame;
    private readonly int _padded;
    private readonly LaneFft _fft;
    private readonly Scratch _power;

    public FrameAnalyzer(double rate, double frameSeconds, int available)
    {
        (_rate, _frame) = (rate, (int)Math.Min(int.MaxValue, (frameSeconds * rate) + 1e-9));
        if (_frame < 2 || available / 2 < _frame)
        {
            throw new EegException(
                Problem.NotEnoughData,
                Invariant(
                    $"Low-level features need two frames or more, each of two samples or more. Frames last {frameSeconds} s, and the data {available / rate:0.###} s."
                )
            );
        }

        _padded = Math.Max(_frame, (int)Math.Round(rate));
        _fft = new LaneFft(_padded);
        _power = new Scratch((long)Bins * Lanes.Count);
    }

    public static IReadOnlyList<Feature> Features { get; } =
    [.. Enum.GetValues<Feature>().Where(feature => feature is >= Feature.Rms and <= Feature.DeltaSpectrum)];

    private int Bins => (_padded / 2) + 1;

    public static int IndexOf(Feature feature) => feature - Feature.Rms;

    /// <summary>[feature][frame]. The delta spectrum compares neighbours, so it has one value fewer. A silent frame gives zeros.</summary>
    [MethodImpl(Lanes.Hot)]
    public double[][] Analyze(ReadOnlySpan<float> samples)
    {
        int frames = samples.Length / _frame,
            width = Lanes.Count;
        double[][] values =
        [
            .. Features.Select(feature =>
                new double[Math.Max(0, feature == Feature.DeltaSpectrum ? frames - 1 : frames)]
            ),
        ];
        double[] magnitude = new double[Bins],
            previous = new double[Bins];
        for (int first = 0; first < frames; first += width)
        {
            int count = Math.Min(width, frames - first);
            new Span<float>(_fft.Input, _padded * width).Clear();
            for (int lane = 0; lane < count; lane++)
            {
                Load(samples.Slice((first + lane) * _frame, _frame), lane, values, first + lane);
            }

            _fft.Power(0, Bins, _power.Pointer);
            for (int lane = 0; lane < count; lane++)
            {
                (previous, magnitude) = (magnitude, previous);
                double change = 0;
                for (int k = 0; k < magnitude.Length; k++)
                {
                    magnitude[k] = MathF.Sqrt(_power.Pointer[(k * width) + lane]);
                    change += Math.Abs(magnitude[k] - previous[k]);
                }

                Describe(magnitude, values, first + lane);
                if (first + lane > 0)
                {
                    values[IndexOf(Feature.DeltaSpectrum)][first + lane - 1] = change;
                }
            }
        }

        return values;
    }

    public void Dispose()
    {
        _fft.Dispose();
        _power.Dispose();
    }

    [MethodImpl(Lanes.Hot)]
    private void Load(ReadOnlySpan<float> frame, int lane, double[][] values, int index)
    {
        double mean = Statistics.Mean(frame),
            squares = 0;
        int crossings = 0;
        for (int t = 0; t < frame.Length; t++)
        {
            double x = frame[t] - mean;
            _fft.Input[(t * Lanes.Count) + lane] = (float)x;
            squares += x * x;
            crossings += t > 0 && x >= 0 != frame[t - 1] >= mean ? 1 : 0;
        }

        values[IndexOf(Feature.Rms)][index] = Math.Sqrt(squares / frame.Length);
        values[IndexOf(Feature.ZeroCrossingRate)][index] = crossings * _rate / frame.Length;
    }

    [MethodImpl(Lanes.Hot)]
    private void Describe(double[] a, double[][] values, int index)
    {
        double step = _rate / _padded,
            total = TensorPrimitives.Sum<double>(a),
            energy = TensorPrimitives.SumOfSquares<double>(a);
        if (!(energy > 0))
        {
            return;
        }

        double centroid = 0,
            second = 0,
            below = 0,
            low = 0,
            rollOff = 0;
        for (int k = 0; k < a.Length; k++)
        {
            double hertz = k * step,
                share = a[k] * a[k] / energy;
            centroid += hertz * share;
            second += hertz * hertz * share;
            rollOff = below < RollOffShare * total ? hertz : rollOff;
            below += a[k];
            low = hertz <= LowBandHertz + 1e-9 ? below : low;
        }

        values[IndexOf(Feature.SpectralCentroid)][index] = centroid;
        values[IndexOf(Feature.Bandwidth)][index] = Math.Sqrt(Math.Max(0, second - (centroid * centroid)));
        values[IndexOf(Feature.RollOff)][index] = rollOff;
        values[IndexOf(Feature.BandEnergyRatio)][index] = low / total;
    }
}
