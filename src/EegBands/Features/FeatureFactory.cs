namespace EegBands;

/// <summary>A band resolved against a trial set.</summary>
internal sealed record PlacedBand(BandSpec Band, int[] Channels, SampleWindow Window);

/// <summary>Makes the extractor of any feature for any bands.</summary>
internal static class FeatureFactory
{
    public static IFeatureExtractor Fit(Feature feature, IEnumerable<BandSpec> bands, TrialSet training, WorkContext work)
    {
        PlacedBand[] placed = Place(bands, training, work);
        return feature switch
        {
            Feature.BandPower => JoinedExtractor.Of(placed.GroupBy(band => band.Window).Select(group => BandPowerExtractor.For([.. group], training))),
            Feature.LogVariance => LogVarianceExtractor.For(placed),
            _ => JoinedExtractor.Of(ByRange(placed).Select(band => SpatialFilters.Fit(
                band, feature == Feature.Csp ? SpatialSettings.Csp : SpatialSettings.Cssd, training, work))),
        };
    }

    private static PlacedBand[] Place(IEnumerable<BandSpec> bands, TrialSet trials, WorkContext work)
    {
        BandSpec[] fitting = BandSpec.BelowNyquist(bands, trials.SampleRate, work);
        PlacedBand[] placed = [.. fitting
            .Select(band => new PlacedBand(band, band.ChannelsAmong(trials.Channels, trials[0].Source), trials.Window(band.Start, band.End)))
            .Where(band => band.Channels.Length > 0)];
        return placed.Length > 0 ? placed : throw new EegException(
            Problem.ChannelNotFound, $"None of the bands is on a channel in use. Those are: {Prose.List(trials.Channels)}.");
    }

    /// <summary>Spatial filters need one range and many channels, so rows that differ only in their channel are joined.</summary>
    private static IEnumerable<FilteredBand> ByRange(PlacedBand[] placed) => placed
        .SelectMany(band => band.Band.Ranges.Select(range => (Range: range, band.Window, band.Channels)))
        .GroupBy(item => (item.Range, item.Window))
        .Select(group => new FilteredBand(
            group.Key.Range.Low, group.Key.Range.High, group.Key.Window, [.. group.SelectMany(item => item.Channels).Distinct().Order()]));
}
