namespace EegBands;

/// <summary>A prior on its own: fitted to several people, for a person of whom it has no trials.</summary>
internal sealed class PriorBands(FrequencyRange limits) : IMethod
{
    // Folds leave out whole people, so a person's features serve them all.
    private readonly List<(Epoch[] Epochs, int[] Labels, PersonFeatures Features)> _known = [];

    // The final fit and the file both ask for the prior of everyone.
    private Learned? _latest;

    public string Name => PriorDefinition.Name;

    public IClassifier Classifier => ViewStack.Unfitted;

    public Prior Learn(TrialSet training, WorkContext work)
    {
        int[][] people = new TrialGroups(training).People;
        PersonFeatures[] features = [.. people.Select(person => FeaturesOf(training.Subset(person), work))];
        if (_latest is { } latest && latest.People.SequenceEqual(features))
        {
            return latest.Prior;
        }

        Prior prior = PriorFit.Of(features, work);
        _latest = new Learned(features, prior);
        return prior;
    }

    /// <summary>The new person's whitening is not known, so that of all the people stands in for it.</summary>
    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        Prior prior = Learn(training, work);
        TrialSet trials = RidgeTrials.Thinned(training);
        WeightedBand[] rows = PriorDecision.Rows(Name, prior, trials, work);
        SuspectViews.Warn(rows, work);
        return ViewStack.Selection(rows, [(PriorDecision.On(trials, prior, work), 1)], trials, classifier, work);
    }

    private PersonFeatures FeaturesOf(TrialSet person, WorkContext work)
    {
        Epoch[] epochs = [.. person.Epochs];
        lock (_known)
        {
            int place = _known.FindIndex(one =>
                one.Epochs.SequenceEqual(epochs) && one.Labels.SequenceEqual(person.Labels)
            );
            if (place >= 0)
            {
                return _known[place].Features;
            }

            _known.Add((epochs, person.Labels, PersonFeatures.Of(person, limits, work)));
            return _known[^1].Features;
        }
    }

    private sealed record Learned(PersonFeatures[] People, Prior Prior);
}

internal sealed class PriorDefinition : BestDefinition
{
    public const string Name = "Prior";

    public override string Description =>
        "a weighted combination of bands and kinds of feature, learned from other people";

    public override bool HasMatchedFeatures => false;
}
