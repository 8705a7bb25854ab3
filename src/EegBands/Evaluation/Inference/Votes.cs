namespace EegBands;

/// <summary>One tested unit's class, and the share of its predictions that went to each class.</summary>
internal sealed record Ballot(int Unit, int Label, double[] Shares);

/// <summary>
/// What a method predicted for each unit, so that several methods can meet the same arrangements of the classes. Study
/// results store it.
/// </summary>
/// <param name="Strata">The units, in groups whose classes are exchangeable.</param>
/// <param name="Inflation">How much cross-validation widens the variance; see <see cref="ChanceTest"/>.</param>
internal sealed record Votes(Ballot[][] Strata, double Inflation)
{
    // Keeps the statistic of perfect predictions finite.
    private const double LeastUnexplained = 1e-6;

    /// <summary>
    /// The accuracy under each arrangement of an exact test; null where the folds could not be dealt.
    /// </summary>
    public double?[] PermutedAccuracies { get; init; } = [];

    internal int[][] Labels => [.. Strata.Select(stratum => Array.ConvertAll(stratum, ballot => ballot.Label))];

    /// <summary>Whether both are of the same units, and by the same kind of test.</summary>
    public bool AreComparable(Votes other)
    {
        static IEnumerable<(int, int, int)> Layout(Votes votes) =>
            votes.Strata.SelectMany((stratum, place) => stratum.Select(ballot => (place, ballot.Unit, ballot.Label)));
        return PermutedAccuracies.Length == other.PermutedAccuracies.Length
            && Layout(this).SequenceEqual(Layout(other));
    }

    /// <summary>For votes that were read from a file, whose arrays may have holes.</summary>
    public bool AreWhole(int classCount)
    {
        bool IsWhole(Ballot? ballot) =>
            ballot?.Shares.Length == classCount && ballot.Label >= 0 && ballot.Label < classCount;
        return Inflation >= 1 && Strata.All(stratum => stratum is { Length: > 1 } && stratum.All(IsWhole));
    }

    /// <summary>
    /// How well the votes agree with each arrangement: their correlation r with the classes, as r / √(1 − r²). Unlike
    /// r, that has no ceiling, so it can be scaled for cross-validation.
    /// </summary>
    public double[] Agreement(IEnumerable<int[]> arrangements)
    {
        List<double[]> centred = [];
        double labelSquares = 0;
        foreach (Ballot[] stratum in Strata)
        {
            double[] mean = Matrix.FromRows([.. stratum.Select(ballot => ballot.Shares)]).ColumnMeans();
            centred.AddRange(stratum.Select(ballot => ballot.Shares.Zip(mean, (own, all) => own - all).ToArray()));
            double alikePairs = stratum.CountBy(ballot => ballot.Label).Sum(pair => (double)pair.Value * pair.Value);
            labelSquares += stratum.Length - (alikePairs / stratum.Length);
        }

        double scale = Math.Sqrt(labelSquares * centred.Sum(shares => shares.Sum(share => share * share)));
        double With(int[] labels)
        {
            double product = 0;
            for (int unit = 0; unit < labels.Length; unit++)
            {
                product += centred[unit][labels[unit]];
            }

            double r = scale > 1e-9 ? product / scale : 0;
            return r / Math.Sqrt(Math.Max(LeastUnexplained, 1 - (r * r)));
        }

        return [.. arrangements.Select(With)];
    }
}
