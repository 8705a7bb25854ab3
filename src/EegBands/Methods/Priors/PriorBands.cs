namespace EegBands;

/// <summary>A prior on its own: fitted to several people, for a person of whom it has no trials.</summary>
internal sealed class PriorBands(FrequencyRange limits, bool isGuarded = false) : IMethod
{
    public string Name => PriorDefinition.Name;

    public IClassifier Classifier => ViewStack.Unfitted;

    /// <summary>Folds leave out whole people, so a person's features serve them all.</summary>
    public Prior Learn(TrialSet training, WorkContext work)
    {
        PersonFeatures FeaturesOf(TrialSet person) =>
            work.Memory.Get(this, new Key<PersonFeatures>(person), () =>
                PersonFeatures.Of(person, limits, work, isGuarded)
            );
        IEnumerable<TrialSet> people = new TrialGroups(training).People.Select(training.Subset);

        // The final fit and the file both ask for the prior of everyone.
        return work.Memory.Get(this, new Key<Prior>(training), () =>
            PriorFit.Of([.. people.Select(FeaturesOf)], work) with
            {
                IsGuarded = isGuarded,
            }
        );
    }

    /// <summary>The new person's whitening is not known, so that of all the people stands in for it.</summary>
    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        Prior prior = Learn(training, work);
        TrialSet trials = RidgeTrials.Thinned(training);
        WeightedBand[] rows = PriorDecision.Rows(Name, prior, trials, work);
        return ViewStack.Selection(rows, [(PriorDecision.On(trials, prior, work), 1)], trials, classifier, work);
    }

    private sealed record Key<T>(Epoch First, IndexKey Trials, IndexKey Labels) : IMemoryKey<T>
    {
        public Key(TrialSet trials)
            : this(trials[0], trials.Key, new IndexKey(trials.Labels)) { }
    }
}

internal sealed class PriorDefinition : BestDefinition
{
    public const string Name = "Prior";

    public override string Description =>
        "a weighted combination of bands and kinds of feature, learned from other people";

    public override bool HasMatchedFeatures => false;
}
