using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace EegBands;

/// <summary>Descriptive statistics and significance tests.</summary>
internal static class Statistics
{
    /// <summary>The sample standard deviation; 0 for a single value.</summary>
    public static double StandardDeviation(IReadOnlyList<double> values) => values.Count < 2 ? 0 : values.StandardDeviation();

    /// <summary>The linearly interpolated quantile, NumPy's default.</summary>
    public static double Quantile(IEnumerable<double> values, double probability) =>
        values.QuantileCustom(probability, QuantileDefinition.R7);

    /// <summary>Ranks from 1; ties share their mean rank.</summary>
    public static double[] Ranks(IEnumerable<double> values) => values.Ranks(RankDefinition.Average);

    /// <summary>P(X ≥ successes) for a binomial X.</summary>
    public static double BinomialTail(int successes, int trials, double probability) =>
        successes <= 0 ? 1 : SpecialFunctions.BetaRegularized(successes, trials - successes + 1, probability);

    /// <summary>Holm's step-down adjustment of p-values for having made all the tests.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        double[] adjusted = new double[pValues.Count];
        double running = 0;
        int remaining = pValues.Count;
        foreach (int i in Enumerable.Range(0, pValues.Count).OrderBy(i => pValues[i]))
        {
            adjusted[i] = running = Math.Max(running, Math.Min(1, remaining-- * pValues[i]));
        }

        return adjusted;
    }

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
        double largest = TensorPrimitives.Max<double>(scores), sum = 0;
        foreach (ref double score in scores)
        {
            sum += score = Math.Exp(score - largest);
        }

        TensorPrimitives.Divide(scores, sum, scores);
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
    public static double LogPower(double power) => Math.Log(Math.Max(power, 1e-30));
}
