using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Removes from one channel what eye channels predict of it, by the Widrow-Hoff (LMS) rule. There is one weight an eye
/// channel, since volume conduction has no delay. The step is normalized by the eye channels' recent energy, so blinks
/// teach it and the quiet between them does not.
/// </summary>
/// <remarks>Only models before version 5 use it, and they must predict as they did: never change it.</remarks>
internal sealed class OcularFilter(int eyeCount, double rate)
{
    private const double MemorySeconds = 30;
    private const double OffsetSeconds = 3;

    private readonly double[] _weights = new double[eyeCount];
    private readonly double[] _eyeOffsets = new double[eyeCount];
    private double _offset;
    private double _energy;
    private bool _primed;

    [MethodImpl(Lanes.Hot)]
    public void Run(ReadOnlyMemory<float>[] eyes, Span<float> samples)
    {
        double keep = 1 - (1 / (MemorySeconds * rate));
        double follow = 1 / (OffsetSeconds * rate);
        Span<double> x = stackalloc double[eyeCount];
        for (int t = 0; t < samples.Length; t++)
        {
            double total = samples[t];
            for (int e = 0; e < x.Length; e++)
            {
                x[e] = eyes[e].Span[t];
                total += x[e];
            }

            if (!double.IsFinite(total))
            {
                continue;
            }

            // Offsets are tracked apart: the weights should not try to cancel one electrode's DC with another's.
            double pull = _primed ? follow : 1;
            double estimate = 0;
            _primed = true;
            _offset += pull * (samples[t] - _offset);
            _energy *= keep;
            for (int e = 0; e < x.Length; e++)
            {
                ref double eyeOffset = ref _eyeOffsets[e];
                eyeOffset += pull * (x[e] - eyeOffset);
                x[e] -= eyeOffset;
                estimate += _weights[e] * x[e];
                _energy += x[e] * x[e];
            }

            double error = samples[t] - _offset - estimate;
            double step = _energy > 0 ? error / _energy : 0;
            double artefact = 0;
            for (int e = 0; e < x.Length; e++)
            {
                ref double weight = ref _weights[e];
                weight += step * x[e];
                artefact += weight * x[e];
            }

            samples[t] -= (float)artefact;
        }
    }
}
