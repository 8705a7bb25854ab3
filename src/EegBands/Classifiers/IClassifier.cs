namespace EegBands;

/// <summary>The classifiers that can be chosen.</summary>
public enum Classifier
{
    /// <summary>Linear discriminant analysis with Ledoit-Wolf shrinkage.</summary>
    Lda,

    /// <summary>A perceptron with the pocket rule.</summary>
    Perceptron,

    /// <summary>One Gaussian with a full covariance for each class.</summary>
    Gaussian,

    /// <summary>A mixture of Gaussians for each class.</summary>
    Gmm,

    /// <summary>A support vector machine.</summary>
    Svm,
}

/// <summary>A way of learning classes from features.</summary>
internal interface IClassifier
{
    string Name { get; }

    ITrainedClassifier Fit(TrainingData data, WorkContext work);
}

internal interface ITrainedClassifier
{
    /// <summary>Class probabilities, a row for each row of features.</summary>
    Matrix Predict(Matrix features);
}

/// <summary>Features with the trials that they came from, so that an inner cross-validation can keep dependent rows together.</summary>
internal sealed record TrainingData(Matrix Features, int[] Labels, int ClassCount, Func<Fold[]> InnerFolds)
{
    public static TrainingData Of(Matrix features, TrialSet trials, WorkContext work) =>
        new(features, trials.Labels, trials.Classes.Length, () => FoldPlan.Inner(trials, work));

    public Matrix RowsOf(int label) =>
        Features.SelectRows([.. Enumerable.Range(0, Labels.Length).Where(i => Labels[i] == label)]);

    /// <summary>The accuracy of a classifier over the inner folds.</summary>
    public double CrossValidate(IClassifier classifier, Fold[] folds, WorkContext work) =>
        work.Map(folds.Length, f =>
            {
                (int[] train, int[] test) = folds[f];
                var inner = new TrainingData(
                    Features.SelectRows(train),
                    [.. train.Select(i => Labels[i])],
                    ClassCount,
                    InnerFolds
                );
                return CountRight(
                    classifier.Fit(inner, work).Predict(Features.SelectRows(test)),
                    [.. test.Select(i => Labels[i])]
                );
            })
            .Sum() / (double)folds.Sum(fold => fold.Test.Length);

    public static int CountRight(Matrix probabilities, int[] labels) =>
        Enumerable.Range(0, labels.Length).Count(i => Statistics.ArgMax(probabilities.Row(i)) == labels[i]);
}
