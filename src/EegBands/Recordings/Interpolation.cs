using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>A channel with its place on the unit sphere, so that a model needs no table of positions.</summary>
internal sealed record ChannelSite(string Name, double X, double Y, double Z)
{
    [JsonIgnore]
    public ScalpPosition Position => new(X, Y, Z);
}

/// <summary>Some channels, and those that they are estimated from.</summary>
internal sealed record Interpolation(ChannelSite[] Targets, ChannelSite[] Sources)
{
    /// <summary>A surface through fewer sites is a guess.</summary>
    public const int FewestSources = 3;

    /// <summary>One that repairs whatever any of these does; null for none.</summary>
    public static Interpolation? Union(IEnumerable<Interpolation> repairs)
    {
        Interpolation[] all = [.. repairs.Distinct()];
        if (all.Length <= 1)
        {
            return all.FirstOrDefault();
        }

        ChannelSite[] targets =
        [
            .. all.SelectMany(repair => repair.Targets).DistinctBy(site => site.Name, StringComparer.OrdinalIgnoreCase),
        ];
        ChannelSite[] sources = [.. all[0].Sources.Where(site => all.All(repair => Lists(repair.Sources, site)))];
        if (sources.Length < FewestSources)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                "Nearly every channel was interpolated in one recording or another, and a model replays one repair."
            );
        }

        return new Interpolation(targets, sources);
    }

    public static bool Lists(IEnumerable<ChannelSite> sites, ChannelSite wanted) =>
        sites.Any(site => ChannelSelector.Same(site.Name, wanted.Name));
}
