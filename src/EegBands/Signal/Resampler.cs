using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace EegBands;

/// <summary>
/// A polyphase filter that changes the sample rate: a Kaiser-windowed sinc, cut off at 90 % of the lower Nyquist
/// frequency.
/// </summary>
internal sealed class Resampler
{
    private const int HalfLength = 16;
    private const int MostPhases = 4096;
    private const double LargestRatio = 4096;
    private const int LargestDownFactor = 64 * MostPhases;
    private const double KaiserBeta = 7;
    private const double Cutoff = 0.9;

    private readonly int _up;
    private readonly int _down;
    private readonly int _centre;
    private readonly int _taps;
    private readonly float[] _phases;

    public Resampler(double fromRate, double toRate)
    {
        if (!(Math.Max(fromRate / toRate, toRate / fromRate) <= LargestRatio))
        {
            throw new EegException(
                Problem.InvalidSetting,
                Invariant($"Cannot resample from {fromRate} to {toRate} Hz: ")
                    + Invariant($"the rates are more than {LargestRatio} times apart.")
            );
        }

        double ratio = fromRate / toRate;
        _up = BestUpFactor(ratio);
        _down = (int)Math.Round(_up * ratio);
        int slower = Math.Max(_up, _down);
        _centre = HalfLength * slower;
        _taps = (2 * _centre / _up) + 1;
        _phases = new float[_up * _taps];
        for (int phase = 0; phase < _up; phase++)
        {
            Span<float> taps = _phases.AsSpan(phase * _taps, _taps);
            for (int j = 0; j < _taps; j++)
            {
                double position = phase + ((double)(_taps - 1 - j) * _up);
                taps[j] = WindowedSinc((position - _centre) / _centre);
            }

            // Phases that differ in gain would turn a DC offset into a tone.
            SpanMath.Divide(taps, SpanMath.Sum(taps), taps);
        }
    }

    public long OutputCount(long inputCount) => (long)((((Int128)inputCount * _up) + _down - 1) / _down);

    /// <summary>
    /// Starts one channel. A causal one lags by 16 samples of the lower rate; otherwise the lag is taken out, and
    /// <see cref="Feed.Finish"/> gives the last samples. A digital channel keeps its values, unfiltered.
    /// </summary>
    public Feed Start(bool causal, bool digital) => new(this, causal || digital ? 0 : _centre, digital);

    /// <summary>
    /// The smallest denominator of a fraction down / up that comes closest to the ratio of the rates.
    /// </summary>
    private static int BestUpFactor(double ratio)
    {
        double RelativeError(int up)
        {
            double down = Math.Round(up * ratio);
            return Math.Abs((down / up / ratio) - 1);
        }

        // Errors are rounded, so that the multiples of a fraction tie with it.
        int most = (int)Math.Min(MostPhases, LargestDownFactor / ratio);
        return Enumerable.Range(1, most).MinBy(up => Math.Round(RelativeError(up), 12));
    }

    /// <summary>The impulse response, which reaches from x = −1 to 1.</summary>
    private static float WindowedSinc(double x)
    {
        if (Math.Abs(x) > 1)
        {
            return 0;
        }

        double kaiser = SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - (x * x)));
        return (float)(Trig.Sinc(Cutoff * HalfLength * x) * kaiser);
    }

    /// <summary>One channel's state, so that any cut into blocks gives the same output.</summary>
    internal sealed class Feed(Resampler design, int lookAhead, bool digital)
    {
        private float[] _window = [];
        private long _read;
        private long _written;

        /// <summary>
        /// Takes more input and returns how many samples it wrote. It never writes more than the output holds.
        /// </summary>
        [MethodImpl(Lanes.Hot)]
        public int Push(ReadOnlySpan<float> input, Span<float> output)
        {
            if (input.IsEmpty)
            {
                return 0;
            }

            int taps = design._taps;
            int count = 0;
            if (_window.Length < taps + input.Length)
            {
                Array.Resize(ref _window, taps + input.Length);
            }

            if (_read == 0)
            {
                _window.AsSpan(0, taps).Fill(input[0]);
            }

            input.CopyTo(_window.AsSpan(taps));
            for (; count < output.Length; count++, _written++)
            {
                (long newest, long phase) = Math.DivRem((_written * design._down) + lookAhead, design._up);
                if (newest >= _read + input.Length)
                {
                    break;
                }

                ReadOnlySpan<float> recent = _window.AsSpan((int)(newest - _read) + 1, taps);
                output[count] = digital
                    ? recent[^1]
                    : SpanMath.Dot(recent, design._phases.AsSpan((int)phase * taps, taps));
            }

            _window.AsSpan(input.Length, taps).CopyTo(_window);
            _read += input.Length;
            return count;
        }

        /// <summary>Fills the rest of the output as if the last sample went on.</summary>
        public void Finish(Span<float> output)
        {
            if (!output.IsEmpty)
            {
                float last = _window[design._taps - 1];
                Push([.. Enumerable.Repeat(last, design._taps)], output);
            }
        }
    }
}
