namespace EegBands;

/// <summary>Where in frequency, and on which channels, classes differ; with p-values for every cell at once.</summary>
internal sealed class FrequencyProfile
{
    public const int UsualPermutationCount = 1000;

    /// <param name="test">The cells and the classes.</param>
    /// <param name="decorrelated">The units' decorrelated power, or the plain power where there is no other.</param>
    /// <param name="plain">For a group, the same units' plain power, which is searched too.</param>
    /// <param name="work">The context.</param>
    public FrequencyProfile(ProfileTest test, CellContrast decorrelated, CellContrast? plain, WorkContext work)
    {
        Test = test;
        CellContrast? flat = plain is not null && BandFinder.HasRoomForBroad(Grid) ? Flattened(plain) : null;
        NullDistribution largest = test.LargestScores(decorrelated, flat, work);
        Layer = new ProfileLayer(test, decorrelated, largest) { IsPlain = decorrelated == plain };
        FoundBand[] found = BandFinder.In(Layer);
        if (flat is not null)
        {
            Flat = new ProfileLayer(test, flat, largest) { Unflattened = plain, IsPlain = true };
        }
        else if (found.Any(band => band.IsBroad))
        {
            flat = Flattened(decorrelated);
            Flat = new ProfileLayer(test, flat, test.LargestScores(flat, null, work))
            {
                Unflattened = decorrelated,
                Searches = 2,
            };
        }

        Bands = Flat is null ? found : RhythmFinder.Add(found, Flat);
    }

    public ProfileTest Test { get; }

    public ProfileGrid Grid => Test.Grid;

    /// <summary>The decorrelated power.</summary>
    public ProfileLayer Layer { get; }

    /// <summary>Power less each channel's broad change; null if that was not searched.</summary>
    public ProfileLayer? Flat { get; }

    /// <summary>The strongest first, but a rhythm before the broad change that it stands on.</summary>
    public FoundBand[] Bands { get; }

    /// <summary>Measures the same units in other ways; null where nobody will ask.</summary>
    public IProfileSource? Source { get; init; }

    /// <summary>What the design cannot tell the classes from; null if it is not confounded.</summary>
    public string? Confounder { get; init; }

    public UnitKind Kind { get; init; }

    /// <summary>How many of those the test rests on.</summary>
    public int Units { get; init; }

    /// <summary>For a change in decorrelated power over the wider band, on a channel with typical noise.</summary>
    public Sensitivity? Sensitivity
    {
        get
        {
            if (Layer.CriticalT is not { } critical)
            {
                return null;
            }

            double error = Statistics.Median(Layer.Contrast.ErrorsOfDifferences()[(Grid.CellCount / 2)..]);
            return error > 0
                ? Sensitivity.OfMean(new Estimate(0, Units, error, Layer.Contrast.Freedom), critical)
                : null;
        }
    }

    /// <summary>The plain layer within a band that it alone has found, and otherwise the decorrelated one.</summary>
    public ProfileLayer LayerAt(int frequency) =>
        Bands.Any(band => band.IsPlain && band.Holds(Grid.Frequencies[frequency])) ? Flat! : Layer;

    private CellContrast Flattened(CellContrast contrast) => contrast.With(Grid.Flatten(contrast.Values));
}
