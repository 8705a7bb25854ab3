namespace EegBands;

/// <summary>The one list of the methods.</summary>
internal static class MethodCatalog
{
    private static readonly Dictionary<string, MethodDefinition> Definitions = new()
    {
        [nameof(BandMethod.Classic)] = new ClassicDefinition(),
        [nameof(BandMethod.Csp)] = new CspDefinition(),
        [nameof(BandMethod.Ratio)] = new RatioDefinition(),
        [nameof(BandMethod.Correlated)] = new CorrelatedDefinition(),
        [nameof(BandMethod.Jm)] = new JmDefinition(),
        [nameof(BandMethod.Erds)] = new ErdsDefinition(),
        [nameof(BandMethod.LowLevel)] = new LowLevelDefinition(),
        [nameof(BandMethod.Best)] = new BestDefinition(),
        [nameof(BandMethod.Matched)] = new MatchedDefinition(),
        [nameof(BandMethod.Profile)] = new ProfileDefinition(),
        [nameof(BandMethod.Guarded)] = new GuardedDefinition(),
        [PriorDefinition.Name] = new PriorDefinition(),
    };

    /// <summary>
    /// The definition behind a result or a row. Any name that is not listed stands for a user's bands.
    /// </summary>
    public static MethodDefinition Named(string name) =>
        Definitions.GetValueOrDefault(name) ?? new GivenDefinition(name);

    /// <summary>The method with the settings that a comparison runs it with.</summary>
    public static IMethod Create(BandMethod method)
    {
        if (!Definitions.TryGetValue(method.ToString(), out MethodDefinition? definition))
        {
            throw new ArgumentOutOfRangeException(nameof(method));
        }

        return definition.Create();
    }

    /// <summary>For trials that come without bands: the method that the features belong to, or else Classic.</summary>
    public static IMethod Default(IReadOnlyList<Feature> features)
    {
        if (features.Any(Ratios.Includes))
        {
            return Create(BandMethod.Ratio);
        }

        IMethod classic = Create(BandMethod.Classic);
        bool ignoresBands = features.Count > 0 && features.All(LowLevelExtractor.Includes);
        return ignoresBands ? new RenamedMethod(GivenBands.UsersOwn, classic) : classic;
    }

    /// <summary>Rows used as given. If all came from one method, they keep its name and its classifier.</summary>
    public static IMethod Given(IReadOnlyList<Band> rows)
    {
        bool shareMethod = rows.All(row => row.Method == rows[0].Method);
        return Named(shareMethod ? rows[0].Method : GivenBands.UsersOwn).Given([.. rows]);
    }
}
