namespace EegBands;

/// <summary>
/// Dalponte, Bovolo and Bruzzone: try every band with every time window, and keep what separates the classes most.
/// </summary>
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

    public string SettingsText
    {
        get
        {
            string criterion = Criterion == JmCriterion.InSample ? "in-sample" : "cross-fitted";
            string grid = Grid is null ? "coarse" : "custom";
            return $"{criterion}, on {Feature} features and a {grid} grid";
        }
    }

    public IMethod Rough => this with { IsRough = true, ListsAll = false };

    private bool IsRough { get; init; }

    private SpatialSettings Spatial => SpatialSettings.Cssd with { PairCount = FilterPairCount };

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The candidates: every band with every window.
        JmGrid grid = Grid ?? JmGrid.Coarse(training);
        var (bands, windows) = (IsRough ? grid.Coarsened() : grid).Lay(training);
        RequireTrials(training, Spec(bands[0], windows[0]), work);

        // 2. For each: filter, cut, extract features, and measure the distance between the classes.
        var surface = new JmSurface(bands, windows, ScoreAll(bands, windows, training, work));

        // 3. The largest distance wins.
        Band[] ranked = Rank(surface, ListsAll ? int.MaxValue : Top);
        Band[] best = [.. ranked.Take(Top)];
        return new Selection(best, JoinedExtractor.Of(best.Select(band => Extractor(band.Spec, training, work))))
        {
            Listing = ranked,
            Evidence = surface,
        };
    }

    private static BandSpec Spec((double Low, double High) band, (double Start, double End) window) =>
        new(band.Low, band.High) { Start = window.Start, End = window.End };

    /// <summary>The distance needs each class's covariance, and so more trials than features.</summary>
    private void RequireTrials(TrialSet training, BandSpec anyCandidate, WorkContext work)
    {
        training.RequireTrials(4, "the search");
        int features = FeatureCount(training, anyCandidate, work);
        training.RequireTrials(features + 2, $"a distance between classes in {features} features");
    }

    private int FeatureCount(TrialSet training, BandSpec anyCandidate, WorkContext work)
    {
        if (Feature != Feature.Cssd)
        {
            return Extractor(anyCandidate, training, work).Extract(training, work).Columns;
        }

        int filtersAProblem = Spatial.Ranks(training.Channels.Length).Length;
        return SpatialSettings.ProblemCount(training.Classes.Length) * filtersAProblem;
    }

    private double[][] ScoreAll(
        (double Low, double High)[] bands,
        (double Start, double End)[] windows,
        TrialSet training,
        WorkContext work
    )
    {
        var parts = new JmParts(training, Criterion);
        long candidates = (long)bands.Length * windows.Length;
        using WorkProgress progress = work.Begin($"Searching {candidates} bands and windows", bands.Length);
        if (Feature == Feature.Cssd)
        {
            SampleWindow[] samples = [.. windows.Select(window => training.Window(window.Start, window.End))];
            return CssdScorer.ScoreAll(training, parts, Spatial, bands, samples, progress, work);
        }

        return work.Map(bands.Length, b =>
        {
            double[] scores =
            [
                .. windows.Select(window => Score(Spec(bands[b], window), training, parts, work.Aside())),
            ];
            progress.Advance();
            return scores;
        });
    }

    /// <summary>One candidate with any feature.</summary>
    private double Score(BandSpec candidate, TrialSet trials, JmParts parts, WorkContext work)
    {
        var featuresByPart = new Matrix[parts.Count];
        for (int part = 0; part < parts.Count; part++)
        {
            int[] fittedOn = [.. trials.Positions.Where(i => parts.Trains(parts.PartOf[i], part))];
            featuresByPart[part] = Extractor(candidate, trials.Subset(fittedOn), work).Extract(trials, work);
        }

        return parts.Distance(featuresByPart);
    }

    /// <summary>The best candidates. Of equals the first leads, which is the widest and longest.</summary>
    private Band[] Rank(JmSurface surface, int count)
    {
        int windows = surface.Windows.Length;
        double ScoreOf(int candidate) => surface.Scores[candidate / windows][candidate % windows];
        BandSpec SpecOf(int candidate) =>
            Spec(surface.Bands[candidate / windows], surface.Windows[candidate % windows]);
        Band Row(int candidate) =>
            new(Name, SpecOf(candidate), Feature) { Score = ScoreOf(candidate), UsedLabels = true };

        IEnumerable<int> candidates = Enumerable.Range(0, surface.Bands.Length * windows);
        return [.. candidates.OrderByDescending(ScoreOf).Take(count).Select(Row)];
    }

    private IFeatureExtractor Extractor(BandSpec band, TrialSet training, WorkContext work)
    {
        if (Feature != Feature.Cssd)
        {
            return FeatureFactory.Fit(Feature, [band], training, work);
        }

        int[] allChannels = [.. Enumerable.Range(0, training.Channels.Length)];
        var filtered = new FilteredBand(band.Low, band.High, training.Window(band.Start, band.End), allChannels);
        return SpatialFilters.Fit(filtered, Spatial, training, work);
    }
}
