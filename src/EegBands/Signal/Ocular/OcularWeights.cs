using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>One channel's weight for each band of each eye channel, which follow the normalized LMS rule.</summary>
internal sealed class OcularWeights(int bandCount, int eyeCount, double keep)
{
    // This share of the channel's own energy is added to the eyes', so that faint eye signals teach no huge weights.
    private const double Caution = 0.2;

    private readonly Matrix _weights = new(bandCount, eyeCount);
    private readonly double[] _ownEnergies = new double[bandCount];

    /// <summary>Learns from each sample, and returns what the eye channels predict of it.</summary>
    [MethodImpl(Lanes.Hot)]
    public float[] Estimate(EyeBands.Piece eyes, float[][] signalBands)
    {
        float[] artefact = new float[eyes.AreMoving.Length];
        for (int t = 0; t < artefact.Length; t++)
        {
            for (int b = 0; b < bandCount; b++)
            {
                EyeBands.Band band = eyes.Bands[b];
                double signal = signalBands[b][t];
                double error = eyes.AreMoving[t] ? signal : 0;
                for (int e = 0; e < eyeCount; e++)
                {
                    error -= _weights[b, e] * band.Teaching[e][t];
                }

                if (!double.IsFinite(error + signal))
                {
                    continue;
                }

                _ownEnergies[b] = (keep * _ownEnergies[b]) + (signal * signal);
                double energy = band.Energies[t] + (Caution * _ownEnergies[b]);
                double step = energy > 0 ? eyes.Paces[t] / energy : 0;
                for (int e = 0; e < eyeCount; e++)
                {
                    double towardSlower = eyes.Ties[t] * (_weights[Math.Max(0, b - 1), e] - _weights[b, e]);
                    _weights[b, e] += step * ((error * band.Teaching[e][t]) + towardSlower);
                    artefact[t] += (float)(_weights[b, e] * band.Parts[e][t]);
                }
            }
        }

        return artefact;
    }
}
