namespace EegBands;

/// <summary>
/// Features with the trials that they came from, so that an inner cross-validation can keep dependent rows together.
/// </summary>
internal sealed record TrainingData(Matrix Features, int[] Labels, int ClassCount, Func<Fold[]> InnerFolds)
{
    public static TrainingData Of(Matrix features, TrialSet trials, WorkContext work) =>
        new(features, trials.Labels, trials.Classes.Length, () => FoldPlan.Inner(trials, work));

    public Matrix RowsOf(int label) =>
        Features.SelectRows([.. Enumerable.Range(0, Labels.Length).Where(i => Labels[i] == label)]);

    /// <summary>The rows of each class.</summary>
    public Matrix[] RowsByClass() => [.. Enumerable.Range(0, ClassCount).Select(RowsOf)];

    /// <summary>The accuracy of a classifier over the inner folds.</summary>
    public double CrossValidate(IClassifier classifier, Fold[] folds, WorkContext work)
    {
        int[] right = work.Map(folds.Length, f => CountRightInFold(classifier, folds[f], work));
        int tested = folds.Sum(fold => fold.Test.Length);
        return right.Sum() / (double)tested;
    }

    public static int CountRight(Matrix probabilities, int[] labels) =>
        Enumerable.Range(0, labels.Length).Count(i => Statistics.ArgMax(probabilities.Row(i)) == labels[i]);

    /// <summary>
    /// Some of the rows, with those of the inner folds that still have something to train and to test on.
    /// </summary>
    public TrainingData Subset(int[] rows)
    {
        Dictionary<int, int> places = rows.Index().ToDictionary(row => row.Item, row => row.Index);
        int[] labels = LabelsAt(rows);
        int[] Renumber(int[] positions) => [.. positions.Where(places.ContainsKey).Select(row => places[row])];
        bool IsUsable(Fold fold) => fold.Test.Length > 0 && !labels.Except(fold.Train.Select(row => labels[row])).Any();
        Fold[] Folds() =>
            [.. InnerFolds().Select(fold => new Fold(Renumber(fold.Train), Renumber(fold.Test))).Where(IsUsable)];
        return new TrainingData(Features.SelectRows(rows), labels, ClassCount, Folds);
    }

    private int CountRightInFold(IClassifier classifier, Fold fold, WorkContext work)
    {
        Matrix probabilities = classifier.Fit(Subset(fold.Train), work).Predict(Features.SelectRows(fold.Test));
        return CountRight(probabilities, LabelsAt(fold.Test));
    }

    private int[] LabelsAt(int[] rows) => [.. rows.Select(i => Labels[i])];
}
