using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Subtracts from one channel as much of an estimated artefact as adds no power: the largest share g, up to 1, for
/// which Σ(x − g·a)² stays under Σx² in every band, over the recent past.
/// </summary>
internal sealed class OcularBrake(int bandCount, double keep)
{
    // 0.04 dB, which chance alone gives a band that the eyes do not reach.
    private const double Allowance = 0.01;

    private readonly (double Signal, double Shared, double Artefact)[] _sums = new (double, double, double)[bandCount];

    /// <param name="signalBands">The channel, x, in each band.</param>
    /// <param name="artefactBands">The artefact, a, in each band.</param>
    /// <param name="artefact">The whole artefact.</param>
    /// <param name="samples">The channel, which is cleaned in place.</param>
    [MethodImpl(Lanes.Hot)]
    public void Subtract(float[][] signalBands, float[][] artefactBands, float[] artefact, Span<float> samples)
    {
        for (int t = 0; t < samples.Length; t++)
        {
            if (!float.IsFinite(samples[t]))
            {
                continue;
            }

            double share = 1;
            for (int b = 0; b < _sums.Length; b++)
            {
                double x = signalBands[b][t];
                double a = artefactBands[b][t];
                (double xx, double xa, double aa) = _sums[b];
                (xx, xa, aa) = _sums[b] = ((keep * xx) + (x * x), (keep * xa) + (x * a), (keep * aa) + (a * a));
                if (aa - (2 * xa) > Allowance * xx)
                {
                    share = Math.Min(share, (xa + Math.Sqrt((xa * xa) + (Allowance * xx * aa))) / aa);
                }
            }

            samples[t] -= (float)(share * artefact[t]);
        }
    }
}
