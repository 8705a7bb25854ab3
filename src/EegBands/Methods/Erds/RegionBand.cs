namespace EegBands;

/// <summary>The frequencies that some regions of a map span, and the sum of their masses.</summary>
internal sealed record RegionBand(double Low, double High, double Mass)
{
    /// <summary>A band for each region, from its lowest to its highest frequency. Bands that meet are merged.</summary>
    public static List<RegionBand> Covering(Region[] regions, double[] centres)
    {
        List<RegionBand> bands = [];
        foreach (Region region in regions.OrderBy(region => region.FirstRow))
        {
            double low = centres[region.FirstRow] - ErdsPower.HalfWidth;
            double high = centres[region.LastRow] + ErdsPower.HalfWidth;
            RegionBand? previous = bands.LastOrDefault();
            if (previous is not null && low <= previous.High)
            {
                bands[^1] = new RegionBand(previous.Low, Math.Max(high, previous.High), previous.Mass + region.Mass);
            }
            else
            {
                bands.Add(new RegionBand(low, high, region.Mass));
            }
        }

        return bands;
    }
}
