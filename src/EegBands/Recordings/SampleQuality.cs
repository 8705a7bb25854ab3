namespace EegBands;

/// <summary>Finds missing and flat samples.</summary>
internal static class SampleQuality
{
    public static bool HasMissing(ReadOnlySpan<float> samples) => !float.IsFinite(SpanMath.Sum(samples));

    /// <summary>The smallest and largest sample that is not missing; zeros if there is none.</summary>
    public static (float Low, float High) Range(ReadOnlySpan<float> samples)
    {
        samples = HasMissing(samples) ? Array.FindAll(samples.ToArray(), float.IsFinite) : samples;
        return samples.IsEmpty ? (0, 0) : SpanMath.Range(samples);
    }

    /// <summary>The standard deviation, which an offset does not disturb.</summary>
    public static double Deviation(ReadOnlySpan<float> samples)
    {
        double mean = Statistics.Mean(samples);
        double squares = 0;
        foreach (float sample in samples)
        {
            squares += (sample - mean) * (sample - mean);
        }

        return Math.Sqrt(squares / samples.Length);
    }

    /// <summary>Whether the samples never change, as on an unplugged or railed channel.</summary>
    public static bool IsFlat(ReadOnlySpan<float> samples) =>
        samples.Length > 1 && samples[1..].SequenceEqual(samples[..^1]);

    /// <summary>
    /// Replaces each missing sample by the last good one (at the start, the first), so that a filter can run over it.
    /// </summary>
    public static void BridgeMissing(Span<float> samples)
    {
        float lastGood = FirstGood(samples);
        foreach (ref float sample in samples)
        {
            if (float.IsFinite(sample))
            {
                lastGood = sample;
            }
            else
            {
                sample = lastGood;
            }
        }
    }

    private static float FirstGood(ReadOnlySpan<float> samples)
    {
        foreach (float sample in samples)
        {
            if (float.IsFinite(sample))
            {
                return sample;
            }
        }

        return 0;
    }
}
