using MathNet.Numerics;

namespace EegBands;

/// <summary>Significance tests. Data without any spread give a p-value of 0 or 1, never NaN.</summary>
internal static class Significance
{
    private const int MostExactPairs = 50;
    private const int MostExactPairsWithTies = 13;

    // A spread is at least this share of the effect, so that a statistic stays finite.
    private const double SmallestRelativeError = 1e-15;
    private const double SmallestRelativeVariance = 1e-30;

    // A sum of squares this small beside the squared mean is only rounding.
    private const double RelativeNoise = 1e-24;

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
            running = Math.Max(running, Math.Min(1, remaining * pValues[i]));
            adjusted[i] = running;
            remaining--;
        }

        return adjusted;
    }

    /// <summary>Two-sided.</summary>
    public static (double Statistic, double PValue) PairedT(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        double[] differences = [.. a.Zip(b, (x, y) => x - y)];
        double mean = differences.Average();
        double error = Statistics.StandardDeviation(differences) / Math.Sqrt(differences.Length);
        error = Math.Max(error, SmallestRelativeError * Math.Abs(mean));
        double t = mean == 0 || differences.Length < 2 ? 0 : mean / error;
        return (t, UpperTailOfF(t * t, 1, differences.Length - 1));
    }

    /// <summary>
    /// Wilcoxon's signed-rank test, two-sided, without the zero differences. As in SciPy, it is exact up to 50 pairs,
    /// or up to 13 with ties or zeros, and otherwise normal with the correction for ties.
    /// </summary>
    public static (double Statistic, double PValue) Wilcoxon(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        // Rounded, so that 3/45 - 1/45 ties with 4/45 - 2/45.
        double[] differences = [.. a.Zip(b, (x, y) => Math.Round(x - y, 12)).Where(difference => difference != 0)];
        double[] ranks = Statistics.Ranks(differences.Select(Math.Abs));
        double positive = ranks.Where((_, i) => differences[i] > 0).Sum();
        double smaller = Math.Min(positive, ranks.Sum() - positive);
        bool hasTiesOrZeros = ranks.Distinct().Count() != a.Count;
        int mostExact = hasTiesOrZeros ? MostExactPairsWithTies : MostExactPairs;
        bool isExact = ranks.Length == 0 || a.Count <= mostExact;
        return (smaller, isExact ? ExactSignedRankP(ranks, smaller) : NormalSignedRankP(ranks, smaller));
    }

    /// <summary>Wilson's 95 % interval for a share of independent units.</summary>
    public static (double Lower, double Upper) ShareInterval(double share, double units)
    {
        const double Z = 1.959964;
        double pull = Z * Z / units;
        double half = Z * Math.Sqrt((share * (1 - share) / units) + (pull / 4 / units));
        double centre = share + (pull / 2);
        return ((centre - half) / (1 + pull), (centre + half) / (1 + pull));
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
        int betweenFreedom = groups.Length - 1;
        int withinFreedom = values.Length - groups.Length;
        double errorVariance = Math.Max(within / withinFreedom, SmallestRelativeVariance * between);
        bool meansAreEqual = between <= RelativeNoise * grand * grand;
        double f = meansAreEqual ? 0 : between / betweenFreedom / errorVariance;
        return (f, UpperTailOfF(f, betweenFreedom, withinFreedom));
    }

    private static double NormalSignedRankP(double[] ranks, double smallerSum)
    {
        double expected = ranks.Sum() / 2;
        double variance = ranks.Sum(rank => rank * rank) / 4;
        double z = (expected - smallerSum) / Math.Sqrt(variance);
        return SpecialFunctions.Erfc(z / Math.Sqrt(2));
    }

    private static double ExactSignedRankP(double[] ranks, double smallerSum)
    {
        // The chance of each sum up to the one seen, over all signs. Doubled ranks are whole.
        double[] chances = new double[(int)(2 * smallerSum) + 1];
        chances[0] = 1;
        foreach (int rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (int sum = chances.Length - 1; sum >= 0; sum--)
            {
                double withRank = sum >= rank ? chances[sum - rank] : 0;
                chances[sum] = (chances[sum] + withRank) / 2;
            }
        }

        return Math.Min(1, 2 * chances.Sum());
    }

    /// <summary>P(F ≥ f), given the degrees of freedom of the numerator and of the denominator.</summary>
    private static double UpperTailOfF(double f, int numerator, int denominator)
    {
        if (f <= 0)
        {
            return 1;
        }

        double x = denominator / (denominator + (numerator * f));
        return SpecialFunctions.BetaRegularized(denominator / 2.0, numerator / 2.0, x);
    }
}
