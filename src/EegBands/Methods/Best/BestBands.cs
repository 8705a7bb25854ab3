namespace EegBands;

/// <summary>
/// Lets the data weigh many views of the trials: each a band with a kind of feature, and a ridge model of its own.
/// </summary>
internal sealed record BestBands(double MinFrequency = 0, double MaxFrequency = 40) : IMethod
{
    // The narrow view spans the spectrum as a whole kind of feature does, so it counts as much as that kind's views.
    private const int NarrowVotes = 12;

    /// <summary>The views to weigh, in place of the standard ones.</summary>
    public Band[]? Views { get; init; }

    /// <summary>Bands in place of the standard bank. With these, no narrow bands are added.</summary>
    public FrequencyRange[]? Bank { get; init; }

    public Prior? Prior { get; init; }

    public string Name { get; init; } = nameof(BandMethod.Best);

    public IClassifier Classifier => ViewStack.Unfitted;

    public IMethod Rough => this with { Kinds = StandardViews.QuickKinds };

    private Feature[] Kinds { get; init; } = StandardViews.Kinds;

    private bool IsGuarded { get; init; }

    /// <summary>The same behind a <see cref="Guard"/>.</summary>
    public BestBands Guarded()
    {
        if (Prior is { IsGuarded: false })
        {
            throw new EegException(
                Problem.InvalidSetting,
                "This prior may have learned the eyes or the muscles, so it cannot go with -Guard. "
                    + "Make one with New-BandPrior -Guard."
            );
        }

        return this with
        {
            Name = nameof(BandMethod.Guarded),
            IsGuarded = true,
        };
    }

    /// <summary>A prior without the guard would let the eyes back in.</summary>
    public IMethod WithPrior(Prior prior) => IsGuarded && !prior.IsGuarded ? this : this with { Prior = prior };

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // Some windows are not worth their cost.
        TrialSet trials = RidgeTrials.Thinned(training);
        trials.RequireTrials(3, "weighing bands");
        var limits = new FrequencyRange(MinFrequency, MaxFrequency);
        if (!IsGuarded)
        {
            return Weigh(trials, limits, classifier, work);
        }

        if (Views?.FirstOrDefault(view => !GuardedExtractor.CanGuard(view.Feature)) is { } open)
        {
            throw new EegException(Problem.InvalidBand, $"The guard cannot protect the feature {open.Feature}.");
        }

        var guard = Guard.Fit(trials, work);
        Selection selection = Weigh(trials.Through(guard.Weights, work), guard.Within(limits), classifier, work);
        return selection with { Extractor = new GuardedExtractor(guard.Weights, selection.Extractor) };
    }

    private Selection Weigh(TrialSet trials, FrequencyRange limits, IClassifier classifier, WorkContext work)
    {
        // 1. The views of the trials.
        BandView[] views = Views is null
            ? StandardViews.For(trials, Bank ?? StandardViews.Bank, Kinds, limits)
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

        // 3. One more on the profile's narrow bands, which can follow an effect that no band of the bank fits.
        NarrowView? narrow = NarrowCentres(trials, limits) is { Length: > 0 } centres
            ? NarrowView.Fit(centres, trials, targets, groups, work)
            : null;
        ridges = narrow is null ? ridges : [.. ridges, narrow.Ridge];

        // 4. Non-negative weights over the views.
        double[] weights = ViewStack.Weigh(ridges, targets, narrow is null ? 1 : NarrowVotes);
        WeighedView[] weighed =
        [
            .. views.Zip(weights, (view, weight) => new WeighedView(view, weight)),
            .. Stretches(narrow, weights[^1], trials),
        ];
        WeighedView[] kept = [.. weighed.Where(view => view.Weight > 0).OrderByDescending(view => view.Weight)];
        WeightedBand[] bands = work.Map(kept.Length, k => Row(kept[k], trials, work));

        (RidgeView, double)[] used =
        [
            .. ridges.Zip(weights).Where(view => view.Second > 0).OrderByDescending(view => view.Second),
            .. PriorAsView(trials, work),
        ];
        return ViewStack.Selection(bands, used, trials, classifier, work);
    }

    /// <summary>The narrow view has no one band, so its heaviest stretches share its weight among the rows.</summary>
    private static IEnumerable<WeighedView> Stretches(NarrowView? narrow, double weight, TrialSet trials)
    {
        foreach ((FrequencyRange range, double share) in narrow?.Stretches() ?? [])
        {
            var view = new BandView(CuedWindow.Band(range.Low, range.High, trials), Feature.Decorrelated);
            yield return new WeighedView(view, share * weight);
        }
    }

    /// <summary>
    /// A prior's decision is added to the person's own. Few trials could not tell how to weigh the two.
    /// </summary>
    private IEnumerable<(RidgeView, double)> PriorAsView(TrialSet trials, WorkContext work)
    {
        if (Prior is null)
        {
            return [];
        }

        RidgeView view = PriorDecision.On(trials, Prior, work);
        return Prior.Trust == 0 ? [] : [(view, Prior.Trust)];
    }

    private double[] NarrowCentres(TrialSet trials, FrequencyRange limits)
    {
        if (Views is not null || Bank is not null || !ProfileGrid.Fits(trials))
        {
            return [];
        }

        double[] all = ProfileGrid.Centres(0, double.MaxValue, trials.SampleRate);
        return [.. all.Where(centre => centre - 1 >= limits.Low && centre + 1 <= limits.High)];
    }

    private WeightedBand Row(WeighedView kept, TrialSet trials, WorkContext work) =>
        new(Name, kept.View.Spec, kept.View.Feature)
        {
            Score = kept.Weight,
            UsedLabels = true,
            PeakChannel = trials.Use.IsPermuted ? "" : kept.View.PeakChannel(trials, work),
        };

    private sealed record WeighedView(BandView View, double Weight);
}
