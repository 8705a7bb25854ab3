namespace EegBands;

/// <summary>How a spatial filter's source shows on the channels.</summary>
/// <param name="Label">The class that the filter sets against the others.</param>
/// <param name="Decibels">How much stronger the source is in that class, on the trials that the filter saw.</param>
/// <param name="Filter">The weights, which are large also where they only cancel noise.</param>
/// <param name="Pattern">C·w (Haufe et al., 2014), scaled so that its extreme is 1.</param>
internal sealed record SpatialPattern(int Label, double Decibels, double[] Filter, double[] Pattern);

internal static class SpatialPatterns
{
    private const int MostPatterns = 4;

    /// <summary>
    /// Of two classes, the sources that are weakest and strongest in the first; of more, one a class.
    /// </summary>
    public static SpatialPattern[] Of(FilteredBand band, SpatialSettings settings, TrialSet trials, WorkContext work)
    {
        SpatialFilters filters = SpatialFilters.Fit(band, settings with { PairCount = 1 }, trials, work);
        Matrix covariance = new TrialCovariances(trials, band, settings.Oas, work).Mean([.. trials.Positions]);
        Matrix patterns = filters.Filters.TimesTransposed(covariance);
        Matrix logVariances = filters.Extract(trials, work);
        int problems = SpatialSettings.ProblemCount(trials.Classes.Length);

        SpatialPattern PatternOf(int row)
        {
            int label = row * problems / patterns.Rows;
            double Mean(IEnumerable<int> positions) => positions.Average(i => logVariances[i, row]);
            int[] own = trials.PositionsOf(label);
            double decibels = 10 / Math.Log(10) * (Mean(own) - Mean(trials.Positions.Except(own)));

            double[] pattern = patterns.Row(row).ToArray();
            SpanMath.Divide(pattern, SpanMath.MaxMagnitude(pattern), pattern);
            return new SpatialPattern(label, decibels, filters.Filters.Row(row).ToArray(), pattern);
        }

        IEnumerable<SpatialPattern> clearestFirst = Enumerable
            .Range(0, patterns.Rows)
            .Select(PatternOf)
            .OrderByDescending(pattern => Math.Abs(pattern.Decibels));
        return problems == 1
            ? [.. clearestFirst]
            : [.. clearestFirst.DistinctBy(pattern => pattern.Label).Take(MostPatterns)];
    }
}
