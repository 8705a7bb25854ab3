namespace EegBands;

/// <summary>
/// A group or a score against every cell of a profile, by the linear model. A score's levels are 0 and its slope.
/// </summary>
internal sealed class ModelContrast : CellContrast
{
    private readonly Predictors _predictors;
    private readonly CohortModel _model;

    /// <param name="predictors">What is tested and allowed for.</param>
    /// <param name="values">A row a person, around each column's mean; NaN where they lack the channel.</param>
    public ModelContrast(Predictors predictors, Matrix values)
    {
        _predictors = predictors;
        Values = values;
        (int Later, int Earlier)[] pairs = predictors.AllPairs;
        _model = new CohortModel(predictors, pairs, values);
        Compared = [0, .. predictors.AgainstFirst.Select(pair => pair.Later)];
        Freedom = Math.Max(1, _model.Estimates.Max(estimates => estimates[0].Freedom));
        Scores =
        [
            .. _model.Estimates.Select(estimates =>
                ToScore(estimates.Max(estimate => Math.Abs(estimate.Statistic ?? 0)))
            ),
        ];
        double Level(int group, int cell) =>
            group > 0 && _model.Estimates[cell][Array.IndexOf(pairs, (group, 0))] is { HasError: true } level
                ? level.Value
                : 0;
        Effects = Matrix.Create(Compared.Length, values.Columns, Level);
    }

    public override int[] Compared { get; }

    public override Matrix Centred => _model.Residuals;

    public override Matrix Values { get; }

    public override double[] Scores { get; }

    public override Matrix Effects { get; }

    public override int Freedom { get; }

    public override CellContrast With(Matrix values) => new ModelContrast(_predictors, values);

    public override double[] FittedAt(int cell)
    {
        Variable by = _predictors.By;
        double[] fitted =
        [
            .. by.Values.Select(value => by.IsNumber ? value * Effects[1, cell] : Effects[(int)value, cell]),
        ];
        return LeastSquares.Without(
            fitted,
            LeastSquares.Basis([.. _predictors.Nuisance([.. Enumerable.Range(0, fitted.Length)])])
        );
    }

    public override double[] ErrorsOfDifferences() =>
        [.. _model.Estimates.Select(estimates => estimates.Average(estimate => estimate.Error))];

    public override NullDistribution LargestScores(CellContrast? beside, int permutationCount, WorkContext work)
    {
        CohortModel both = beside is null
            ? _model
            : new CohortModel(_predictors, _predictors.AllPairs, Matrix.SideBySide([Values, beside.Values]));
        return both.LargestT(permutationCount, ToScore, work);
    }

    private double ToScore(double t) => 1 - (Freedom / ((t * t) + Freedom));
}
