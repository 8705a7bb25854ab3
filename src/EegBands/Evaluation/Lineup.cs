namespace EegBands;

/// <summary>Who takes part in a comparison.</summary>
internal static class Lineup
{
    /// <summary>The methods as the catalogue sets them up, and then the user's own bands, if there are any.</summary>
    public static List<BandUse> Of(IEnumerable<BandMethod> methods, BandUse? given, Prior? prior = null)
    {
        List<BandUse> lineup = [.. methods.Distinct().Select(method => new BandUse(MethodCatalog.Create(method)))];
        if (given is not null)
        {
            lineup.Add(given with { Method = new RenamedMethod(GivenBands.UsersOwn, given.Method) });
        }

        return prior is null ? lineup : [.. lineup.Select(use => use with { Method = use.Method.WithPrior(prior) })];
    }
}
