namespace EegBands;

/// <summary>A band resolved against a trial set.</summary>
internal sealed record PlacedBand(BandSpec Band, int[] Channels, SampleWindow Window);

/// <summary>Makes the extractor of any feature for any bands.</summary>
internal static class FeatureFactory
{
    public static IFeatureExtractor Fit(
        Feature feature,
        IEnumerable<BandSpec> bands,
        TrialSet training,
        WorkContext work
    )
    {
        // Ratios and low-level features have frequencies of their own, and take only the channels and windows of the bands.
        bool usesFrequencies = !Ratios.Includes(feature) && !LowLevelExtractor.Includes(feature);
        PlacedBand[] placed = Place(
            usesFrequencies ? BandSpec.BelowNyquist(bands, training.SampleRate, work) : bands,
            training
        );
        IEnumerable<IGrouping<SampleWindow, PlacedBand>> windows = placed.GroupBy(band => band.Window);
        return JoinedExtractor.Of(
            feature switch
            {
                Feature.BandPower => windows.Select(group =>
                    BandPowerExtractor.For([.. group], new WelchSettings(), training)
                ),
                Feature.Power => windows.Select(group =>
                    BandPowerExtractor.For([.. group], Ratios.Welch, training) with
                    {
                        IsLinear = true,
                    }
                ),
                Feature.LogVariance => [LogVarianceExtractor.For(placed)],
                Feature.Csp => ByRange(placed)
                    .Select(band => SpatialFilters.Fit(band, SpatialSettings.Csp, training, work)),
                Feature.Cssd => ByRange(placed)
                    .Select(band => SpatialFilters.Fit(band, SpatialSettings.Cssd, training, work)),
                Feature.Tangent => ByRange(placed).Select(band => TangentSpace.Fit(band, training, work)),
                Feature.Decorrelated => ByRange(placed)
                    .Select(band => SpatialFilters.Decorrelating(band, training, work)),
                _ when Ratios.Includes(feature) => windows.Select(group => new RatioExtractor(
                    feature,
                    group.Key,
                    Union(group)
                )),
                _ => windows.Select(group => new LowLevelExtractor(feature, group.Key, Union(group))),
            }
        );
    }

    private static PlacedBand[] Place(IEnumerable<BandSpec> bands, TrialSet trials)
    {
        PlacedBand[] placed =
        [
            .. bands
                .Select(band => new PlacedBand(
                    band,
                    band.ChannelsAmong(trials.Channels, trials[0].Source),
                    trials.Window(band.Start, band.End)
                ))
                .Where(band => band.Channels.Length > 0),
        ];
        return placed.Length > 0
            ? placed
            : throw new EegException(
                Problem.ChannelNotFound,
                $"None of the bands is on a channel in use. Those are: {Prose.List(trials.Channels)}."
            );
    }

    private static int[] Union(IEnumerable<PlacedBand> bands) =>
        [.. bands.SelectMany(band => band.Channels).Distinct().Order()];

    /// <summary>Spatial features need one range and many channels, so rows that differ only in their channel are joined.</summary>
    private static IEnumerable<FilteredBand> ByRange(PlacedBand[] placed) =>
        placed
            .SelectMany(band => band.Band.Ranges.Select(range => (Range: range, Band: band)))
            .GroupBy(item => (item.Range, item.Band.Window), item => item.Band)
            .Select(group => new FilteredBand(
                group.Key.Range.Low,
                group.Key.Range.High,
                group.Key.Window,
                Union(group)
            ));
}
