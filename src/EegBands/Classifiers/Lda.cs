namespace EegBands;

/// <summary>Linear discriminant analysis, with class priors as in the training data.</summary>
internal sealed record Lda(bool Shrinks = true) : IClassifier
{
    public string Name => nameof(Classifier.Lda);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Matrix[] classes = data.RowsByClass();
        double[] priors = [.. classes.Select(rows => rows.Rows / (double)data.Features.Rows)];

        // Without more rows than columns there is no inverse, so shrinkage is then not a choice.
        bool shrinks = Shrinks || data.Features.Rows - data.ClassCount <= data.Features.Columns;
        var pooled = new Cholesky(PooledCovariance(classes, priors, shrinks, work));

        // With means taken from the centre: w = Σ⁻¹·mean, and b = log prior − w·mean / 2 − w·centre.
        double[] centre = data.Features.ColumnMeans();
        Matrix means = Matrix.FromRows([.. classes.Select(rows => rows.ColumnMeans())]).MinusRow(centre);
        double[][] weights = new double[classes.Length][];
        double[] biases = new double[classes.Length];
        for (int k = 0; k < classes.Length; k++)
        {
            weights[k] = pooled.Solve(means.Row(k));
            double atMean = SpanMath.Dot(weights[k], means.Row(k));
            double atCentre = SpanMath.Dot(weights[k], centre);
            biases[k] = Math.Log(priors[k]) - (0.5 * atMean) - atCentre;
        }

        return new LinearModel(Matrix.FromRows(weights), biases);
    }

    private static Matrix PooledCovariance(Matrix[] classes, double[] priors, bool shrinks, WorkContext work)
    {
        Func<Matrix, Matrix> estimate = shrinks ? Shrinkage.LedoitWolf : BiasedCovariance;
        Matrix[] covariances = work.Map(classes.Length, k => estimate(classes[k]));
        Matrix pooled = covariances[0].Scale(priors[0]);
        for (int k = 1; k < classes.Length; k++)
        {
            pooled.Add(covariances[k], priors[k]);
        }

        return pooled;
    }

    private static Matrix BiasedCovariance(Matrix rows) =>
        rows.MinusRow(rows.ColumnMeans()).Scatter().Scale(1.0 / rows.Rows);
}
