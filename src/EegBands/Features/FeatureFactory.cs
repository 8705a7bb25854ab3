namespace EegBands;

/// <summary>A band resolved against a trial set.</summary>
internal sealed record PlacedBand(BandSpec Band, int[] Channels, SampleWindow Window);

/// <summary>Makes the extractor of any feature for any bands.</summary>
internal static class FeatureFactory
{
    /// <summary>
    /// Ratios and low-level features have frequencies of their own, and take only a band's channel and window.
    /// </summary>
    public static bool UsesFrequencies(Feature feature) =>
        !Ratios.Includes(feature) && !LowLevelExtractor.Includes(feature);

    public static bool SeesLabels(Feature feature) => feature is Feature.Csp or Feature.Cssd;

    public static IFeatureExtractor Fit(
        Feature feature,
        IEnumerable<BandSpec> bands,
        TrialSet training,
        WorkContext work
    )
    {
        if (UsesFrequencies(feature))
        {
            bands = BandSpec.BelowNyquist(bands, training.SampleRate, work);
        }

        PlacedBand[] placed = Place(bands, training);
        IEnumerable<IFeatureExtractor> parts = feature switch
        {
            Feature.LogVariance => [LogVarianceExtractor.For(placed)],
            Feature.Csp or Feature.Cssd or Feature.Tangent or Feature.Decorrelated => ByRange(placed)
                .Select(band => FitSpatial(feature, band, training, work)),
            _ => placed.GroupBy(band => band.Window).Select(group => ForOneWindow(feature, [.. group], training)),
        };
        return JoinedExtractor.Of(parts);
    }

    /// <summary>The same band for several sets of one pool's trials.</summary>
    public static IFeatureExtractor[] FitEach(Feature feature, BandSpec band, TrialSet[] sets, WorkContext work)
    {
        if (feature != Feature.Cssd)
        {
            return [.. sets.Select(set => Fit(feature, [band], set, work))];
        }

        PlacedBand[] placed = Place(BandSpec.BelowNyquist([band], sets[0].SampleRate, work), sets[0]);
        SpatialFilters[][] byRange = [.. ByRange(placed).Select(range => CssdBatch.Fit(range, sets, work))];
        return [.. sets.Select((_, s) => JoinedExtractor.Of(byRange.Select(filters => filters[s])))];
    }

    private static IFeatureExtractor FitSpatial(
        Feature feature,
        FilteredBand band,
        TrialSet training,
        WorkContext work
    ) =>
        feature switch
        {
            Feature.Csp => SpatialFilters.Fit(band, SpatialSettings.Csp, training, work),
            Feature.Cssd => SpatialFilters.Fit(band, SpatialSettings.Cssd, training, work),
            Feature.Tangent => TangentSpace.Fit(band, training, work),
            _ => SpatialFilters.Decorrelating(band, training, work),
        };

    private static IFeatureExtractor ForOneWindow(Feature feature, PlacedBand[] bands, TrialSet training) =>
        feature switch
        {
            Feature.BandPower => BandPowerExtractor.For(bands, new WelchSettings(), training),
            Feature.Power => BandPowerExtractor.For([.. bands.Select(AsPublished)], Ratios.Welch, training) with
            {
                IsLinear = true,
            },
            _ when Ratios.Includes(feature) => new RatioExtractor(feature, bands[0].Window, Union(bands)),
            _ => new LowLevelExtractor(feature, bands[0].Window, Union(bands)),
        };

    /// <summary>The powers behind the ratios leave out the bins between their bands.</summary>
    private static PlacedBand AsPublished(PlacedBand placed) =>
        placed with
        {
            Band = placed.Band with { Reach = default },
        };

    private static PlacedBand[] Place(IEnumerable<BandSpec> bands, TrialSet trials)
    {
        List<PlacedBand> placed = [];
        foreach (BandSpec band in bands)
        {
            int[] channels = band.ChannelsAmong(trials.Channels, trials[0].Source);
            SampleWindow window = trials.Window(band.Start, band.End);
            if (channels.Length > 0)
            {
                placed.Add(new PlacedBand(band, channels, window));
            }
        }

        if (placed.Count == 0)
        {
            throw new EegException(
                Problem.ChannelNotFound,
                $"None of the bands is on a channel in use. Those are: {Prose.List(trials.Channels)}."
            );
        }

        return [.. placed];
    }

    private static int[] Union(IEnumerable<PlacedBand> bands) =>
        [.. bands.SelectMany(band => band.Channels).Distinct().Order()];

    /// <summary>
    /// Spatial features need one range and many channels, so rows that differ only in their channel are joined.
    /// </summary>
    private static IEnumerable<FilteredBand> ByRange(PlacedBand[] placed) =>
        from band in placed
        from range in band.Band.Ranges
        group band by (range.Low, range.High, band.Window) into alike
        select new FilteredBand(alike.Key.Low, alike.Key.High, alike.Key.Window, Union(alike))
        {
            IsInBank = alike.First().Band.IsInBank,
        };
}
