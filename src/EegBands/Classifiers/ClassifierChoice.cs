namespace EegBands;

/// <summary>
/// What the user asked of the classifier. Without a <paramref name="Kind"/>, its settings imply one, or the method's
/// own stays.
/// </summary>
internal sealed record ClassifierChoice(Classifier? Kind)
{
    private const int DefaultComponentCount = 4;

    // The defaults come first, so that they win ties.
    private static readonly double[] CostGrid = [1, 0.1, 10, 100];
    private static readonly double[] GammaFactorGrid = [1, 0.1, 10];

    public int[]? ComponentCounts { get; init; }

    public SvmKernel? Kernel { get; init; }

    public double[]? Costs { get; init; }

    public double[]? Gammas { get; init; }

    /// <summary>Searches a standard grid for whichever of cost and gamma was not given.</summary>
    public bool Tunes { get; init; }

    private bool HasGmmSettings => ComponentCounts is not null;

    private bool HasSvmSettings => Kernel is not null || Costs is not null || Gammas is not null || Tunes;

    public IClassifier Create(IClassifier methodsOwn)
    {
        Classifier? kind = Kind ?? ImpliedKind();
        if (ConflictWith(kind) is { } conflict)
        {
            throw new EegException(Problem.InvalidSetting, conflict);
        }

        return kind switch
        {
            Classifier.Lda => new Lda(),
            Classifier.Perceptron => new Perceptron(),
            Classifier.Gaussian => new GaussianClassifier(),
            Classifier.Gmm => TunedClassifier.Of(Gmms()),
            Classifier.Svm => TunedClassifier.Of(Svms()),
            _ => methodsOwn,
        };
    }

    private Classifier? ImpliedKind()
    {
        if (HasGmmSettings)
        {
            return Classifier.Gmm;
        }

        return HasSvmSettings ? Classifier.Svm : null;
    }

    private string? ConflictWith(Classifier? kind)
    {
        if (HasGmmSettings && kind != Classifier.Gmm)
        {
            return $"-ComponentCount is for -Classifier Gmm, not for {kind}.";
        }

        if (HasSvmSettings && kind != Classifier.Svm)
        {
            return $"-Kernel, -Cost, -Gamma and -Tune are for -Classifier Svm, not for {kind}.";
        }

        return Kernel == SvmKernel.Linear && Gammas is not null ? "A linear kernel has no -Gamma." : null;
    }

    private IEnumerable<Gmm> Gmms()
    {
        int[] counts = ComponentCounts ?? [DefaultComponentCount];
        return counts.Distinct().Order().Select(count => new Gmm(count));
    }

    private IEnumerable<Svm> Svms()
    {
        bool tunesGamma = Tunes && Gammas is null && Kernel != SvmKernel.Linear;
        double[] costs = Costs ?? (Tunes ? CostGrid : [1]);
        double?[] gammas = Gammas is null ? [null] : [.. Gammas];
        double[] factors = tunesGamma ? GammaFactorGrid : [1];
        return from cost in costs
            from gamma in gammas
            from factor in factors
            select new Svm(Kernel ?? SvmKernel.Rbf, cost, gamma) { GammaFactor = factor };
    }
}
