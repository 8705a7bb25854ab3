using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Sun and Zhang's seven features of each frame of a signal. A frame has its mean removed and is zero-padded to a 1 Hz
/// grid. One analyzer serves one thread.
/// </summary>
internal sealed unsafe class FrameAnalyzer : IDisposable
{
    public const double DefaultFrameSeconds = 0.5;

    private const double RollOffShare = 0.92;
    private const double LowBandHertz = 32;
    private const double RoundingSlack = 1e-9;

    private readonly double _rate;
    private readonly int _frame;
    private readonly int _padded;
    private readonly LaneFft _fft;
    private readonly Scratch _power;

    public FrameAnalyzer(double rate, double frameSeconds, int available)
    {
        _rate = rate;
        _frame = (int)Math.Min(int.MaxValue, (frameSeconds * rate) + RoundingSlack);
        if (_frame < 2 || available / 2 < _frame)
        {
            throw new EegException(
                Problem.NotEnoughData,
                "Low-level features need two frames or more, each of two samples or more. "
                    + Invariant($"Frames last {frameSeconds} s, and the data {available / rate:0.###} s.")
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

    /// <summary>
    /// [feature][frame]. The delta spectrum compares neighbours, so it has one value fewer. A silent frame gives zeros.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double[][] Analyze(ReadOnlySpan<float> samples)
    {
        int frames = samples.Length / _frame;
        int width = Lanes.Count;
        double[][] values = [.. Features.Select(feature => new double[ValueCount(feature, frames)])];
        double[] magnitude = new double[Bins];
        double[] previous = new double[Bins];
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
                double change = ReadMagnitude(lane, magnitude, previous);
                int frame = first + lane;
                Describe(magnitude, values, frame);
                if (frame > 0)
                {
                    values[IndexOf(Feature.DeltaSpectrum)][frame - 1] = change;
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

    private static int ValueCount(Feature feature, int frames) =>
        feature == Feature.DeltaSpectrum ? Math.Max(0, frames - 1) : frames;

    /// <summary>Puts a centred frame in a lane of the FFT, and takes the features that need no spectrum.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Load(ReadOnlySpan<float> frame, int lane, double[][] values, int index)
    {
        double mean = Statistics.Mean(frame);
        double squares = 0;
        int crossings = 0;
        for (int t = 0; t < frame.Length; t++)
        {
            double x = frame[t] - mean;
            _fft.Input[(t * Lanes.Count) + lane] = (float)x;
            squares += x * x;
            if (t > 0)
            {
                bool wasAbove = frame[t - 1] >= mean;
                bool isAbove = x >= 0;
                crossings += isAbove != wasAbove ? 1 : 0;
            }
        }

        values[IndexOf(Feature.Rms)][index] = Math.Sqrt(squares / frame.Length);
        values[IndexOf(Feature.ZeroCrossingRate)][index] = crossings * _rate / frame.Length;
    }

    /// <summary>Fills in a lane's magnitude spectrum, and returns its summed distance from the previous one.</summary>
    [MethodImpl(Lanes.Hot)]
    private double ReadMagnitude(int lane, double[] magnitude, double[] previous)
    {
        double change = 0;
        for (int k = 0; k < magnitude.Length; k++)
        {
            magnitude[k] = MathF.Sqrt(_power.Pointer[(k * Lanes.Count) + lane]);
            change += Math.Abs(magnitude[k] - previous[k]);
        }

        return change;
    }

    /// <summary>Takes the features of one magnitude spectrum.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Describe(double[] magnitude, double[][] values, int index)
    {
        double step = _rate / _padded;
        double total = SpanMath.Sum(magnitude);
        double energy = SpanMath.SumOfSquares(magnitude);
        if (!(energy > 0))
        {
            return;
        }

        double centroid = 0;
        double secondMoment = 0;
        double sumSoFar = 0;
        double lowBandSum = 0;
        double rollOff = 0;
        for (int k = 0; k < magnitude.Length; k++)
        {
            double hertz = k * step;
            double share = magnitude[k] * magnitude[k] / energy;
            centroid += hertz * share;
            secondMoment += hertz * hertz * share;
            if (sumSoFar < RollOffShare * total)
            {
                rollOff = hertz;
            }

            sumSoFar += magnitude[k];
            if (hertz <= LowBandHertz + RoundingSlack)
            {
                lowBandSum = sumSoFar;
            }
        }

        values[IndexOf(Feature.SpectralCentroid)][index] = centroid;
        values[IndexOf(Feature.Bandwidth)][index] = Math.Sqrt(Math.Max(0, secondMoment - (centroid * centroid)));
        values[IndexOf(Feature.RollOff)][index] = rollOff;
        values[IndexOf(Feature.BandEnergyRatio)][index] = lowBandSum / total;
    }
}
