namespace EegBands;

/// <summary>Chooses among settings of a classifier by cross-validation within the training trials. Ties go to the earlier one.</summary>
internal sealed record TunedClassifier(IClassifier[] Candidates) : IClassifier
{
    public string Name => Candidates[0].Name;

    public static IClassifier Of(IEnumerable<IClassifier> candidates) =>
        candidates.ToArray() switch
        {
            [var only] => only,
            var several => new TunedClassifier(several),
        };

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Fold[] folds = data.InnerFolds();
        return Candidates.MaxBy(candidate => data.CrossValidate(candidate, folds, work))!.Fit(data, work);
    }
}
