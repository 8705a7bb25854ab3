namespace EegBands;

internal class BestDefinition : MethodDefinition
{
    public override string Description => "a weighted combination of bands and kinds of feature";

    public override ScoreMeaning Scores =>
        new("weights", "Weight (%)", 100, "Each band and feature's share in the combination.");

    public override bool HasMatchedFeatures => true;

    public override IMethod Create() => new BestBands();

    /// <summary>The rows say which views to use. Their weights are fitted again.</summary>
    public override IMethod Given(Band[] rows) => (BestBands)Create() with { Views = rows };

    public override Band Restore(StoredBand stored, BandSpec spec) =>
        stored.PeakChannel is { } channel
            ? new WeightedBand(stored.Method, spec, stored.Feature) { PeakChannel = channel }
            : base.Restore(stored, spec);

    /// <summary>Weights are summed over the features of a band.</summary>
    public override string Summarize(Band[] bands, int most)
    {
        if (!AreWeighted(bands))
        {
            return base.Summarize(bands, most);
        }

        IEnumerable<string> heaviestFirst = bands
            .GroupBy(band => band.HasFrequencies ? $"{band.Ranges} Hz" : "the slow potential")
            .OrderByDescending(views => views.Sum(view => view.Score))
            .Select(Describe);
        return Prose.List(heaviestFirst, most);
    }

    /// <summary>The weight that both folds give to the same views.</summary>
    public override double Agreement(Band[] fold, Band[] other)
    {
        if (!AreWeighted(fold))
        {
            return base.Agreement(fold, other);
        }

        double CommonWeight(Band band) =>
            other
                .Where(rival => !rival.IsFallback && AreSameView(band, rival))
                .Sum(same => Math.Min(band.Score, same.Score));

        return fold.Sum(CommonWeight);
    }

    public override IEnumerable<Picture> Illustrate(SelectionView view, WorkContext work) =>
        AreWeighted(view.Bands) ? [ScorePicture.Of(view.Bands)] : [];

    /// <summary>Rows that came through a CSV file have this method's name, and are plain bands.</summary>
    private static bool AreWeighted(Band[] bands) => bands[0] is WeightedBand;

    private static bool AreSameView(Band a, Band b) =>
        (a.Channel, a.Feature, a.Ranges, a.Start, a.End) == (b.Channel, b.Feature, b.Ranges, b.Start, b.End);

    private static string Describe(IGrouping<string, Band> views)
    {
        double weight = views.Sum(view => view.Score);
        var heaviest = views.MaxBy(view => view.Score) as WeightedBand;
        return Invariant($"{views.Key} ({100 * weight:0} % of the weight, strongest at {heaviest?.PeakChannel})");
    }
}
