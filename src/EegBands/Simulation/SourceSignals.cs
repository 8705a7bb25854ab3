namespace EegBands;

/// <summary>The time courses of simulated sources.</summary>
internal sealed class SourceSignals(int length, double rate, WorkContext work)
{
    private const double LowestCorner = 0.5;
    private const double DriftSeconds = 3;
    private const double BlinkSeconds = 0.3;

    public float[] White(Random random, double rms)
    {
        // Uniform draws are cheaper than normal ones, and any filter makes them normal. Their variance is 1/12.
        float[] samples = new float[length];
        for (int t = 0; t < length; t++)
        {
            samples[t] = (float)((random.NextDouble() - 0.5) * rms * Math.Sqrt(12));
        }

        return samples;
    }

    /// <summary>
    /// 1/f noise: one-pole filters a factor of four apart, each weighted by the inverse root of its corner.
    /// </summary>
    public float[] Pink(Random random, double rms)
    {
        float[] white = White(random, 1);
        float[] pink = new float[length];
        for (double corner = LowestCorner; corner < rate; corner *= 4)
        {
            float pull = (float)(1 - Math.Exp(-2 * Math.PI * corner / rate));
            float weight = (float)(1 / Math.Sqrt(corner));
            float state = 0;
            for (int t = 0; t < length; t++)
            {
                state += pull * (white[t] - state);
                pink[t] += weight * state;
            }
        }

        return Normalize(pink, rms);
    }

    /// <summary>
    /// Band-limited noise whose amplitude drifts every few seconds by a log-normal factor, as real rhythms wax and
    /// wane.
    /// </summary>
    public float[] Rhythm(Random random, double low, double high, double rms, double drift)
    {
        float[] samples = White(random, 1);
        IirFilter.ZeroPhase(Butterworth.BandPass(low, high, rate), [samples], work.Cancellation);
        Normalize(samples, rms);
        int knotSpacing = (int)(DriftSeconds * rate);
        double from = random.NextGaussian();
        for (int start = 0; start < length; start += knotSpacing)
        {
            double to = random.NextGaussian();
            for (int t = start; t < Math.Min(length, start + knotSpacing); t++)
            {
                double level = double.Lerp(from, to, (t - start) / (double)knotSpacing);
                samples[t] *= (float)Math.Exp(drift * level);
            }

            from = to;
        }

        return samples;
    }

    /// <summary>Bumps of 0.3 s and about 250 µV, every 2 to 8 s, unrelated to the trials.</summary>
    public float[] Blinks(Random random)
    {
        float[] samples = new float[length];
        int width = (int)(BlinkSeconds * rate);
        double time = 1 + random.NextDouble();
        while ((time * rate) + width < length)
        {
            int start = (int)(time * rate);
            double height = Between(random, 200, 300);
            for (int t = 0; t < width; t++)
            {
                samples[start + t] = (float)(height * Math.Pow(double.SinPi(t / (double)width), 2));
            }

            time += Between(random, 2, 8);
        }

        return samples;
    }

    private static double Between(Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    private static float[] Normalize(float[] samples, double rms)
    {
        double meanSquare = samples.Average(x => (double)x * x);
        SpanMath.Multiply(samples, (float)(rms / Math.Sqrt(meanSquare)), samples);
        return samples;
    }
}
