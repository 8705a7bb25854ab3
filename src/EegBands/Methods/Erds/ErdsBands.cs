namespace EegBands;

/// <summary>How cells that differ between classes are told from noise.</summary>
public enum ErdsTest
{
    /// <summary>The paper's: bootstrap intervals that do not overlap, in regions of some area. It needs about 130 trials or more.</summary>
    Interval,

    /// <summary>A cluster-based permutation test on log power, which needs no baseline.</summary>
    Cluster,
}

/// <summary>How more than two classes are split into two-class problems, each with bands of its own.</summary>
public enum ErdsScheme
{
    /// <summary>Every pair of classes.</summary>
    Pairwise,

    /// <summary>Each class against all the others.</summary>
    OneVersusRest,
}

/// <summary>The regions of each contrast and channel. Merged channels have one list, and cells count from the marker.</summary>
internal sealed record ErdsRegions(ErdsPower Power, ErdsMeasure Measure, Contrast[] Contrasts, Region[][][] Regions)
    : Evidence;

/// <summary>Billinger, Kaiser, Neuper and Brunner: fit bands to the patches where two classes' time-frequency maps differ.</summary>
internal sealed record ErdsBands(ErdsTest Test = ErdsTest.Interval) : IMethod
{
    public ErdsSettings Maps { get; init; } = new(Alpha: Test == ErdsTest.Cluster ? 0.05 : 0.01);

    /// <summary>Hz·s. The paper gives its 2 without a unit.</summary>
    public double MinArea { get; init; } = 2;

    public ErdsScheme Scheme { get; init; }

    public bool MergesChannels { get; init; }

    /// <summary>The most bands kept for each two-class problem.</summary>
    public int Top { get; init; } = int.MaxValue;

    public string Name => nameof(BandMethod.Erds);

    public IClassifier Classifier => new Lda();

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        training.RequireTrials(4, "a time-frequency map");
        ErdsSettings settings = Test == ErdsTest.Cluster ? Maps with { Measure = ErdsMeasure.Power } : Maps;
        var mapper = new ErdsMapper(training, settings, work);
        Contrast[] contrasts =
            Scheme == ErdsScheme.Pairwise
                ? Contrast.Pairs(training.Classes.Length)
                : Contrast.AgainstRest(training.Classes.Length);
        var evidence = new ErdsRegions(
            mapper.Power,
            settings.Measure,
            contrasts,
            [.. contrasts.Select(contrast => FindRegions(contrast, mapper, training, work))]
        );
        Band[][] bands =
        [
            .. contrasts.Zip(evidence.Regions, (contrast, regions) =>
                FitBands(contrast, regions, mapper.Power, training, work)
            ),
        ];
        IFeatureExtractor extractor = FeatureFactory.Fit(
            Feature.LogVariance,
            bands.SelectMany(own => own).Select(band => band.Spec),
            training,
            work
        );
        if (contrasts.Length == 1)
        {
            return new Selection(bands[0], extractor) { Evidence = evidence };
        }

        // Each problem's classifier sees only the features of its own bands.
        int[] widths =
        [
            .. bands.Select(own =>
                own.Sum(band => band.Channel == BandSpec.AllChannels ? training.Channels.Length : 1)
            ),
        ];
        int[][] columns = [.. widths.Select((width, k) => Enumerable.Range(widths[..k].Sum(), width).ToArray())];
        return new Selection([.. bands.SelectMany(own => own)], extractor)
        {
            Classifier = new ContrastClassifier(classifier, contrasts, columns),
            Evidence = evidence,
        };
    }

    private Region[][] FindRegions(Contrast contrast, ErdsMapper mapper, TrialSet training, WorkContext work)
    {
        // 1. The maps' difference. 2. Its significant cells. 3. Their regions, less the small ones.
        ErdsPower power = mapper.Power;
        Region[][] regions =
            Test == ErdsTest.Interval
                ? LargeRegions(mapper.Difference(contrast), power)
                : ClusterTest.Significant(
                    power,
                    training.PositionsOf(contrast.First),
                    contrast.Others(training.Labels),
                    training.Channels.Length,
                    Maps.Alpha,
                    work
                );
        return MergesChannels
            ?
            [
                [.. regions.SelectMany(channel => channel)],
            ]
            : regions;
    }

    private Band[] FitBands(Contrast contrast, Region[][] regions, ErdsPower power, TrialSet training, WorkContext work)
    {
        // 4. A band for each region, from its lowest to its highest frequency. 5. Overlapping bands are merged.
        Band Row(string channel, double low, double high) =>
            new(Name, new BandSpec(low, high) { Channel = channel }, Feature.LogVariance)
            {
                Classes = contrast.Describe(training.Classes),
                UsedLabels = true,
            };
        Band[] found =
        [
            .. regions.SelectMany(
                (own, c) =>
                    Merge(own, power.Centres)
                        .Select(band =>
                            Row(MergesChannels ? BandSpec.AllChannels : training.Channels[c], band.Low, band.High) with
                            {
                                Score = band.Mass,
                            }
                        )
            ),
        ];
        if (found.Length > 0)
        {
            return [.. found.OrderByDescending(band => band.Score).Take(Top)];
        }

        work.Warn(
            $"The ERDS maps of {contrast.Describe(training.Classes)} show no significant difference, so 5-30 Hz is used on every channel. "
                + (
                    Test == ErdsTest.Interval
                        ? "The paper's rule needs about 130 trials; try -Test Cluster."
                        : "Fewer channels give the test more power."
                )
        );
        double highest = Math.Min(30, training.SampleRate / 2);
        return
        [
            .. (MergesChannels ? [BandSpec.AllChannels] : training.Channels).Select(channel =>
                Row(channel, 5, highest) with
                {
                    IsFallback = true,
                }
            ),
        ];
    }

    private Region[][] LargeRegions(ErdsMap[] differences, ErdsPower power)
    {
        int cells = power.Times.Length,
            active = cells - power.FirstActiveCell;
        var finder = new RegionFinder(power.Centres.Length, active);

        // A cell is 1 Hz by a quarter of a second, so a region's mass is its area. Merged channels share one bitmap.
        ErdsMap[][] groups = MergesChannels ? [differences] : [.. differences.Chunk(1)];
        return
        [
            .. groups.Select(maps =>
                finder
                    .Take([
                        .. Enumerable
                            .Range(0, power.Centres.Length * cells)
                            .Where(cell => cell % cells >= power.FirstActiveCell)
                            .Select(cell =>
                                maps.Any(map => map.IsSignificant(cell)) ? (float)ErdsPower.CellSeconds : 0
                            ),
                    ])
                    .Where(region => region.Mass >= MinArea)
                    .ToArray()
            ),
        ];
    }

    private static List<(double Low, double High, double Mass)> Merge(Region[] regions, double[] centres)
    {
        List<(double Low, double High, double Mass)> merged = [];
        foreach (Region region in regions.OrderBy(region => region.FirstRow))
        {
            (double low, double high) = (
                centres[region.FirstRow] - ErdsPower.HalfWidth,
                centres[region.LastRow] + ErdsPower.HalfWidth
            );
            if (merged.Count > 0 && low <= merged[^1].High)
            {
                merged[^1] = (merged[^1].Low, Math.Max(high, merged[^1].High), merged[^1].Mass + region.Mass);
            }
            else
            {
                merged.Add((low, high, region.Mass));
            }
        }

        return merged;
    }
}
