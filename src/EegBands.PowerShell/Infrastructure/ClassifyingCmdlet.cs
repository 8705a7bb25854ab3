namespace EegBands.PowerShell;

/// <summary>A cmdlet that trains a classifier on bands: the parameters of the recipe.</summary>
public abstract class ClassifyingCmdlet : EvaluationCmdlet
{
    private protected ClassifyingCmdlet() { }

    /// <summary>
    /// What to measure in the bands, in place of the method's own feature. Several are used side by side.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public Feature[]? Feature { get; set; }

    /// <summary>Reduces the features to this many principal components of the training trials.</summary>
    [Parameter]
    [ValidateRange(1, 100_000)]
    public int Pca { get; set; }

    /// <summary>The classifier, in place of the method's own.</summary>
    [Parameter]
    public Classifier Classifier { get; set; }

    /// <summary>
    /// Gaussians a class for -Classifier Gmm; the default is 4. Of several, an inner cross-validation chooses.
    /// </summary>
    [Parameter]
    [ValidateRange(1, 64)]
    [ValidateNotNullOrEmpty]
    public int[]? ComponentCount { get; set; }

    /// <summary>The kernel of -Classifier Svm: Rbf (the default) or Linear.</summary>
    [Parameter]
    public SvmKernel Kernel { get; set; }

    /// <summary>The SVM's C; the default is 1. Of several, an inner cross-validation chooses.</summary>
    [Parameter]
    [ValidateRange(1e-9, 1e9)]
    [ValidateNotNullOrEmpty]
    public double[]? Cost { get; set; }

    /// <summary>
    /// The RBF kernel's gamma; the default is 1 / features. Of several, an inner cross-validation chooses.
    /// </summary>
    [Parameter]
    [ValidateRange(1e-12, 1e9)]
    [ValidateNotNullOrEmpty]
    public double[]? Gamma { get; set; }

    /// <summary>
    /// Chooses the SVM's C from 0.1 to 100, and its gamma within a factor of ten of the default, by inner
    /// cross-validation.
    /// </summary>
    [Parameter]
    public SwitchParameter Tune { get; set; }

    private protected Recipe RecipeFor(Recipe? given)
    {
        Recipe usual = GivenPrior is null ? new(MethodCatalog.Default(Feature ?? [])) : Recipe.Of(BandMethod.Best);
        return RecipeFor(given ?? usual, hasOwnBands: given is not null);
    }

    /// <summary>A recipe with whatever the parameters change.</summary>
    private protected Recipe RecipeFor(Recipe basis, bool hasOwnBands)
    {
        IMethod method = basis.Method;
        if (GivenPrior is not null)
        {
            method = method.WithPrior(GivenPrior);
            IdleSettings.WarnIfPriorIsIdle([method], Work);
        }

        var choice = new ClassifierChoice(IfGiven(Classifier))
        {
            ComponentCounts = ComponentCount,
            Kernel = IfGiven(Kernel),
            Costs = Cost,
            Gammas = Gamma,
            Tunes = Tune,
        };
        Recipe recipe = basis with
        {
            Method = method,
            Features = Feature ?? basis.Features,
            Pca = IfGiven(Pca) ?? basis.Pca,
            Classifier = choice.Create(basis.Classifier),
        };
        IdleSettings.Warn(recipe, hasOwnBands, Work);
        return recipe;
    }
}
