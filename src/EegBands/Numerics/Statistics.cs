using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace EegBands;

/// <summary>Descriptive statistics.</summary>
internal static class Statistics
{
    private const double SmallestPower = 1e-30;

    public static double Mean(ReadOnlySpan<float> samples) => Sum(samples) / samples.Length;

    /// <summary>Summed in double precision, which an offset of tens of millivolts needs.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double Sum(ReadOnlySpan<float> samples)
    {
        Vector<double> low = default;
        Vector<double> high = default;
        int t = 0;
        for (; t + Vector<float>.Count <= samples.Length; t += Vector<float>.Count)
        {
            var values = new Vector<float>(samples[t..]);
            low += Vector.WidenLower(values);
            high += Vector.WidenUpper(values);
        }

        double sum = Vector.Sum(low + high);
        foreach (float sample in samples[t..])
        {
            sum += sample;
        }

        return sum;
    }

    /// <summary>In double precision, whose range the squares of products need.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double SumOfSquares(ReadOnlySpan<float> values)
    {
        Vector<double> low = default;
        Vector<double> high = default;
        int t = 0;
        for (; t + Vector<float>.Count <= values.Length; t += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(values[t..]), out Vector<double> first, out Vector<double> second);
            low += first * first;
            high += second * second;
        }

        double sum = Vector.Sum(low + high);
        foreach (float value in values[t..])
        {
            sum += (double)value * value;
        }

        return sum;
    }

    public static double StandardDeviation(IReadOnlyList<double> values) =>
        values.Count < 2 ? 0 : values.StandardDeviation();

    /// <summary>The linearly interpolated quantile, NumPy's default.</summary>
    public static double Quantile(IEnumerable<double> values, double probability) =>
        values.QuantileCustom(probability, QuantileDefinition.R7);

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>Ranks from 1; ties share their mean rank.</summary>
    public static double[] Ranks(IEnumerable<double> values) => values.Ranks(RankDefinition.Average);

    /// <summary>Pearson's correlation between columns. A constant column correlates with nothing but itself.</summary>
    public static Matrix Correlation(Matrix rows)
    {
        Matrix correlation = Standardizer.Fit(rows).Apply(rows).Scatter().Scale(1.0 / rows.Rows);
        for (int i = 0; i < correlation.Rows; i++)
        {
            correlation[i, i] = 1;
        }

        return correlation;
    }

    /// <summary>Turns log-likelihoods into probabilities in place, and returns the log of their sum.</summary>
    public static double Softmax(Span<double> scores)
    {
        double largest = SpanMath.Max(scores);
        double sum = 0;
        foreach (ref double score in scores)
        {
            score = Math.Exp(score - largest);
            sum += score;
        }

        SpanMath.Divide(scores, sum, scores);
        return largest + Math.Log(sum);
    }

    /// <summary>The index of the first largest value.</summary>
    public static int ArgMax(ReadOnlySpan<double> values)
    {
        int best = 0;
        for (int i = 1; i < values.Length; i++)
        {
            best = values[i] > values[best] ? i : best;
        }

        return best;
    }

    /// <summary>The logarithm of a power, finite even for a silent channel.</summary>
    public static double LogPower(double power) => Math.Log(Math.Max(power, SmallestPower));

    /// <summary><see cref="LogPower"/> of each, in place.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void ToLogPowers(Span<double> powers)
    {
        foreach (ref double power in powers)
        {
            power = LogPower(power);
        }
    }
}
