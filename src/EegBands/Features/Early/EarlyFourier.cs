using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Fourier coefficients: the transform of the head, to which the last differences are added one by one.
/// </summary>
internal sealed unsafe class EarlyFourier(FourierPlan plan) : IEarlyWork<float[]>
{
    private float[] _coefficients = [];
    private float[] _response = [];

    // The window's samples that were left out of the transform; negative if it was not begun.
    private int _tail;

    public object Key => plan.Key;

    public void Begin(TrialSet head, StreamState stream, WorkContext work)
    {
        int toCome = stream.Lead;
        var signals = new BandSignals(head, plan.Band, work, stream);
        Stretch any = signals.Of(0, 0, toCome);
        int certain = Math.Min(any.Length, any.Latest - signals.UncertainSamples(toCome) - any.Start);
        _tail = 2 * certain > any.Length ? any.Length - certain : -1;
        if (_tail < 0)
        {
            return;
        }

        using LaneFft fft = plan.CreateFft();
        _coefficients = plan.Transform(fft, head.Channels.Length, channel =>
            signals.Of(0, channel, toCome).Slice(0, certain)
        );
        if (_response.Length != 2 * plan.BinCount * _tail)
        {
            _response = plan.ResponseToLast(_tail);
        }
    }

    public float[]? Finish(TrialSet window, StreamState stream, WorkContext work) =>
        _tail < 0 ? null : WithTail(new BandSignals(window, plan.Band, work, stream), window.Channels.Length);

    [MethodImpl(Lanes.Hot)]
    private float[] WithTail(BandSignals signals, int channelCount)
    {
        int stride = Lanes.RoundUp(channelCount);
        using var differences = new Scratch((long)_tail * stride);
        for (int c = 0; c < channelCount; c++)
        {
            ReadOnlySpan<float> last = signals.Of(0, c).Span[^(_tail + 1)..];
            for (int t = 0; t < _tail; t++)
            {
                differences.Pointer[(t * stride) + c] = last[t + 1] - last[t];
            }
        }

        fixed (float* response = _response)
        fixed (float* coefficients = _coefficients)
        {
            var shape = new ProductShape(2 * plan.BinCount, stride, _tail) { Adds = true };
            MatrixProduct.Multiply(new(response, _tail, 1), differences.Pointer, coefficients, shape);
        }

        return _coefficients;
    }
}
