namespace EegBands;

/// <summary>What the user asked of the classifier. A null <paramref name="Kind"/> keeps the method's own.</summary>
internal sealed record ClassifierChoice(Classifier? Kind)
{
    public int[]? ComponentCounts { get; init; }

    public IClassifier Create(IClassifier methodsOwn)
    {
        Classifier? kind = Kind ?? (ComponentCounts is not null ? Classifier.Gmm : null);
        if (ComponentCounts is not null && kind != Classifier.Gmm)
        {
            throw new EegException(Problem.InvalidSetting, $"-ComponentCount is for -Classifier Gmm, not for {kind}.");
        }

        return kind switch
        {
            Classifier.Lda => new Lda(),
            Classifier.Gmm => TunedClassifier.Of((ComponentCounts ?? [4]).Distinct().Order().Select(count => new Gmm(count))),
            _ => methodsOwn,
        };
    }
}
