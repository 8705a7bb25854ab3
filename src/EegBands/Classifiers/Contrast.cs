namespace EegBands;

/// <summary>
/// A two-class problem: one class against another or, when <paramref name="Second"/> is null, against all the rest.
/// </summary>
internal sealed record Contrast(int First, int? Second)
{
    public const string Rest = "rest";

    private const double LargestLogOdds = 30;

    public static Contrast[] Pairs(int classCount)
    {
        List<Contrast> pairs = [];
        for (int first = 0; first < classCount; first++)
        {
            for (int second = first + 1; second < classCount; second++)
            {
                pairs.Add(new Contrast(first, second));
            }
        }

        return [.. pairs];
    }

    public static Contrast[] AgainstRest(int classCount) =>
        classCount == 2 ? Pairs(2) : [.. Enumerable.Range(0, classCount).Select(first => new Contrast(first, null))];

    /// <summary>
    /// Class probabilities from each problem's log odds for its first class. Following Price et al. (1995), a class has
    /// 1 / (1 + the sum of the odds against it).
    /// </summary>
    public static void Couple(IEnumerable<(Contrast Contrast, double LogOdds)> problems, Span<double> probabilities)
    {
        probabilities.Fill(1);
        foreach ((Contrast contrast, double logOdds) in problems)
        {
            double odds = Math.Exp(Math.Clamp(logOdds, -LargestLogOdds, LargestLogOdds));
            probabilities[contrast.First] += 1 / odds;
            if (contrast.Second is { } second)
            {
                probabilities[second] += odds;
            }
        }

        foreach (ref double value in probabilities)
        {
            value = -Math.Log(value);
        }

        Statistics.Softmax(probabilities);
    }

    /// <summary>The rows of the class <see cref="First"/>.</summary>
    public int[] Firsts(int[] labels) => [.. Enumerable.Range(0, labels.Length).Where(i => labels[i] == First)];

    /// <summary>The rows on the other side from <see cref="First"/>.</summary>
    public int[] Others(int[] labels) =>
        [.. Enumerable.Range(0, labels.Length).Where(i => Second is null ? labels[i] != First : labels[i] == Second)];

    public string Describe(string[] classes) =>
        $"{classes[First]} vs {(Second is { } second ? classes[second] : Rest)}";

    public bool IsValidFor(int classCount)
    {
        int[] classes = Second is { } second ? [First, second] : [First];
        return classes.SelectAmong(classCount);
    }
}
