namespace EegBands;

/// <summary>
/// A ridge model on one view of the trials, with what it decides about each training trial when that trial is left out.
/// </summary>
/// <param name="Decisions">Gives the model's decisions, without its bias: a column a target.</param>
/// <param name="Biases">One for each target.</param>
/// <param name="LeftOut">The held-out decisions, with the bias.</param>
internal sealed record RidgeView(Projection Decisions, double[] Biases, Matrix LeftOut);

/// <summary>One view of the training trials, ready for any targets.</summary>
internal sealed class PreparedView : ISized
{
    private readonly IFeatureExtractor _extractor;
    private readonly Standardizer _scaler;
    private readonly Matrix _features;
    private readonly RidgeSolver _solver;

    /// <param name="extractor">The view.</param>
    /// <param name="standardizes">Whether its columns are put on one scale.</param>
    /// <param name="training">The trials.</param>
    /// <param name="work">The context.</param>
    public PreparedView(IFeatureExtractor extractor, bool standardizes, TrialSet training, WorkContext work)
    {
        Matrix features = Adaptation.InTraining(extractor.Extract(training, work), training);
        _extractor = extractor;
        _scaler = standardizes ? Standardizer.Fit(features) : CentringOnly(features);
        _features = _scaler.Apply(features);
        _solver = new RidgeSolver(_features.TimesTransposed(_features));
    }

    // The solver has a square of the trials for each of three penalties.
    public long Bytes => (long)sizeof(double) * _features.Rows * (_features.Columns + (3 * _features.Rows));

    /// <inheritdoc cref="RidgeSolver.Fit"/>
    public RidgeView Fit(Matrix targets, int[][] groups)
    {
        KernelRidge fit = _solver.Fit(targets, groups);

        // From a weight a trial back to a weight a feature, on the features' own scales.
        Matrix weights = fit.Duals.Times(_features);
        for (int k = 0; k < weights.Rows; k++)
        {
            SpanMath.Divide(weights.Row(k), _scaler.Scales, weights.Row(k));
        }

        return new RidgeView(new Projection(_extractor, _scaler.Means, weights), fit.Biases, fit.LeftOut);
    }

    private static Standardizer CentringOnly(Matrix features) =>
        new(features.ColumnMeans(), [.. Enumerable.Repeat(1.0, features.Columns)]);
}
