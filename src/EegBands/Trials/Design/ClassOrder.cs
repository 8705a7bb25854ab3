namespace EegBands;

/// <summary>Tests of the order in which classes were recorded. They see labels alone, never the signal.</summary>
internal static class ClassOrder
{
    private const int Shuffles = 999;

    // Taking a random order for a planned one costs power, so the evidence must be clear, or else the departure large.
    private const double Clear = 0.01;
    private const double Suggestive = 0.05;
    private const double Possible = 0.2;
    private const double FarFewerChanges = 2.0 / 3;

    /// <summary>Whether classes change less often than when each sequence is shuffled (Wald and Wolfowitz).</summary>
    public static bool IsBlocked(int[][] sequences)
    {
        double expected = sequences.Sum(ExpectedChanges);
        bool isLarge = sequences.Sum(Changes) <= FarFewerChanges * expected;
        return IsUnusual(sequences, all => -all.Sum(Changes), isLarge ? Suggestive : Clear);
    }

    /// <summary>Cuts a sequence wherever the classes' shares clearly change, by binary segmentation.</summary>
    public static IEnumerable<T[]> Periods<T>(T[] items, Func<T, int> labelOf)
    {
        int[] labels = [.. items.Select(labelOf)];
        if (!IsUnusual([labels], all => BestCut(all[0]).Gain, Clear))
        {
            return [items];
        }

        int cut = BestCut(labels).Place;
        return [.. Periods(items[..cut], labelOf), .. Periods(items[cut..], labelOf)];
    }

    /// <summary>
    /// Of sequences that hold each class once, the order that more of them follow than counterbalancing would give;
    /// null if there is none.
    /// </summary>
    public static int[]? HabitualOrder(int[][] sequences)
    {
        int[][] singles =
        [
            .. sequences.Where(labels => labels.Length > 1 && labels.Distinct().Count() == labels.Length),
        ];
        if (singles.GroupBy(labels => string.Join(' ', labels)).MaxBy(order => order.Count()) is not { } usual)
        {
            return null;
        }

        double orders = MathNet.Numerics.SpecialFunctions.Factorial(usual.First().Length);
        double luck = orders * Significance.BinomialTail(usual.Count(), singles.Length, 1 / orders);
        return luck < Suggestive ? usual.First() : null;
    }

    /// <summary>
    /// Whether knowing each unit's kind helps to guess its class, by more than it mostly does by luck.
    /// </summary>
    public static bool GoesWith(int[] labels, string[] kinds)
    {
        double Guessed(int[][] all) =>
            all[0]
                .Zip(kinds)
                .GroupBy(unit => unit.Second, unit => unit.First)
                .Sum(alike => alike.CountBy(label => label).Max(pair => pair.Value));
        return IsUnusual([labels], Guessed, Possible);
    }

    private static int Changes(int[] labels) => labels.Zip(labels.Skip(1)).Count(pair => pair.First != pair.Second);

    /// <summary>n − Σ n_k² / n.</summary>
    private static double ExpectedChanges(int[] labels) =>
        labels.Length - labels.CountBy(label => label).Sum(pair => (double)pair.Value * pair.Value / labels.Length);

    /// <summary>The cut at which two sets of shares fit best, and their log-likelihood.</summary>
    private static (int Place, double Gain) BestCut(int[] labels)
    {
        static double Term(int count) => count < 2 ? 0 : count * Math.Log(count);

        int[] before = new int[labels.Max() + 1];
        int[] after = [.. before.Select((_, label) => labels.Count(other => other == label))];
        double classTerms = after.Sum(Term);
        (int Place, double Gain) best = (0, double.MinValue);
        for (int place = 1; place < labels.Length; place++)
        {
            int moved = labels[place - 1];
            classTerms -= Term(before[moved]++) + Term(after[moved]--);
            classTerms += Term(before[moved]) + Term(after[moved]);
            double gain = classTerms - Term(place) - Term(labels.Length - place);
            if (gain > best.Gain)
            {
                best = (place, gain);
            }
        }

        return best;
    }

    /// <summary>A permutation test with a seed of its own, so that -Seed cannot change what a design is.</summary>
    private static bool IsUnusual(int[][] sequences, Func<int[][], double> statistic, double level)
    {
        double seen = statistic(sequences);
        Random random = SeededRandom.Create(0, RandomUse.Permutation);
        int[][] shuffled = [.. sequences.Select(labels => labels.ToArray())];
        int asLarge = 1;
        for (int draw = 0; draw < Shuffles; draw++)
        {
            Array.ForEach(shuffled, labels => random.Shuffle(labels));
            if (statistic(shuffled) >= seen - 1e-9 && ++asLarge >= level * (Shuffles + 1))
            {
                return false;
            }
        }

        return true;
    }
}
