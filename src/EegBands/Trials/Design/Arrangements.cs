using MathNet.Numerics;

namespace EegBands;

/// <summary>
/// The other ways in which a design could have given its units their classes: all of them if they are few, and else a
/// seeded sample. Every permutation test draws from here. An arrangement has a label a unit, stratum after stratum.
/// </summary>
internal sealed class Arrangements
{
    private readonly int[][] _strata;
    private readonly int _seed;
    private readonly int[][]? _all;

    /// <param name="strata">The true labels, in groups within which they are exchangeable.</param>
    /// <param name="wanted">How many to draw. If there are no more than this, all are taken.</param>
    /// <param name="seed">The seed of the draws.</param>
    /// <param name="isTwoSided">Whether the statistic stays the same when two classes swap their names.</param>
    public Arrangements(int[][] strata, int wanted, int seed, bool isTwoSided = false)
    {
        _strata = strata;
        _seed = seed;
        Observed = [.. strata.SelectMany(stratum => stratum)];

        // Of an arrangement and its mirror image one is enough, so the last unit keeps its class.
        bool hasMirror = isTwoSided && Observed.Distinct().Count() == 2 && strata.All(IsEvenlySplit);
        int[][] free = hasMirror ? [.. strata[..^1], strata[^1][..^1], strata[^1][^1..]] : strata;
        if (Math.Round(Math.Exp(free.Sum(LogCount))) <= wanted + 1.0)
        {
            _all = [.. Combinations(free).Where(labels => !labels.SequenceEqual(Observed))];
        }

        Count = _all?.Length ?? wanted;
    }

    public int[] Observed { get; }

    public int Count { get; }

    public bool AreAll => _all is not null;

    /// <summary>The same on whichever thread it is asked for.</summary>
    public int[] this[int index] => _all?[index] ?? Drawn(index);

    /// <summary>Each person is a stratum of two classes, and swapping those turns their sign.</summary>
    public static Arrangements OfSigns(int people, int wanted, int seed) =>
        new([.. Enumerable.Repeat<int[]>([0, 1], people)], wanted, seed, isTwoSided: true);

    public static int SignOf(int[] arrangement, int person) => arrangement[2 * person] == 0 ? 1 : -1;

    /// <summary>ln(n! / Π n_k!), for the orders of some labels.</summary>
    public static double LogCount(int[] labels) =>
        SpecialFunctions.FactorialLn(labels.Length)
        - labels.CountBy(label => label).Sum(pair => SpecialFunctions.FactorialLn(pair.Value));

    /// <summary>
    /// Takes its stratum's mean off each unit's row, in place. A missing value takes that mean, whatever its class.
    /// </summary>
    public static Matrix Centre(Matrix rows, IEnumerable<Array> strata)
    {
        int first = 0;
        foreach (Array stratum in strata)
        {
            int[] own = [.. Enumerable.Range(first, stratum.Length)];
            double[] means = rows.SelectRows(own).ColumnMeans();
            for (int c = 0; c < means.Length; c++)
            {
                if (double.IsNaN(means[c]))
                {
                    means[c] = own.Select(row => rows[row, c]).Where(double.IsFinite).DefaultIfEmpty().Average();
                    Array.ForEach(own, row => rows[row, c] = double.IsNaN(rows[row, c]) ? means[c] : rows[row, c]);
                }
            }

            Array.ForEach(own, row => SpanMath.Subtract(rows.Row(row), means, rows.Row(row)));
            first += stratum.Length;
        }

        return rows;
    }

    public NullDistribution Test(string activity, Func<int[], double> statistic, WorkContext work) =>
        new(Statistics(activity, statistic, work));

    /// <summary>A statistic under each arrangement.</summary>
    public double[] Statistics(string activity, Func<int[], double> statistic, WorkContext work)
    {
        using WorkProgress progress = work.Begin(activity, Count);
        return work.Map(Count, index =>
        {
            progress.Advance();
            return statistic(this[index]);
        });
    }

    private static bool IsEvenlySplit(int[] labels) => 2 * labels.Count(label => label == labels[0]) == labels.Length;

    private static IEnumerable<int[]> Combinations(int[][] strata)
    {
        IEnumerable<int[]> begun =
        [
            [],
        ];
        foreach (int[] stratum in strata)
        {
            int[][] orders = [.. Orders(stratum)];
            begun = [.. begun.SelectMany(_ => orders, (int[] start, int[] order) => (int[])[.. start, .. order])];
        }

        return begun;
    }

    private static IEnumerable<int[]> Orders(int[] labels)
    {
        if (!labels.AsSpan().ContainsAnyExcept(labels.FirstOrDefault()))
        {
            return [labels];
        }

        return from first in labels.Distinct()
            let place = Array.IndexOf(labels, first)
            from rest in Orders([.. labels[..place], .. labels[(place + 1)..]])
            select (int[])[first, .. rest];
    }

    private int[] Drawn(int index)
    {
        Random random = SeededRandom.Create(_seed, RandomUse.Permutation, index);
        int[] labels = [.. Observed];
        int first = 0;
        foreach (int[] stratum in _strata)
        {
            random.Shuffle(labels.AsSpan(first, stratum.Length));
            first += stratum.Length;
        }

        return labels;
    }
}
