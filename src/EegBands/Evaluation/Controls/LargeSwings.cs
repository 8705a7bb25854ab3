namespace EegBands;

/// <summary>Where a test's large epochs lie: each unit's share of them.</summary>
internal sealed class LargeSwings
{
    private readonly (Unit Unit, double Share)[] _units;

    public LargeSwings(TrialSet trials, ExperimentDesign design)
    {
        bool IsLarge(int i) =>
            EpochSwing.Of(trials[i], trials.PlacesOfChannels(i)).Largest > DataSummary.LargeAmplitude;
        _units = [.. design.Units.Select(unit => (unit, unit.Positions.Average(i => IsLarge(i) ? 1.0 : 0)))];
        GoWithClass = Enumerable
            .Range(0, trials.Classes.Length)
            .Any(label => GoWith(unit => unit.Label == label ? 1 : 0, trials.Classes.Length));
    }

    public bool GoWithClass { get; }

    /// <summary>
    /// Whether the share rises with some value of the units, by a one-sided test of their correlation.
    /// </summary>
    /// <param name="valueOf">NaN for a unit that has none.</param>
    /// <param name="testCount">How many such tests share the level.</param>
    public bool GoWith(Func<Unit, double> valueOf, int testCount = 1)
    {
        double[][] pairs =
        [
            .. _units.Select(one => new[] { one.Share, valueOf(one.Unit) }).Where(pair => !double.IsNaN(pair[1])),
        ];
        double r = MathNet.Numerics.Statistics.Correlation.Pearson(
            pairs.Select(pair => pair[0]),
            pairs.Select(pair => pair[1])
        );

        // Under permutation, r has the variance 1 / (n − 1).
        double critical = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, 1 - (Verdicts.Alpha / testCount));
        return r * Math.Sqrt(pairs.Length - 1) > critical;
    }
}
