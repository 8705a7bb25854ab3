namespace EegBands;

/// <summary>What the user asked of the classifier. Without a <paramref name="Kind"/>, its settings imply one, or the method's own stays.</summary>
internal sealed record ClassifierChoice(Classifier? Kind)
{
    private static readonly double[] GammaFactors = [1, 0.1, 10];

    public int[]? ComponentCounts { get; init; }

    public SvmKernel? Kernel { get; init; }

    public double[]? Costs { get; init; }

    public double[]? Gammas { get; init; }

    /// <summary>Searches a standard grid for whichever of cost and gamma was not given.</summary>
    public bool Tunes { get; init; }

    public IClassifier Create(IClassifier methodsOwn)
    {
        bool setsGmm = ComponentCounts is not null,
            setsSvm = Kernel is not null || Costs is not null || Gammas is not null || Tunes;
        Classifier? kind = Kind
            ?? (
                setsGmm ? Classifier.Gmm
                : setsSvm ? Classifier.Svm
                : null
            );
        string? conflict =
            setsGmm && kind != Classifier.Gmm ? $"-ComponentCount is for -Classifier Gmm, not for {kind}."
            : setsSvm && kind != Classifier.Svm
                ? $"-Kernel, -Cost, -Gamma and -Tune are for -Classifier Svm, not for {kind}."
            : Kernel == SvmKernel.Linear && Gammas is not null ? "A linear kernel has no -Gamma."
            : null;
        return conflict is not null
            ? throw new EegException(Problem.InvalidSetting, conflict)
            : kind switch
            {
                Classifier.Lda => new Lda(),
                Classifier.Perceptron => new Perceptron(),
                Classifier.Gaussian => new GaussianClassifier(),
                Classifier.Gmm => TunedClassifier.Of(
                    (ComponentCounts ?? [4]).Distinct().Order().Select(count => new Gmm(count))
                ),
                Classifier.Svm => TunedClassifier.Of(Svms()),
                _ => methodsOwn,
            };
    }

    // The defaults come first, so that they win ties.
    private IEnumerable<Svm> Svms() =>
        from cost in Costs ?? (Tunes ? [1, 0.1, 10, 100] : [1])
        from gamma in Gammas?.Cast<double?>() ?? [null]
        from factor in Tunes && Gammas is null && Kernel != SvmKernel.Linear ? GammaFactors : [1]
        select new Svm(Kernel ?? SvmKernel.Rbf, cost, gamma) { GammaFactor = factor };
}
