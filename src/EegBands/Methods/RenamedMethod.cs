namespace EegBands;

/// <summary>A method under another name, so that a comparison tells a user's row from the built-in one.</summary>
internal sealed record RenamedMethod(string Name, IMethod Inner) : IMethod
{
    public IClassifier Classifier => Inner.Classifier;

    public IMethod Rough => Inner.Rough;

    public Prior? Prior => Inner.Prior;

    public IMethod WithPrior(Prior prior) => this with { Inner = Inner.WithPrior(prior) };

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work) =>
        Inner.Fit(training, classifier, work);
}
