namespace EegBands;

/// <summary>
/// Whether people's bands differ by more than noise. If all had the same band, the peak in one half of a person's
/// trials would say nothing about the peak in the other half; so the halves' correlation over people is tested, by
/// permutation.
/// </summary>
/// <param name="People">How many have a band of their own, and so take part.</param>
/// <param name="Correlation">Of the logarithms of the two halves' peak frequencies.</param>
/// <param name="PValue">One-sided; null with too few people.</param>
internal sealed record PersonalBands(int People, double Correlation, double? PValue)
{
    /// <summary>Three people can be paired in only six ways.</summary>
    public const int FewestPeople = 4;

    private const int Permutations = 9999;

    public bool Differ => PValue < ExperimentDesign.Alpha;

    public static PersonalBands Test(IEnumerable<ProfileSummary> profiles, WorkContext work)
    {
        double[][] peaks =
        [
            .. profiles
                .Select(profile => profile.HalfPeaks)
                .Where(halves => halves.Length == 2)
                .OrderBy(halves => (halves[0], halves[1])),
        ];
        if (peaks.Length < FewestPeople)
        {
            return new PersonalBands(peaks.Length, 0, null);
        }

        double[] first = [.. peaks.Select(halves => Math.Log(halves[0]))];
        double[] second = [.. peaks.Select(halves => Math.Log(halves[1]))];
        double Agreement(int[] partners) => partners.Select((partner, i) => first[i] * second[partner]).Sum();
        var pairings = new Arrangements(
            [
                [.. Enumerable.Range(0, peaks.Length)],
            ],
            Permutations,
            work.Seed
        );
        double pValue = pairings.Test("Pairing the halves", Agreement, work).PValue(Agreement(pairings.Observed));
        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(first, second);
        return new PersonalBands(peaks.Length, double.IsFinite(correlation) ? correlation : 0, pValue);
    }
}
