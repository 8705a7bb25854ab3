using MathNet.Numerics;

namespace EegBands;

/// <summary>Significance tests. Data without any spread give a p-value of 0 or 1, never NaN.</summary>
internal static class Significance
{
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

    /// <summary>Two-sided.</summary>
    public static (double Statistic, double PValue) PairedT(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        double[] differences = [.. a.Zip(b, (x, y) => x - y)];
        double mean = differences.Average(),
            error = Statistics.StandardDeviation(differences) / Math.Sqrt(differences.Length);
        double t = mean == 0 || differences.Length < 2 ? 0 : mean / Math.Max(error, 1e-15 * Math.Abs(mean));
        return (t, UpperTailOfF(t * t, 1, differences.Length - 1));
    }

    /// <summary>
    /// Wilcoxon's signed-rank test, two-sided, without the zero differences. As in SciPy, it is exact up to 50 pairs, or up to 13 with ties
    /// or zeros, and otherwise normal with the correction for ties.
    /// </summary>
    public static (double Statistic, double PValue) Wilcoxon(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        // Rounded, so that 3/45 - 1/45 ties with 4/45 - 2/45.
        double[] differences = [.. a.Zip(b, (x, y) => Math.Round(x - y, 12)).Where(difference => difference != 0)];
        double[] ranks = Statistics.Ranks(differences.Select(Math.Abs));
        double positive = ranks.Where((_, i) => differences[i] > 0).Sum(),
            smaller = Math.Min(positive, ranks.Sum() - positive);
        if (ranks.Length > 0 && a.Count > (ranks.Distinct().Count() == a.Count ? 50 : 13))
        {
            double z = ((ranks.Sum() / 2) - smaller) / Math.Sqrt(ranks.Sum(rank => rank * rank) / 4);
            return (smaller, SpecialFunctions.Erfc(z / Math.Sqrt(2)));
        }

        // The chance of each sum up to the one seen, over all signs. Doubled ranks are whole.
        double[] chances = new double[(int)(2 * smaller) + 1];
        chances[0] = 1;
        foreach (int rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (int sum = chances.Length - 1; sum >= 0; sum--)
            {
                chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
            }
        }

        return (smaller, Math.Min(1, 2 * chances.Sum()));
    }

    /// <summary>Wilson's 95 % interval for a share of independent units.</summary>
    public static (double Lower, double Upper) ShareInterval(double share, int units)
    {
        const double Z = 1.959964;
        double pull = Z * Z / units,
            half = Z * Math.Sqrt((share * (1 - share) / units) + (pull / 4 / units));
        return ((share + (pull / 2) - half) / (1 + pull), (share + (pull / 2) + half) / (1 + pull));
    }

    /// <summary>One-way analysis of variance, which for two classes is Student's t-test.</summary>
    public static (double Statistic, double PValue) Anova(double[] values, int[] labels)
    {
        double grand = values.Average();
        double[][] groups =
        [
            .. values.Zip(labels).GroupBy(pair => pair.Second, pair => pair.First).Select(group => group.ToArray()),
        ];
        double between = groups.Sum(group => group.Length * Math.Pow(group.Average() - grand, 2));
        double within = groups.Sum(group => (group.Length - 1) * Math.Pow(Statistics.StandardDeviation(group), 2));
        int first = groups.Length - 1,
            second = values.Length - groups.Length;
        double f = between <= 1e-24 * grand * grand ? 0 : between / first / Math.Max(within / second, 1e-30 * between);
        return (f, UpperTailOfF(f, first, second));
    }

    private static double UpperTailOfF(double f, int first, int second) =>
        f <= 0 ? 1 : SpecialFunctions.BetaRegularized(second / 2.0, first / 2.0, second / (second + (first * f)));
}
