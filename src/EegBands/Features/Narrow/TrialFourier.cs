using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Each trial's Fourier coefficients, computed once for a pool. Any band is then a choice of rows, with sharp edges and
/// no filtering.
/// </summary>
internal sealed class TrialFourier
{
    // For each trial: [bin][real, imaginary][channel].
    private readonly float[][] _coefficients;
    private readonly int _binCount;
    private readonly double _binWidth;
    private readonly double _seconds;
    private readonly double _rate;

    public TrialFourier(TrialSet trials, FourierPlan plan, WorkContext work, StreamState? stream = null)
    {
        ChannelCount = trials.Channels.Length;
        _seconds = plan.Band.Window.Length / trials.SampleRate;
        _binWidth = plan.BinWidth;
        _binCount = plan.BinCount;
        _coefficients = plan.Coefficients(trials, work, stream);
        _rate = plan.Rate;
    }

    public int ChannelCount { get; }

    private int Stride => Lanes.RoundUp(ChannelCount);

    /// <summary>The channels' covariance a hertz, over all the trials and on a scale that all bands share.</summary>
    public Matrix Density(double low, double high)
    {
        // Differencing has multiplied each frequency's amplitude by 2·sin(π·f / rate).
        using BandCoefficients rows = Band(low, high, hertz => 1 / double.SinPi(hertz / _rate));
        return rows.MeanCovariance().Scale(1 / (high - low));
    }

    /// <summary>A bin on an edge counts by the part of it that lies within the band.</summary>
    [MethodImpl(Lanes.Hot)]
    public BandCoefficients Band(double low, double high, Func<double, double>? gain = null)
    {
        int first = Math.Clamp((int)Math.Floor((low / _binWidth) + 0.5), 0, _binCount - 1);
        int last = Math.Clamp((int)Math.Ceiling((high / _binWidth) - 0.5), first, _binCount - 1);
        int stride = Stride;
        var rows = new BandCoefficients(
            _coefficients.Length,
            2 * (last - first + 1),
            ChannelCount,
            2 * (high - low) * _seconds
        );
        for (int bin = first; bin <= last; bin++)
        {
            double inside = Math.Min(high / _binWidth, bin + 0.5) - Math.Max(low / _binWidth, bin - 0.5);
            float weight = (float)(Math.Sqrt(Math.Max(0, inside)) * (gain?.Invoke(bin * _binWidth) ?? 1));
            for (int trial = 0; trial < _coefficients.Length; trial++)
            {
                ReadOnlySpan<float> parts = _coefficients[trial].AsSpan(2 * bin * stride, 2 * stride);
                SpanMath.Multiply(parts, weight, rows.Rows(trial, 2 * (bin - first), 2));
            }
        }

        return rows;
    }
}
