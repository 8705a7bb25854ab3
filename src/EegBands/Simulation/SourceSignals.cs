using System.Numerics.Tensors;

namespace EegBands;

/// <summary>The time courses of simulated sources.</summary>
internal sealed class SourceSignals(int length, double rate, WorkContext work)
{
    public float[] White(Random random, double rms)
    {
        // Uniform draws are cheaper than normal ones, and any filter makes them normal.
        float[] samples = new float[length];
        for (int t = 0; t < length; t++)
        {
            samples[t] = (float)((random.NextDouble() - 0.5) * rms * Math.Sqrt(12));
        }

        return samples;
    }

    /// <summary>1/f noise: one-pole filters a factor of four apart, each weighted by the inverse root of its corner.</summary>
    public float[] Pink(Random random, double rms)
    {
        float[] white = White(random, 1),
            pink = new float[length];
        for (double corner = 0.5; corner < rate; corner *= 4)
        {
            float pull = (float)(1 - Math.Exp(-2 * Math.PI * corner / rate)),
                weight = (float)(1 / Math.Sqrt(corner)),
                state = 0;
            for (int t = 0; t < length; t++)
            {
                pink[t] += weight * (state += pull * (white[t] - state));
            }
        }

        return Normalize(pink, rms);
    }

    /// <summary>Band-limited noise whose amplitude drifts every few seconds by a log-normal factor, as real rhythms wax and wane.</summary>
    public float[] Rhythm(Random random, double low, double high, double rms, double drift)
    {
        float[] samples = White(random, 1);
        IirFilter.ZeroPhase(Butterworth.BandPass(low, high, rate), [samples], work.Cancellation);
        Normalize(samples, rms);
        int knotSpacing = (int)(3 * rate);
        double from = random.NextGaussian();
        for (int start = 0; start < length; start += knotSpacing)
        {
            double to = random.NextGaussian();
            for (int t = start; t < Math.Min(length, start + knotSpacing); t++)
            {
                samples[t] *= (float)Math.Exp(drift * double.Lerp(from, to, (t - start) / (double)knotSpacing));
            }

            from = to;
        }

        return samples;
    }

    /// <summary>Bumps of 0.3 s and about 250 µV, every 2 to 8 s, unrelated to the trials.</summary>
    public float[] Blinks(Random random)
    {
        float[] samples = new float[length];
        int width = (int)(0.3 * rate);
        for (
            double time = 1 + random.NextDouble();
            (time * rate) + width < length;
            time += 2 + (6 * random.NextDouble())
        )
        {
            double height = 200 + (100 * random.NextDouble());
            for (int t = 0; t < width; t++)
            {
                samples[(int)(time * rate) + t] = (float)(height * Math.Pow(double.SinPi(t / (double)width), 2));
            }
        }

        return samples;
    }

    private static float[] Normalize(float[] samples, double rms)
    {
        TensorPrimitives.Multiply(samples, (float)(rms / Math.Sqrt(samples.Average(x => (double)x * x))), samples);
        return samples;
    }
}
