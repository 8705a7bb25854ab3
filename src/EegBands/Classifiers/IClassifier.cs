namespace EegBands;

/// <summary>A way of learning classes from features.</summary>
internal interface IClassifier
{
    string Name { get; }

    /// <summary>What learns in its place from other features than those of the method that brought it.</summary>
    IClassifier ForOtherFeatures => this;

    ITrainedClassifier Fit(TrainingData data, WorkContext work);
}

/// <summary>
/// What was learned. Every implementation is named by a <see cref="StoredAsAttribute"/>, so that a model can hold it.
/// </summary>
internal interface ITrainedClassifier
{
    /// <summary>Class probabilities, a row for each row of features.</summary>
    Matrix Predict(Matrix features);

    /// <summary>
    /// Whether one that was read from a file takes so many features and gives so many probabilities. The reader lets
    /// nulls through as the elements of arrays.
    /// </summary>
    bool IsValidFor(int featureCount, int classCount);
}
