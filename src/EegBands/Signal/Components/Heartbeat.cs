using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Knows the heart by its R waves: sharp peaks of one sign, at a steady pace.</summary>
internal static class Heartbeat
{
    private const float LeastHeight = 3;
    private const double RefractorySeconds = 0.3;
    private const double LongestInterval = 1.5;
    private const double ShortestInterval = 0.4;

    // The intervals' interquartile range over their median. For peaks that come at random it is over 1.
    private const double MostSpread = 0.25;

    /// <param name="source">With a mean of 0 and a variance of 1.</param>
    /// <param name="rate">The sample rate.</param>
    public static bool IsIn(float[] source, double rate) => Beats(source, rate, 1) || Beats(source, rate, -1);

    [MethodImpl(Lanes.Hot)]
    private static bool Beats(float[] source, double rate, int sign)
    {
        List<double> intervals = [];
        int last = 0;
        for (int t = 0; t < source.Length; t++)
        {
            if (sign * source[t] > LeastHeight && t - last > RefractorySeconds * rate)
            {
                intervals.Add((t - last) / rate);
                last = t;
            }
        }

        if (intervals.Count < source.Length / rate / LongestInterval)
        {
            return false;
        }

        double usual = Statistics.Median(intervals);
        double spread = Statistics.Quantile(intervals, 0.75) - Statistics.Quantile(intervals, 0.25);
        return usual > ShortestInterval && spread < MostSpread * usual;
    }
}
