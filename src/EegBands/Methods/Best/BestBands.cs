namespace EegBands;

/// <summary>Lets the data weigh many views of the trials: each a band with a kind of feature, and a ridge model of its own.</summary>
internal sealed record BestBands(double MinFrequency = 0, double MaxFrequency = 40) : IMethod
{
    private const int MostTrials = 600;
    private const double ReactionSeconds = 0.5;
    private const double SuspectWeight = 0.25;

    private static readonly (double Low, double High)[] Bank =
    [
        (1, 4),
        (4, 8),
        (8, 13),
        (13, 20),
        (20, 30),
        (30, 40),
        (8, 30),
        (8, 11),
        (10, 13),
        (12, 16),
        (16, 24),
        (24, 32),
    ];

    private static readonly Feature[] Kinds =
    [
        Feature.Tangent,
        Feature.LogVariance,
        Feature.Decorrelated,
        Feature.Cssd,
    ];

    /// <summary>The views to weigh, in place of the standard ones.</summary>
    public Band[]? Views { get; init; }

    public string Name => nameof(BandMethod.Best);

    public IClassifier Classifier => ViewStack.Unfitted;

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. A ridge model a view, with its decisions about trials that it has not seen.
        TrialSet trials = Thinned(training);
        trials.RequireTrials(3, "weighing bands");
        (BandSpec Spec, Feature Feature)[] views = Views is null
            ? [.. StandardViews(trials)]
            : [.. Views.Select(band => (band.Spec, band.Feature))];
        Matrix targets = ViewStack.Targets(trials);
        int[][] groups = DependentGroups(trials);
        using WorkProgress progress = work.Begin("Weighing bands", views.Length);
        RidgeView[] ridges = work.Map(views.Length, v =>
        {
            IFeatureExtractor extractor = FeatureFactory.Fit(views[v].Feature, [views[v].Spec], trials, work);
            progress.Advance();
            RidgeView ridge = RidgeView.Fit(
                extractor,
                views[v].Feature != Feature.Tangent,
                trials,
                targets,
                groups,
                work
            );
            return views[v].Feature is Feature.Csp or Feature.Cssd
                ? ridge with
                {
                    LeftOut = CrossFitted(views[v].Spec, views[v].Feature, trials, targets, groups, work),
                }
                : ridge;
        });

        // 2. Non-negative weights over the views. They are the answer: which bands matter, and how much.
        double[] weights = ViewStack.Weigh(ridges, targets);
        int[] kept =
        [
            .. Enumerable.Range(0, views.Length).Where(v => weights[v] > 0).OrderByDescending(v => weights[v]),
        ];
        WeightedBand[] bands = work.Map(kept.Length, k => new WeightedBand(views[kept[k]].Spec, views[kept[k]].Feature)
        {
            Score = weights[kept[k]],
            UsedLabels = true,
            PeakChannel = PeakChannel(views[kept[k]].Spec, views[kept[k]].Feature, trials, work),
        });
        WarnOfArtefacts(bands, work);

