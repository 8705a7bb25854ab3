namespace EegBands;

/// <summary>One channel between two times, as its lowest and highest sample in each column of a picture.</summary>
/// <param name="Lows">Less the baseline; NaN where the column has no sample.</param>
/// <param name="Highs">The same.</param>
internal sealed record TraceEnvelope(double[] Lows, double[] Highs)
{
    private const double BaselineSeconds = 2;
    private const int FewestBaselineColumns = 5;

    /// <param name="recording">The recording.</param>
    /// <param name="channel">The channel's place in it.</param>
    /// <param name="from">Seconds.</param>
    /// <param name="step">Seconds a column.</param>
    /// <param name="columns">Their number.</param>
    public static TraceEnvelope Of(Recording recording, int channel, double from, double step, int columns)
    {
        double[] lows = [.. Enumerable.Repeat(double.PositiveInfinity, columns)];
        double[] highs = [.. Enumerable.Repeat(double.NegativeInfinity, columns)];
        foreach (Segment segment in recording.Segments)
        {
            int SampleAt(int column)
            {
                double place = (from + (column * step) - segment.Onset) * recording.SampleRate;
                return segment.FirstSample + (int)Math.Clamp(Math.Ceiling(place - 1e-6), 0, segment.SampleCount);
            }

            int first = (int)Math.Clamp((segment.Onset - from) / step, 0, columns);
            for (int column = first; column < columns && SampleAt(column) < segment.EndSample; column++)
            {
                ReadOnlySpan<float> samples = recording.Samples[channel].AsSpan(SampleAt(column)..SampleAt(column + 1));
                if (HasAny(samples))
                {
                    (float low, float high) = SampleQuality.Range(samples);
                    lows[column] = Math.Min(lows[column], low);
                    highs[column] = Math.Max(highs[column], high);
                }
            }
        }

        double[] baseline = Baseline([.. lows.Zip(highs, (low, high) => (low + high) / 2)], step);
        return new TraceEnvelope([.. lows.Zip(baseline, Less)], [.. highs.Zip(baseline, Less)]);
    }

    /// <summary>How far the trace usually reaches from its baseline.</summary>
    public double Reach()
    {
        double[] reaches = [.. Lows.Zip(Highs, (low, high) => Math.Max(-low, high)).Where(double.IsFinite)];
        return reaches.Length == 0 ? 0 : Statistics.Quantile(reaches, 0.9);
    }

    private static double Less(double value, double baseline) => double.IsFinite(value) ? value - baseline : double.NaN;

    private static bool HasAny(ReadOnlySpan<float> samples)
    {
        foreach (float sample in samples)
        {
            if (float.IsFinite(sample))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Medians of a few seconds, joined by straight lines: offsets and drift go, and blinks stay.</summary>
    private static double[] Baseline(double[] middles, double step)
    {
        int width = (int)Math.Clamp(BaselineSeconds / step, FewestBaselineColumns, int.MaxValue / 2);
        double MedianOf(double[] part) => Statistics.Median(part.Where(double.IsFinite).DefaultIfEmpty(double.NaN));
        double[] knots = [.. middles.Chunk(width).Select(MedianOf)];
        double At(int column)
        {
            double place = Math.Clamp(((column + 0.5) / width) - 0.5, 0, knots.Length - 1);
            (double before, double after) = (knots[(int)place], knots[(int)Math.Ceiling(place)]);
            return double.IsFinite(before + after) ? double.Lerp(before, after, place % 1) : knots[column / width];
        }

        return [.. Enumerable.Range(0, middles.Length).Select(At)];
    }
}
