using System.Numerics.Tensors;

namespace EegBands;

/// <summary>
/// A ridge model on one view of the trials, with what it decides about each training trial when that trial is left out.
/// </summary>
/// <param name="Decisions">Gives the model's decisions, without its bias: a column a target.</param>
/// <param name="Biases">One for each target.</param>
/// <param name="LeftOut">The held-out decisions, with the bias.</param>
internal sealed record RidgeView(Projection Decisions, double[] Biases, Matrix LeftOut)
{
    /// <param name="extractor">The view.</param>
    /// <param name="standardizes">Whether its columns are put on one scale.</param>
    /// <param name="training">The trials.</param>
    /// <param name="targets">A row a trial.</param>
    /// <param name="groups">Rows that depend on each other, and so are left out together.</param>
    /// <param name="work">The context.</param>
    public static RidgeView Fit(
        IFeatureExtractor extractor,
        bool standardizes,
        TrialSet training,
        Matrix targets,
        int[][] groups,
        WorkContext work
    )
    {
        Matrix features = Adaptation.InTraining(extractor.Extract(training, work), training);
        Standardizer scaler = standardizes ? Standardizer.Fit(features) : CentringOnly(features);
        Matrix x = scaler.Apply(features);
        var fit = KernelRidge.Fit(x.TimesTransposed(x), targets, groups);

        // From a weight a trial back to a weight a feature, on the features' own scales.
        Matrix weights = fit.Duals.TimesTransposed(x.Transpose());
        for (int k = 0; k < weights.Rows; k++)
        {
            TensorPrimitives.Divide(weights.Row(k), scaler.Scales, weights.Row(k));
        }

        return new RidgeView(new Projection(extractor, scaler.Means, weights), fit.Biases, fit.LeftOut);
    }

    private static Standardizer CentringOnly(Matrix features) =>
        new(features.ColumnMeans(), [.. Enumerable.Repeat(1.0, features.Columns)]);
}
