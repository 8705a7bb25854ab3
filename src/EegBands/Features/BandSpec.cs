namespace EegBands;

/// <summary>Which frequencies, on which channel, and when.</summary>
internal sealed record BandSpec(FrequencyRange[] Ranges)
{
    public const string AllChannels = "*";

    private const int EdgeDecimals = 4;
    private const double RoundingSlack = 1e-9;

    public BandSpec(double low, double high)
        : this([new FrequencyRange(low, high)]) { }

    public string? Name { get; init; }

    /// <summary>Such a band is cut at Nyquist, where a user's own would be refused.</summary>
    public bool IsTextbook { get; init; }

    /// <summary>
    /// In a named set, half the gap to the band below and to the band above. The bins there are counted too, so that
    /// the set covers its range at any resolution.
    /// </summary>
    public (double Below, double Above) Reach { get; init; }

    /// <summary>Set on the stand-ins of <see cref="IndividualBands"/>, until they are anchored.</summary>
    public bool AwaitsAlphaPeak { get; init; }

    /// <inheritdoc cref="FilteredBand.IsInBank"/>
    public bool IsInBank { get; init; }

    public string Channel { get; init; } = AllChannels;

    /// <summary>Seconds from the marker; null for that end of the epoch.</summary>
    public double? Start { get; init; }

    public double? End { get; init; }

    public double Low => Ranges.Min(range => range.Low);

    public double High => Ranges.Max(range => range.High);

    public string RangesText => string.Join(',', Ranges);

    private FrequencyRange[] Covered => Reach == default ? Ranges : [new(Low - Reach.Below, High + Reach.Above)];

    /// <summary>Runs of adjacent bins as ranges.</summary>
    public static BandSpec OfBins(int[] bins, FrequencyGrid grid)
    {
        double Edge(int bin) => Math.Round(grid[bin], EdgeDecimals);

        // Along a run, a bin and its place in the list rise together.
        var runs = bins.Index().GroupBy(bin => bin.Item - bin.Index, bin => bin.Item);
        return new BandSpec([.. runs.Select(run => new FrequencyRange(Edge(run.First()), Edge(run.Last())))]);
    }

    /// <summary>The bands as they can be measured at this rate.</summary>
    public static BandSpec[] BelowNyquist(IEnumerable<BandSpec> bands, double rate, WorkContext work)
    {
        IndividualBands.Refuse(bands);
        double nyquist = rate / 2;
        List<BandSpec> fitting = [];
        foreach (BandSpec band in bands)
        {
            if (band.High <= nyquist + RoundingSlack)
            {
                fitting.Add(band);
                continue;
            }

            string name = band.Name ?? $"{band.RangesText} Hz";
            string problem = Invariant($"The band {name} reaches above {nyquist} Hz, half the sample rate (Nyquist)");
            if (!band.IsTextbook)
            {
                throw new EegException(Problem.InvalidBand, $"{problem}.");
            }

            if (band.Low >= nyquist)
            {
                work.Warn($"{problem}, and was left out.");
                continue;
            }

            // A band with no upper edge is meant to end at Nyquist, and needs no warning.
            fitting.Add(band with { Ranges = [new FrequencyRange(band.Low, nyquist)] });
            if (double.IsFinite(band.High))
            {
                work.Warn($"{problem}, and was cut there.");
            }
        }

        return [.. fitting];
    }

    /// <summary>The band's power on channel 0. A bin on the edge to one of the others counts half.</summary>
    public BinSum PowerAmong(IEnumerable<BandSpec> others, FrequencyGrid grid)
    {
        List<double> shared = [];
        if (Reach.Below > 0)
        {
            shared.Add(Low - Reach.Below);
        }

        if (Reach.Above > 0)
        {
            shared.Add(High + Reach.Above);
        }

        IEnumerable<FrequencyRange> neighbours = others.Where(IsMeasuredAlike).SelectMany(other => other.Covered);
        foreach (FrequencyRange other in neighbours.Where(range => range.Low < range.High))
        {
            FrequencyRange[] own = [.. Covered.Where(range => range.Low < range.High)];
            shared.AddRange(own.Where(range => range.Low == other.High).Select(range => range.Low));
            shared.AddRange(own.Where(range => range.High == other.Low).Select(range => range.High));
        }

        HashSet<int> halved = [.. shared.SelectMany(edge => grid.Within(edge, edge))];
        int[] bins = BinsIn(grid);
        return new BinSum(0, bins, [.. bins.Select(bin => halved.Contains(bin) ? grid.Step / 2 : grid.Step)]);
    }

    private bool IsMeasuredAlike(BandSpec other) =>
        !ReferenceEquals(other, this) && other.Channel == Channel && other.Start == Start && other.End == End;

    private int[] BinsIn(FrequencyGrid grid)
    {
        int[] bins = [.. Covered.SelectMany(range => grid.Within(range.Low, range.High)).Distinct()];
        if (bins.Length == 0)
        {
            throw new EegException(
                Problem.InvalidBand,
                Invariant($"The band {RangesText} Hz holds no frequency bin: bins are {grid.Step:0.###} Hz apart. ")
                    + "Widen it, or use longer segments."
            );
        }

        return bins;
    }

    /// <summary>
    /// The places of the band's channel among those in use. None if the recording has it but it is not in use.
    /// </summary>
    public int[] ChannelsAmong(IReadOnlyList<string> inUse, Recording recording)
    {
        IEnumerable<int> places = Enumerable.Range(0, inUse.Count);
        if (Channel == AllChannels)
        {
            return [.. places];
        }

        bool isList = Channel.Contains(',') && ChannelSelector.Find(recording.Channels, Channel) < 0;
        string[] patterns = isList ? Channel.Split(',') : [Channel];
        HashSet<string> named = ChannelSelector
            .Select(recording.Channels, patterns, recording.Name)
            .Select(c => recording.Channels[c].Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. places.Where(c => named.Contains(inUse[c]))];
    }
}
