namespace EegBands;

/// <summary>A way of choosing bands, with its settings. Evaluation and models fit methods only through this.</summary>
internal interface IMethod
{
    /// <summary>The name in results, under which <see cref="MethodCatalog"/> has the method's definition.</summary>
    string Name { get; }

    /// <summary>The classifier that the method brings.</summary>
    IClassifier Classifier { get; }

    /// <summary>The settings as a phrase for a report, which follows the method's description.</summary>
    string? SettingsText => null;

    /// <summary>
    /// A quicker search of the same kind, which stands in for this one when probabilities are calibrated.
    /// </summary>
    IMethod Rough => this;

    /// <summary>What it knows from other people.</summary>
    Prior? Prior => null;

    /// <summary>The method with a prior; itself, if it can use none.</summary>
    IMethod WithPrior(Prior prior) => this;

    /// <summary>
    /// Chooses from the training trials. A method that cross-validates a setting does so with
    /// <paramref name="classifier"/>.
    /// </summary>
    Selection Fit(TrialSet training, IClassifier classifier, WorkContext work);
}
