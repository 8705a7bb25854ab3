namespace EegBands;

/// <summary>
/// One class less another, in some measurements of each unit. It is a regression on the class with a constant for each
/// stratum of the design, so a difference between recordings or periods is never taken for one between classes.
/// </summary>
internal sealed class ClassDifference
{
    private readonly Unit[] _units;
    private readonly int _freedom;

    // The class's indicator and the measurements, each less its stratum's mean.
    private readonly double[] _shares;
    private readonly Matrix _centred;
    private readonly double _indicatorSquares;
    private readonly double[] _squares;

    /// <param name="all">Trials of these two classes, and perhaps of others.</param>
    /// <param name="label">The class.</param>
    /// <param name="baseline">What it is set against.</param>
    /// <param name="measure">Gives a row for each of the units, whose positions are among the trials given.</param>
    public ClassDifference(TrialSet all, int label, int baseline, Func<TrialSet, Unit[], Matrix> measure)
    {
        Label = label;
        Trials = all.Subset([.. all.Positions.Where(i => all.Labels[i] == label || all.Labels[i] == baseline)]);
        Design = ExperimentDesign.Of(Trials);
        Unit[][] strata = Design.IsTestable ? new EvenUnits(Design).Strata : [Design.Units];
        Members = [.. strata.Select(stratum => Array.ConvertAll(stratum, unit => unit.Label == label ? 1 : 0))];
        _units = [.. strata.SelectMany(stratum => stratum)];
        _freedom = Design.IsTestable ? _units.Length - strata.Length - 1 : 0;

        _shares = [.. Members.SelectMany(stratum => Enumerable.Repeat(stratum.Average(), stratum.Length))];
        _indicatorSquares = _shares.Sum(share => share * (1 - share));
        _centred = Arrangements.Centre(measure(Trials, _units), Members);
        _squares = _centred.SquaredColumns();
        Estimates = [.. Products([.. Members.SelectMany(stratum => stratum)]).Select(EstimateOf)];
    }

    public int Label { get; }

    public TrialSet Trials { get; }

    public ExperimentDesign Design { get; }

    /// <summary>By stratum: 1 for a unit of the class, and 0 for one of the baseline.</summary>
    public int[][] Members { get; }

    public int UnitCount => _units.Length;

    /// <summary>One a column of the measurements. They have no errors unless the design is testable.</summary>
    public Estimate[] Estimates { get; }

    /// <summary>Over the units' standard deviation within the classes.</summary>
    public EffectSize? EffectSizeOf(Estimate estimate) =>
        EffectSize.OfDifference(estimate, estimate.Error * Math.Sqrt(_indicatorSquares));

    /// <summary>The class called rest or baseline if there is one, and else the first.</summary>
    public static int UsualBaseline(string[] classes) =>
        Math.Max(0, Array.FindIndex(classes, name => name.ToUpperInvariant() is "REST" or "BASELINE"));

    /// <summary>The largest size of t under an arrangement of <see cref="Members"/>.</summary>
    public double Largest(ReadOnlySpan<int> members)
    {
        double[] products = Products(members);
        double largest = 0;
        for (int column = 0; column < products.Length; column++)
        {
            largest = Math.Max(largest, Math.Abs(EstimateOf(products[column], column).Statistic ?? 0));
        }

        return largest;
    }

    private double[] Products(ReadOnlySpan<int> members)
    {
        double[] products = new double[_centred.Columns];
        for (int row = 0; row < _units.Length; row++)
        {
            SpanMath.MultiplyAdd(_centred.Row(row), members[row] - _shares[row], products, products);
        }

        return products;
    }

    private Estimate EstimateOf(double product, int column)
    {
        double slope = product / _indicatorSquares;
        double unexplained = Math.Max(0, _squares[column] - (slope * product));
        double error = _freedom > 0 ? Math.Sqrt(unexplained / _freedom / _indicatorSquares) : 0;
        return new Estimate(slope, _units.Length, error, _freedom);
    }
}
