namespace EegBands;

/// <summary>
/// Lets the data weigh many views of the trials: each a band with a kind of feature, and a ridge model of its own.
/// </summary>
internal sealed record BestBands(double MinFrequency = 0, double MaxFrequency = 40) : IMethod
{
    /// <summary>The views to weigh, in place of the standard ones.</summary>
    public Band[]? Views { get; init; }

    public string Name => nameof(BandMethod.Best);

    public IClassifier Classifier => ViewStack.Unfitted;

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The trials that are worth their cost, and the views of them.
        TrialSet trials = RidgeTrials.Thinned(training);
        trials.RequireTrials(3, "weighing bands");
        BandView[] views = Views is null
            ? StandardViews.For(trials, MinFrequency, MaxFrequency)
            : [.. Views.Select(band => new BandView(band.Spec, band.Feature))];

        // 2. A ridge model a view, with its decisions about trials that it has not seen.
        Matrix targets = ViewStack.Targets(trials);
        int[][] groups = RidgeTrials.DependentGroups(trials);
        using WorkProgress progress = work.Begin("Weighing bands", views.Length);
        RidgeView[] ridges = work.Map(views.Length, v =>
        {
            RidgeView ridge = views[v].FitRidge(trials, targets, groups, work);
            progress.Advance();
            return ridge;
        });

        // 3. Non-negative weights over the views. They are the answer: which bands matter, and how much.
        double[] weights = ViewStack.Weigh(ridges, targets);
        WeighedView[] kept =
        [
            .. views
                .Select((view, v) => new WeighedView(view, ridges[v], weights[v]))
                .Where(view => view.Weight > 0)
                .OrderByDescending(view => view.Weight),
        ];
        WeightedBand[] bands = work.Map(kept.Length, k => Row(kept[k], trials, work));
        Artefacts.Warn(bands, work);

        // 4. The features are the kept models' decisions, and the method's own classifier is their weighted sum.
        Matrix heldOut = Matrix.SideBySide([.. kept.Select(view => view.Ridge.LeftOut.MinusRow(view.Ridge.Biases))]);
        return new Selection(bands, JoinedExtractor.Of(kept.Select(view => view.Ridge.Decisions)))
        {
            Classifier = classifier is ViewStack ? WeightedSum(kept, targets.Columns) : null,
            HeldOut = TrainingData.Of(heldOut, trials, work),
        };
    }

    private static WeightedBand Row(WeighedView kept, TrialSet trials, WorkContext work) =>
        new(kept.View.Spec, kept.View.Feature)
        {
            Score = kept.Weight,
            UsedLabels = true,
            PeakChannel = kept.View.PeakChannel(trials, work),
        };

    private static ViewStack WeightedSum(WeighedView[] kept, int targetCount)
    {
        double Bias(int target) => kept.Sum(view => view.Weight * view.Ridge.Biases[target]);

        double[] weights = [.. kept.Select(view => view.Weight)];
        double[] biases = [.. Enumerable.Range(0, targetCount).Select(Bias)];
        return new ViewStack(weights, biases);
    }

    private sealed record WeighedView(BandView View, RidgeView Ridge, double Weight);
}
