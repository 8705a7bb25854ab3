using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Linear discriminant analysis, with class priors as in the training data.</summary>
internal sealed record Lda(bool Shrinks = true) : IClassifier
{
    public string Name => nameof(Classifier.Lda);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Matrix[] classes = [.. Enumerable.Range(0, data.ClassCount).Select(data.RowsOf)];
        double[] priors = [.. classes.Select(rows => rows.Rows / (double)data.Features.Rows)];

        // Without more rows than columns there is no inverse, so shrinkage is then not a choice.
        bool shrinks = Shrinks || data.Features.Rows - data.ClassCount <= data.Features.Columns;
        Matrix[] covariances = work.Map(classes.Length, k =>
            shrinks
                ? Shrinkage.LedoitWolf(classes[k])
                : classes[k].MinusRow(classes[k].ColumnMeans()).Scatter().Scale(1.0 / classes[k].Rows)
        );
        Matrix pooled = covariances[0].Scale(priors[0]);
        for (int k = 1; k < classes.Length; k++)
        {
            pooled.Add(covariances[k], priors[k]);
        }

        var factor = new Cholesky(pooled);
        double[] centre = data.Features.ColumnMeans();
        Matrix means = Matrix.FromRows([.. classes.Select(rows => rows.ColumnMeans())]).MinusRow(centre);
        Matrix weights = Matrix.FromRows([.. classes.Select((_, k) => factor.Solve(means.Row(k)))]);
        return new LinearModel(
            weights,
            [
                .. priors.Select(
                    (prior, k) =>
                        Math.Log(prior)
                        - (0.5 * TensorPrimitives.Dot<double>(weights.Row(k), means.Row(k)))
                        - TensorPrimitives.Dot<double>(weights.Row(k), centre)
                ),
            ]
        );
    }
}

/// <summary>The softmax of Weights·x + Biases, with a row of weights a class.</summary>
internal sealed record LinearModel(Matrix Weights, double[] Biases) : ITrainedClassifier
{
    public Matrix Predict(Matrix features)
    {
        Matrix scores = features.TimesTransposed(Weights);
        for (int i = 0; i < scores.Rows; i++)
        {
            TensorPrimitives.Add(scores.Row(i), Biases, scores.Row(i));
            Statistics.Softmax(scores.Row(i));
        }

        return scores;
    }
}
