using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>What a user wants read from spectra, in any bands.</summary>
internal sealed partial record MeasureRequest
{
    public SpectralMeasure[] Measures { get; init; } = [SpectralMeasure.Power];

    /// <summary>None for each channel by itself.</summary>
    public ScalpRegion[] Regions { get; init; } = [];

    /// <summary>
    /// Whether power is divided by that from 1 to 40 Hz, a range that is widened to hold all the bands.
    /// </summary>
    public bool IsRelative { get; init; }

    /// <param name="bands">As they can be measured in these data.</param>
    /// <param name="channels">The channels in use.</param>
    /// <param name="recording">Knows where they lie.</param>
    public Quantity[] Quantities(BandSpec[] bands, string[] channels, Recording recording)
    {
        Place[] In(IEnumerable<ScalpRegion> regions) =>
            [
                .. regions
                    .Select(region => new Place(region.Name, region.Among(channels, recording)))
                    .Where(place => place.Channels.Length > 0),
            ];
        Place[] places =
            Regions.Length > 0 ? In(Regions) : [.. channels.Select(channel => new Place(channel, [channel]))];

        // A person has one alpha peak and one exponent, unless regions are asked for.
        Place[] Whole(params ScalpRegion[] choices) => Regions.Length > 0 ? places : [.. In(choices).Take(1)];
        Quantity[] Powers(Place[] where) => [.. PowersOf(bands, where, channels, recording)];
        IEnumerable<Quantity> Of(SpectralMeasure measure) =>
            measure switch
            {
                SpectralMeasure.Asymmetry => Asymmetries(Regions.Length > 0 ? places : null, channels, Powers),
                SpectralMeasure.Ratio => Ratios(Powers(places)),
                SpectralMeasure.AlphaPeak => Whole(ScalpRegion.Posterior, ScalpRegion.All)
                    .Select(place => Shape(measure, new BandSpec(7, 14), place)),
                SpectralMeasure.Exponent => Whole(ScalpRegion.All)
                    .Select(place => Shape(measure, new BandSpec(2, 40), place)),
                _ => Powers(places),
            };
        return [.. Measures.SelectMany(Of).DistinctBy(quantity => quantity.Key)];
    }

    /// <summary>For when a request gives nothing.</summary>
    public EegException NothingAmong(IEnumerable<string> channels)
    {
        string cause = Measures[0] switch
        {
            SpectralMeasure.Asymmetry => "An asymmetry needs a pair of channels such as F3 and F4",
            SpectralMeasure.Ratio => "A ratio needs two bands on one channel, as in -Band Theta, Beta",
            _ when Regions.Length > 0 =>
                $"No channel in use lies in {Prose.List(Regions.Select(region => region.Name))}",
            _ => "None of the bands has frequencies on a channel in use",
        };
        return new EegException(Problem.InvalidBand, $"{cause}. The channels are: {Prose.List(channels)}.");
    }

    private static Quantity Shape(SpectralMeasure measure, BandSpec range, Place place) =>
        new(
            measure,
            new PowerCell(range with { Name = $"{measure}" }, place.Name),
            [.. place.Channels.Select(channel => (new PowerCell(range, channel), 1.0))]
        );

    private static Quantity Less(SpectralMeasure measure, PowerCell cell, Quantity first, Quantity second) =>
        new(measure, cell, [.. first.Terms, .. second.Terms.Select(term => (term.Cell, -term.Weight))])
        {
            IsRelative = first.IsRelative,
        };

    /// <summary>At each place, every band over each later one.</summary>
    private static IEnumerable<Quantity> Ratios(Quantity[] powers) =>
        from place in powers.GroupBy(power => power.Cell.Channel)
        from over in place.Index()
        from under in place.Skip(over.Index + 1)
        let top = over.Item.Cell.Band
        let bottom = under.Cell.Band
        let band = top with
        {
            Name = $"{top.Name ?? top.RangesText}/{bottom.Name ?? bottom.RangesText}",
            Ranges = [.. top.Ranges, .. bottom.Ranges],
        }
        select Less(SpectralMeasure.Ratio, new PowerCell(band, place.Key), over.Item, under);

    /// <summary>Of each pair of channels, or of the pairs within each region.</summary>
    private static IEnumerable<Quantity> Asymmetries(
        Place[]? regions,
        string[] channels,
        Func<Place[], Quantity[]> powers
    )
    {
        (string Name, (string Right, string Left)[] Pairs)[] sets = regions is null
            ? [.. PairsAmong(channels).Select(pair => ($"{pair.Right}-{pair.Left}", new[] { pair }))]
            : [.. regions.Select(region => (region.Name, PairsAmong(region.Channels).ToArray()))];
        return from set in sets
            where set.Pairs.Length > 0
            let lefts = powers([new Place(set.Name, [.. set.Pairs.Select(pair => pair.Left)])])
            from right in powers([new Place(set.Name, [.. set.Pairs.Select(pair => pair.Right)])])
            from left in lefts
            where left.Key == right.Key
            select Less(SpectralMeasure.Asymmetry, right.Cell, right, left);
    }

    /// <summary>An odd site of the 10-20 system and its kin lies on the left, and the next number opposite.</summary>
    private static IEnumerable<(string Right, string Left)> PairsAmong(string[] channels) =>
        from left in channels
        let site = LeftSite().Match(left)
        where site.Success
        let opposite = $"{site.Groups[1]}{int.Parse(site.Groups[2].Value, null) + 1}{site.Groups[3]}"
        from right in channels
        where ChannelSelector.Same(right.Split('-')[0], opposite)
        select (right, left);

    [GeneratedRegex(
        "^((?:Fp|AF|F|FC|FT|C|T|CP|TP|P|PO|O|I){1,2})([13579])(h?)(?:-.*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LeftSite();

    private IEnumerable<Quantity> PowersOf(BandSpec[] bands, Place[] places, string[] channels, Recording recording)
    {
        WelchSettings covered = new WelchSettings().Covering(bands);
        FrequencyRange[] everything = [new(covered.MinFrequency, covered.MaxFrequency)];
        foreach (BandSpec band in bands)
        {
            var total = new BandSpec(everything) { Start = band.Start, End = band.End };
            HashSet<string> own = [.. band.ChannelsAmong(channels, recording).Select(channel => channels[channel])];
            foreach (Place place in places)
            {
                string[] used = [.. place.Channels.Where(own.Contains)];
                IEnumerable<(PowerCell, double)> Mean(BandSpec of, double sign) =>
                    used.Select(channel => (new PowerCell(of, channel), sign / used.Length));
                if (used.Length > 0)
                {
                    yield return new Quantity(
                        SpectralMeasure.Power,
                        new PowerCell(band, place.Name),
                        [.. Mean(band, 1), .. IsRelative ? Mean(total, -1) : []]
                    )
                    {
                        IsRelative = IsRelative,
                    };
                }
            }
        }
    }

    private sealed record Place(string Name, string[] Channels);
}
