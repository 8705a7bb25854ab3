namespace EegBands;

/// <summary>
/// Billinger, Kaiser, Neuper and Brunner: fit bands to the patches where two classes' time-frequency maps differ.
/// </summary>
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

    public string SettingsText => Invariant($"by the {Test} test at {Maps.Alpha}").ToLowerInvariant();

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The classes' maps, and the two-class problems whose maps are subtracted.
        training.RequireTrials(4, "a time-frequency map");
        ErdsSettings settings = Test == ErdsTest.Cluster ? Maps with { Measure = ErdsMeasure.Power } : Maps;
        var mapper = new ErdsMapper(training, settings, work);
        Contrast[] contrasts =
            Scheme == ErdsScheme.Pairwise
                ? Contrast.Pairs(training.Classes.Length)
                : Contrast.AgainstRest(training.Classes.Length);

        // 2. The significant cells of each difference, and 3. their regions, less the small ones.
        ContrastRegions[] problems = [.. contrasts.Select(contrast => FindRegions(contrast, mapper, training, work))];

        // 4. A band for each region, and 5. overlapping bands merged.
        Band[][] bandsByProblem = [.. problems.Select(problem => FitBands(problem, mapper.Power, training, work))];

        // 6. Log power in the bands. With several problems, each one's classifier sees only its own bands.
        Band[] bands = [.. bandsByProblem.SelectMany(own => own)];
        IEnumerable<BandSpec> specs = bands.Select(band => band.Spec);
        int[][] columns = FeatureColumns(bandsByProblem, training.Channels.Length);
        return new Selection(bands, FeatureFactory.Fit(Feature.LogVariance, specs, training, work))
        {
            Classifier = contrasts.Length == 1 ? null : new ContrastClassifier(classifier, contrasts, columns),
            Evidence = new ErdsRegions(mapper.Power, settings.Measure, problems),
        };
    }

    private ContrastRegions FindRegions(Contrast contrast, ErdsMapper mapper, TrialSet training, WorkContext work)
    {
        if (Test == ErdsTest.Interval)
        {
            // Merged channels share one bitmap, so a region may be large only thanks to several of them.
            ErdsMap[] differences = mapper.Difference(contrast);
            ErdsMap[][] bitmaps = MergesChannels ? [differences] : [.. differences.Chunk(1)];
            return new ContrastRegions(contrast, [.. bitmaps.Select(maps => LargeRegions(maps, mapper.Power))]);
        }

        Unit[][] strata = StrataOf(contrast, training, work);
        Region[][] byChannel = ClusterTest.Significant(mapper.Power, strata, contrast.First, Maps.Alpha, work);
        Region[] merged = [.. byChannel.SelectMany(regions => regions)];
        return new ContrastRegions(contrast, MergesChannels ? [merged] : byChannel);
    }

    /// <summary>
    /// The strata of a problem's trials, by their positions among all; none if nothing can be tested.
    /// </summary>
    private static Unit[][] StrataOf(Contrast contrast, TrialSet training, WorkContext work)
    {
        int[] positions = [.. contrast.Firsts(training.Labels).Concat(contrast.Others(training.Labels)).Order()];
        var design = ExperimentDesign.Of(training.Subset(positions));
        if (design.IsConfounded)
        {
            string whose = $"its classes ({contrast.Describe(training.Classes)})";
            work.Warn($"The cluster test names no band: {DesignCaveats.CauseOfConfounding(design, whose)}.");
            return [];
        }

        Unit AmongAll(Unit unit) => new(unit.Id, unit.Label, [Array.ConvertAll(unit.Positions, i => positions[i])]);
        bool IsTelling(Unit[] stratum) => stratum.DistinctBy(unit => unit.Label == contrast.First).Count() == 2;
        return
        [
            .. new EvenUnits(design).Strata.Where(IsTelling).Select(stratum => Array.ConvertAll(stratum, AmongAll)),
        ];
    }

    /// <summary>The regions of the cells after the marker that are significant in any of the maps.</summary>
    private Region[] LargeRegions(ErdsMap[] differences, ErdsPower power)
    {
        // A cell is 1 Hz by a quarter of a second, so a region's mass is its area.
        const float CellArea = (float)ErdsPower.CellSeconds;
        List<float> areas = [];
        for (int row = 0; row < power.Centres.Length; row++)
        {
            for (int time = power.FirstActiveCell; time < power.Times.Length; time++)
            {
                int cell = (row * power.Times.Length) + time;
                areas.Add(differences.Any(map => map.IsSignificant(cell)) ? CellArea : 0);
            }
        }

        var finder = new RegionFinder(power.Centres.Length, power.Times.Length - power.FirstActiveCell);
        return [.. finder.Take(areas.ToArray()).Where(region => region.Mass >= MinArea)];
    }

    private Band[] FitBands(ContrastRegions problem, ErdsPower power, TrialSet training, WorkContext work)
    {
        string classes = problem.Contrast.Describe(training.Classes);
        string[] channels = MergesChannels ? [BandSpec.AllChannels] : training.Channels;
        List<Band> found = [];
        for (int c = 0; c < channels.Length; c++)
        {
            foreach (RegionBand band in RegionBand.Covering(problem.ByChannel[c], power.Centres))
            {
                found.Add(Row(classes, channels[c], band.Low, band.High) with { Score = band.Mass });
            }
        }

        if (found.Count > 0)
        {
            return [.. found.OrderByDescending(band => band.Score).Take(Top)];
        }

        WarnOfFallback(classes, work);
        double highest = Math.Min(30, training.SampleRate / 2);
        return [.. channels.Select(channel => Row(classes, channel, 5, highest) with { IsFallback = true })];
    }

    private Band Row(string classes, string channel, double low, double high) =>
        new(Name, new BandSpec(low, high) { Channel = channel }, Feature.LogVariance)
        {
            Classes = classes,
            UsedLabels = true,
        };

    private void WarnOfFallback(string classes, WorkContext work)
    {
        string advice =
            Test == ErdsTest.Interval
                ? "The paper's rule needs about 130 trials; try -Test Cluster."
                : "Fewer channels give the test more power.";
        work.Warn(
            $"The ERDS maps of {classes} show no significant difference, so 5-30 Hz is used on every channel. {advice} "
                + "That does not show that there is none: Select-ProfileBands says how large a change these "
                + "trials could show."
        );
    }

    /// <summary>Where each problem's features are. A band on all channels has a column for each.</summary>
    private static int[][] FeatureColumns(Band[][] bandsByProblem, int channelCount)
    {
        List<int[]> columns = [];
        int next = 0;
        foreach (Band[] bands in bandsByProblem)
        {
            int width = bands.Sum(band => band.Channel == BandSpec.AllChannels ? channelCount : 1);
            columns.Add([.. Enumerable.Range(next, width)]);
            next += width;
        }

        return [.. columns];
    }
}
