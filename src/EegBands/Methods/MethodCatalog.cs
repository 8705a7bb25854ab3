namespace EegBands;

/// <summary>Each method with the settings that a comparison runs it with.</summary>
internal static class MethodCatalog
{
    public static IMethod Create(BandMethod method) =>
        method switch
        {
            BandMethod.Classic => GivenBands.Of(
                nameof(BandMethod.Classic),
                TextbookBands.Classic,
                Feature.BandPower,
                new Lda()
            ),
            BandMethod.Csp => GivenBands.Of(
                nameof(BandMethod.Csp),
                [new BandSpec(8, 32)],
                Feature.Csp,
                new Lda(Shrinks: false)
            ),
            BandMethod.Correlated => new CorrelatedBands(),
            BandMethod.Jm => new JmSearch(),
            BandMethod.Ratio => GivenBands.Of(
                nameof(BandMethod.Ratio),
                TextbookBands.Niedermeyer,
                Feature.CombinedIndex,
                new Lda()
            ),
            BandMethod.Erds => new ErdsBands(ErdsTest.Cluster),
            BandMethod.LowLevel => new LowLevelSelection(),
            BandMethod.Best => new BestBands(),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    /// <summary>For trials that come without bands: the method that the features belong to, or else the classic bands.</summary>
    public static IMethod Default(IReadOnlyList<Feature> features) =>
        features.Any(Ratios.Includes) ? Create(BandMethod.Ratio)
        : features.Count > 0 && features.All(LowLevelExtractor.Includes)
            ? new RenamedMethod(GivenBands.UsersOwn, Create(BandMethod.Classic))
        : Create(BandMethod.Classic);

    /// <summary>Rows used as given. They keep the name and the classifier of the method that they all came from.</summary>
    public static IMethod Given(IReadOnlyList<Band> rows)
    {
        string name = rows.All(row => row.Method == rows[0].Method) ? rows[0].Method : GivenBands.UsersOwn;
        return name == nameof(BandMethod.Best)
            ? new BestBands { Views = [.. rows] }
            : new GivenBands(
                name,
                [.. rows],
                Enum.GetNames<BandMethod>().Contains(name) ? Create(Enum.Parse<BandMethod>(name)).Classifier : new Lda()
            );
    }
}
