namespace EegBands;

/// <summary>The distance of every candidate, by band and then by window.</summary>
internal sealed record JmSurface(
    (double Low, double High)[] Bands,
    (double Start, double End)[] Windows,
    double[][] Scores
) : Evidence;

/// <summary>Dalponte, Bovolo and Bruzzone: try every band with every time window, and keep what separates the classes most.</summary>
internal sealed record JmSearch : IMethod
{
    /// <summary>Null for the coarse grid of a comparison.</summary>
    public JmGrid? Grid { get; init; }

    public JmCriterion Criterion { get; init; }

    public int FilterPairCount { get; init; } = 1;

    public Feature Feature { get; init; } = Feature.Cssd;

    /// <summary>How many of the best candidates the classifier gets, side by side.</summary>
    public int Top { get; init; } = 1;

    public bool ListsAll { get; init; }

    public string Name => nameof(BandMethod.Jm);

    public IClassifier Classifier => new Svm();

    private SpatialSettings Spatial => SpatialSettings.Cssd with { PairCount = FilterPairCount };

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The candidates. 2. For each: filter, cut, extract features, and measure the distance between the classes.
        ((double Low, double High)[] bands, (double Start, double End)[] windows) = (
            Grid ?? JmGrid.Coarse(training)
        ).Lay(training);
        BandSpec Spec(int band, int window) =>
            new(bands[band].Low, bands[band].High) { Start = windows[window].Start, End = windows[window].End };

        training.RequireTrials(4, "the search");
        int featureCount =
            Feature == Feature.Cssd
                ? SpatialSettings.ProblemCount(training.Classes.Length) * Spatial.Ranks(training.Channels.Length).Length
                : Features(Spec(0, 0), training, training.Positions, work).Columns;
        training.RequireTrials(featureCount + 2, $"a distance between classes in {featureCount} features");

        var parts = new JmParts(training, Criterion);
        using WorkProgress progress = work.Begin(
            $"Searching {(long)bands.Length * windows.Length} bands and windows",
            bands.Length
        );
        double[][] scores =
            Feature == Feature.Cssd
                ? CssdScorer.ScoreAll(
                    training,
                    parts,
                    Spatial,
                    bands,
                    [.. windows.Select(w => training.Window(w.Start, w.End))],
                    progress,
                    work
                )
                : work.Map(bands.Length, b =>
                {
                    double[] row = [.. windows.Select((_, w) => Score(Spec(b, w), training, parts, work))];
                    progress.Advance();
                    return row;
                });

        // 3. The largest distance wins; of equals, the first, which is the widest and longest.
        Band[] ranked =
        [
            .. scores
                .SelectMany((row, b) => row.Select((score, w) => (Score: score, Band: b, Window: w)))
                .OrderByDescending(candidate => candidate.Score)
                .Take(ListsAll ? int.MaxValue : Top)
                .Select(candidate => new Band(Name, Spec(candidate.Band, candidate.Window), Feature)
                {
                    Score = candidate.Score,
                    UsedLabels = true,
                }),
        ];
        Band[] best = [.. ranked.Take(Top)];
        return new Selection(best, JoinedExtractor.Of(best.Select(band => Extractor(band.Spec, training, work))))
        {
            Listing = ranked,
            Evidence = new JmSurface(bands, windows, scores),
        };
    }

    private IFeatureExtractor Extractor(BandSpec band, TrialSet training, WorkContext work) =>
        Feature == Feature.Cssd
            ? SpatialFilters.Fit(
                new FilteredBand(
                    band.Low,
                    band.High,
                    training.Window(band.Start, band.End),
                    [.. Enumerable.Range(0, training.Channels.Length)]
                ),
                Spatial,
                training,
                work
            )
            : FeatureFactory.Fit(Feature, [band], training, work);

    private Matrix Features(BandSpec band, TrialSet trials, IEnumerable<int> fitOn, WorkContext work) =>
        Extractor(band, trials.Subset([.. fitOn]), work).Extract(trials, work);

    /// <summary>Any other feature, one candidate at a time. Each gets a pool of its own, or the cache would keep them all.</summary>
    private double Score(BandSpec band, TrialSet training, JmParts parts, WorkContext work)
    {
        TrialSet trials = training.WithOwnCache();
        return parts.Distance([
            .. Enumerable
                .Range(0, parts.Count)
                .Select(part =>
                    Features(band, trials, trials.Positions.Where(i => parts.Trains(parts.PartOf[i], part)), work)
                ),
        ]);
    }
}
