using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>
/// The approximate test against chance. It holds the predictions fixed, and asks how often the design's other
/// arrangements of the classes would agree with them as well. Those arrangements' moments have closed forms.
/// </summary>
internal sealed class ChanceTest
{
    // Below this skewness, the normal tail serves.
    private const double SlightSkew = 0.05;

    private readonly ExperimentDesign _design;
    private readonly int _classCount;

    // For each tested unit, the share of its predictions that went to each class.
    private readonly Dictionary<Unit, double[]> _votes = [];

    /// <param name="design">The design of the tested trials.</param>
    /// <param name="answers">The predictions of all the folds.</param>
    /// <param name="foldsTrainEachOther">Whether what one fold tests, another trains on.</param>
    public ChanceTest(ExperimentDesign design, IReadOnlyList<Answer> answers, bool foldsTrainEachOther)
    {
        _design = design;
        _classCount = answers[0].Probabilities.Length;
        ILookup<int, int> predictions = answers.ToLookup(answer => answer.Epoch, answer => answer.Predicted);
        foreach (Unit unit in design.Units)
        {
            int[] own = [.. unit.Positions.SelectMany(position => predictions[position])];
            if (own.Length > 0)
            {
                _votes[unit] = Shares(own);
            }
        }

        Firmness = _votes.Values.Average(FirmnessOf);
        Inflation = foldsTrainEachOther ? 1 + Sinc(Math.PI * Firmness / 2) : 1;
    }

    /// <summary>The fraction right in each tested unit, by its id.</summary>
    public Dictionary<int, double> UnitAccuracies =>
        _votes.ToDictionary(unit => unit.Key.Id, unit => unit.Value[unit.Key.Label]);

    public Votes Votes
    {
        get
        {
            Ballot[] Tested(Unit[] stratum) =>
                [.. stratum.Where(_votes.ContainsKey).Select(unit => new Ballot(unit.Id, unit.Label, _votes[unit]))];
            return new Votes([.. _design.Strata.Select(Tested).Where(stratum => stratum.Length > 1)], Inflation);
        }
    }

    /// <summary>The tested units that bear on the question; all of them if none does.</summary>
    public int UnitCount
    {
        get
        {
            int informative = _design.InformativeUnits.Count(_votes.ContainsKey);
            return _design.IsConfounded || informative == 0 ? _votes.Count : informative;
        }
    }

    /// <summary>From 0, when every unit's predictions are evenly split, to 1, when each unit's are unanimous.</summary>
    private double Firmness { get; }

    /// <summary>
    /// How much cross-validation widens the variance. Two alike units of one class each help to get the other right,
    /// so luck counts twice: fully for votes that follow the decision value, and by 2/π for its sign alone.
    /// </summary>
    private double Inflation { get; }

    public double PValue()
    {
        var sum = default(Moments);
        foreach (Unit[] stratum in _design.Strata)
        {
            sum += MomentsOf([.. stratum.Where(_votes.ContainsKey)]);
        }

        if (sum.Variance < 1e-12)
        {
            return 1;
        }

        // Leaving trials out already biases the count down by more than a correction for continuity would.
        double continuity = Inflation > 1 ? 0 : Firmness / 2;
        double z = (sum.Excess - continuity) / Math.Sqrt(Inflation * sum.Variance);
        double skewness = sum.Third / Math.Pow(sum.Variance, 1.5);
        return Math.Max(_design.SmallestPValue, UpperTail(z, skewness));
    }

    /// <summary>
    /// How many independent predictions would leave the accuracy as uncertain as it is: the units, more as far as they
    /// agree better than coin flips, and fewer for cross-validation and for a variance from few units.
    /// </summary>
    public double EffectiveCount(int epochs)
    {
        double[] accuracies = [.. UnitAccuracies.Values];
        int count = accuracies.Length;
        double mean = accuracies.Average();
        double variance = accuracies.Average(accuracy => Math.Pow(accuracy - mean, 2));
        if (_design.IsConfounded || count < 2 || variance < 1e-12)
        {
            return count / Inflation;
        }

        double steadiness = mean * (1 - mean) / variance;
        double doubt = Math.Pow(StudentT.InvCDF(0, 1, count - 1, 0.975) / Normal.InvCDF(0, 1, 0.975), 2);
        return Math.Clamp(count * steadiness / doubt, count, Math.Max(count, epochs)) / Inflation;
    }

    private static double Sinc(double x) => x < 1e-9 ? 1 : Math.Sin(x) / x;

    /// <summary>Pearson's type III where a rare class makes the upper tail heavy.</summary>
    private static double UpperTail(double z, double skewness)
    {
        if (skewness < SlightSkew)
        {
            return SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2;
        }

        double shape = 4 / (skewness * skewness);
        return SpecialFunctions.GammaUpperRegularized(shape, Math.Max(0, shape + (z * Math.Sqrt(shape))));
    }

    private double[] Shares(int[] labels) =>
        [
            .. Enumerable
                .Range(0, _classCount)
                .Select(label => labels.Count(other => other == label) / (double)labels.Length),
        ];

    private double FirmnessOf(double[] votes) =>
        ((_classCount * votes.Sum(share => share * share)) - 1) / (_classCount - 1);

    /// <summary>
    /// With d the votes, centred over units and over classes: Var = Σ d² / (n − 1) and μ₃ = n Σ d³ / ((n − 1)(n − 2)),
    /// summed over every pairing of a unit with a unit's class (Hoeffding's combinatorial statistic).
    /// </summary>
    private Moments MomentsOf(Unit[] units)
    {
        double n = units.Length;
        if (n < 2)
        {
            return default;
        }

        double[] classShares = Shares(Unit.LabelsOf(units));
        double[] meanVotes = [.. classShares.Select((_, label) => units.Average(unit => _votes[unit][label]))];
        double excess = 0;
        double squares = 0;
        double cubes = 0;
        foreach (Unit unit in units)
        {
            double[] centred = [.. _votes[unit].Zip(meanVotes, (vote, mean) => vote - mean)];
            double expected = centred.Zip(classShares, (vote, share) => vote * share).Sum();
            excess += centred[unit.Label] - expected;
            for (int label = 0; label < _classCount; label++)
            {
                double d = centred[label] - expected;
                squares += n * classShares[label] * d * d;
                cubes += n * classShares[label] * d * d * d;
            }
        }

        return new Moments(excess, squares / (n - 1), n < 3 ? 0 : n * cubes / ((n - 1) * (n - 2)));
    }

    /// <summary>
    /// The units that are right beyond expectation, and that count's second and third central moments.
    /// </summary>
    private readonly record struct Moments(double Excess, double Variance, double Third)
    {
        public static Moments operator +(Moments a, Moments b) =>
            new(a.Excess + b.Excess, a.Variance + b.Variance, a.Third + b.Third);
    }
}