        double[] biases =
        [
            .. Enumerable.Range(0, targets.Columns).Select(k => kept.Sum(v => weights[v] * ridges[v].Biases[k])),
        ];
        return new Selection(bands, JoinedExtractor.Of(kept.Select(v => ridges[v].Decisions)))
        {
            Classifier = classifier is ViewStack ? new ViewStack([.. kept.Select(v => weights[v])], biases) : null,
            HeldOut = TrainingData.Of(
                Matrix.SideBySide([.. kept.Select(v => ridges[v].LeftOut.MinusRow(ridges[v].Biases))]),
                trials,
                work
            ),
        };
    }

    /// <summary>Spatial filters see the labels, so no formula leaves a trial out of them: they are fitted again for each fifth of the trials.</summary>
    private static Matrix CrossFitted(
        BandSpec band,
        Feature feature,
        TrialSet trials,
        Matrix targets,
        int[][] groups,
        WorkContext work
    )
    {
        var leftOut = new Matrix(targets.Rows, targets.Columns);
        foreach (
            IGrouping<int, int[]> part in groups
                .OrderBy(group => trials.Labels[group[0]])
                .Index()
                .GroupBy(item => item.Index % 5, item => item.Item)
        )
        {
            int[] held = [.. part.SelectMany(group => group)],
                rest = [.. trials.Positions.Except(held)];
            TrialSet others = trials.Subset(rest);
            RidgeView ridge = RidgeView.Fit(
                FeatureFactory.Fit(feature, [band], others, work),
                true,
                others,
                targets.SelectRows(rest),
                [.. others.Positions.Chunk(1)],
                work
            );
            Matrix decisions = ridge
                .Decisions.Extract(trials.Subset(held), work)
                .MinusRow([.. ridge.Biases.Select(bias => -bias)]);
            for (int i = 0; i < held.Length; i++)
            {
                decisions.Row(i).CopyTo(leftOut.Row(held[i]));
            }
        }

        return leftOut;
    }

    /// <summary>Windows that mostly repeat the one before add little, and a ridge model's cost grows with the cube of its rows.</summary>
    private static TrialSet Thinned(TrialSet trials)
    {
        List<int> kept = [];
        foreach (
            IGrouping<(string, int), int> run in trials.Positions.GroupBy(i =>
                (trials[i].RecordingKey, trials.Labels[i])
            )
        )
        {
            double next = double.MinValue;
            foreach (int i in run.OrderBy(i => trials[i].Time).Where(i => trials[i].Time >= next))
            {
                kept.Add(i);
                next = trials[i].Time + (0.49 * trials[i].Duration);
            }
        }

        int count = Math.Min(kept.Count, MostTrials);
        return trials.Subset([
            .. Enumerable.Range(0, count).Select(k => kept[(int)((long)k * kept.Count / count)]).Order(),
        ]);
    }

    /// <summary>A trial with its windows. Where a class has too few trials to leave one out, or none, up to ten windows in a row.</summary>
    private static int[][] DependentGroups(TrialSet trials)
    {
        bool byTrial =
            trials.Epochs.All(epoch => !epoch.Tag.IsContinuous)
            && trials
                .Classes.Select(
                    (_, label) =>
                        trials.PositionsOf(label).DistinctBy(i => (trials[i].RecordingKey, trials[i].Trial)).Count()
                )
                .Min() >= 3;
        return byTrial
            ?
            [
                .. trials
                    .Positions.GroupBy(i => (trials[i].RecordingKey, trials[i].Trial))
                    .Select(group => group.ToArray()),
            ]
            :
            [
                .. trials
                    .Positions.GroupBy(i => (trials[i].RecordingKey, trials.Labels[i]))
                    .SelectMany(run => run.OrderBy(i => trials[i].Time).Chunk(Math.Clamp(run.Count() / 5, 1, 10))),
            ];
    }

    private static string PeakChannel(BandSpec band, Feature feature, TrialSet trials, WorkContext work)
    {
        BandSpec everywhere = band with { Channel = BandSpec.AllChannels, Ranges = band.Ranges[..1] };
        Matrix values = FeatureFactory
            .Fit(feature == Feature.SlowPotential ? feature : Feature.LogVariance, [everywhere], trials, work)
            .Extract(trials, work);
        return trials.Channels[
            Enumerable
                .Range(0, values.Columns)
                .MaxBy(c => Significance.Anova(values.Column(c), trials.Labels).Statistic)
        ];
    }

    private static void WarnOfArtefacts(WeightedBand[] bands, WorkContext work)
    {
        foreach (
            IGrouping<string, WeightedBand> suspects in bands
                .Where(band => band.Artefact.Length > 0)
                .GroupBy(band => band.Artefact)
        )
        {
            if (suspects.Sum(band => band.Weight) >= SuspectWeight)
            {
                work.Warn(
                    suspects.Key == "eyes"
                        ? "Much of the weight is slow and frontal, where eye movements show. The eyes may be telling the classes apart; "
                            + "try Invoke-EegFilter -OcularChannel, or Find-BestBands -MinFrequency 4."
                        : "Much of the weight is fast and temporal, where muscle activity shows. Muscle may be telling the classes apart; "
                            + "try leaving those channels out, or Find-BestBands -MaxFrequency 20."
                );
            }
        }
    }

    private IEnumerable<(BandSpec, Feature)> StandardViews(TrialSet trials)
    {
        // Bands that the limits cut into are shortened, and above 40 Hz the bank goes on in steps of 20.
        double highest = Math.Min(MaxFrequency, trials.SampleRate / 2);
        (double Low, double High)[] bank =
        [
            .. Bank.Concat(Enumerable.Range(2, 8).Select(k => (Low: 20.0 * k, High: 20.0 * (k + 1))))
                .Select(band => (Low: Math.Max(band.Low, MinFrequency), High: Math.Min(band.High, highest)))
                .Where(band => band.High - band.Low >= 1)
                .Distinct(),
        ];
        if (bank.Length == 0)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"No band of 1 Hz or more fits from {MinFrequency} to {highest} Hz.")
            );
        }

        // A person takes about half a second to follow a cue.
        bool isCued =
            trials.End - Math.Max(0, trials.Start) >= 4 * ReactionSeconds
            && trials.Epochs.All(epoch => !epoch.Tag.IsContinuous && epoch.Start == trials.Start);
        BandSpec Spec(double low, double high) =>
            isCued
                ? new(low, high) { Start = Math.Max(ReactionSeconds, trials.Start), End = trials.End }
                : new(low, high);
        return Kinds
            .SelectMany(kind => bank.Select(band => (Spec(band.Low, band.High), kind)))
            .Concat(MinFrequency < 1 ? [(Spec(0, 1), Feature.SlowPotential)] : []);
    }
}
