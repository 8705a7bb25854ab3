namespace EegBands;

/// <summary>How the groups of a line are handed to the folds.</summary>
internal enum Dealing
{
    /// <summary>Shuffled, and then one to each fold in turn.</summary>
    AtRandom,

    /// <summary>One to each fold in turn.</summary>
    InTurn,

    /// <summary>A consecutive share to each fold.</summary>
    InShares,
}

/// <summary>A way of choosing test sets: whole groups stand in lines, and each fold takes from every line.</summary>
/// <param name="Unit">What is dealt, as the description of a split names it.</param>
/// <param name="Dealing">The order in which it is dealt.</param>
/// <param name="Lines">The lines of groups, for given labels.</param>
internal sealed record FoldStrategy(string Unit, Dealing Dealing, Func<int[], int[][][]> Lines)
{
    // Filters reach about this far, in seconds.
    private const double GuardOfContinuousData = 1;

    /// <summary>Seconds that training epochs keep from test epochs; null if they may even overlap.</summary>
    public double? Guard { get; private init; } = 0;

    public static FoldStrategy RandomGroups(string unit, int[][] groups) =>
        new(unit, Dealing.AtRandom, labels => ByClass(groups, labels));

    public static FoldStrategy GroupsInTime(int[][] groups) =>
        new("time", Dealing.InShares, labels => ByClass(groups, labels));

    /// <summary>Cuts each run into stretches of time, with a gap between training and test.</summary>
    public static FoldStrategy StretchesOfRuns(int[][] runs) =>
        new("time", Dealing.InShares, _ => [.. runs.Select(TrialGroups.Singly)]) { Guard = GuardOfContinuousData };

    public static FoldStrategy RandomWindows(TrialSet trials) =>
        RandomGroups("window", TrialGroups.Singly(trials.Positions)) with
        {
            Guard = null,
        };

    public static FoldStrategy WholeGroups(string unit, int[][] groups, bool balancesClasses) =>
        new(unit, Dealing.InTurn, labels => balancesClasses ? ByClass(groups, labels) : [groups]);

    public IEnumerable<int[]> TestSets(int[] labels, int foldCount, Random random)
    {
        int[][][] lines = Arrange(labels, random);
        int[][] deck = [.. lines.SelectMany(line => line)];
        for (int fold = 0; fold < foldCount; fold++)
        {
            IEnumerable<int[]> groups =
                Dealing == Dealing.InShares
                    ? lines.SelectMany(line => TrialGroups.Share(line, fold, foldCount))
                    : deck.Where((_, place) => place % foldCount == fold);
            yield return [.. groups.SelectMany(group => group)];
        }
    }

    /// <summary>A share of every line. The first repeat takes the end, and later ones move toward the start.</summary>
    public int[] HeldOut(int[] labels, double share, (int Index, int Count) repeat, Random random)
    {
        List<int> test = [];
        foreach (int[][] line in Arrange(labels, random))
        {
            int size = Math.Clamp((int)Math.Round(share * line.Length), 1, Math.Max(1, line.Length - 1));
            int latest = line.Length - size;
            int steps = repeat.Count - 1;
            int first = steps == 0 ? latest : latest * (steps - repeat.Index) / steps;
            test.AddRange(line.Skip(first).Take(size).SelectMany(group => group));
        }

        return [.. test];
    }

    private static int[][][] ByClass(int[][] groups, int[] labels) =>
        [.. groups.GroupBy(group => labels[group[0]]).OrderBy(line => line.Key).Select(line => line.ToArray())];

    private int[][][] Arrange(int[] labels, Random random) =>
        Dealing == Dealing.AtRandom ? [.. Lines(labels).Select(random.Shuffled)] : Lines(labels);
}
