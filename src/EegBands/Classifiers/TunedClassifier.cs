namespace EegBands;

/// <summary>
/// Chooses among settings of a classifier by cross-validation within the training trials. Ties go to the earlier one.
/// </summary>
internal sealed record TunedClassifier(IClassifier[] Candidates) : IClassifier
{
    public string Name => Candidates[0].Name;

    public static IClassifier Of(IEnumerable<IClassifier> candidates)
    {
        IClassifier[] all = [.. candidates];
        return all.Length == 1 ? all[0] : new TunedClassifier(all);
    }

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Fold[] folds = data.InnerFolds();
        IClassifier best = Candidates.MaxBy(candidate => data.CrossValidate(candidate, folds, work))!;
        return best.Fit(data, work);
    }
}
