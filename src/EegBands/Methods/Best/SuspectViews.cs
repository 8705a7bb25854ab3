namespace EegBands;

/// <summary>Says when a band lies where the eyes or the muscles show, and so may not come from the brain.</summary>
internal static class SuspectViews
{
    private const double SuspectWeight = 0.25;

    private const string EyesWarning =
        "Much of the weight is slow and frontal, where eye movements show. The eyes may be telling the classes apart; "
        + "try Invoke-EegFilter -OcularChannel, or Find-BestBands -MinFrequency 4.";

    private const string MuscleWarning =
        "Much of the weight is fast and temporal, where muscle activity shows. "
        + "Muscle may be telling the classes apart; "
        + "try leaving those channels out, or Find-BestBands -MaxFrequency 20.";

    /// <summary>The likely source; empty if there is none.</summary>
    public static string Of(WeightedBand band) =>
        ArtefactSites.Likely(band.Feature == Feature.SlowPotential ? 0 : band.Low, band.PeakChannel);

    /// <summary>Warns of each source that has much of the weight.</summary>
    public static void Warn(IEnumerable<WeightedBand> bands, WorkContext work)
    {
        foreach (string source in HeavySources(bands))
        {
            work.Warn(source == ArtefactSites.Eyes ? EyesWarning : MuscleWarning);
        }
    }

    public static void WarnOfPrior(IEnumerable<WeightedBand> bands, WorkContext work)
    {
        foreach (string source in HeavySources(bands))
        {
            string remedy = source == ArtefactSites.Eyes ? "-MinFrequency 8" : "-MaxFrequency 20";
            work.Warn($"Much of the prior's weight lies where {source} can show. Try New-BandPrior {remedy}.");
        }
    }

    /// <summary>A sentence for each suspect band, whatever its weight.</summary>
    public static IEnumerable<string> Caveats(IEnumerable<WeightedBand> bands) =>
        Suspects(bands).DistinctBy(BandText.Short).Select(Caveat);

    private static IEnumerable<string> HeavySources(IEnumerable<WeightedBand> bands) =>
        Suspects(bands)
            .GroupBy(band => band.Artefact)
            .Where(source => source.Sum(band => band.Weight) >= SuspectWeight)
            .Select(source => source.Key);

    private static string Caveat(WeightedBand band) =>
        ArtefactSites.Caveat(BandText.Short(band), band.PeakChannel, band.Artefact);

    private static IEnumerable<WeightedBand> Suspects(IEnumerable<WeightedBand> bands) =>
        bands.Where(band => band.Artefact.Length > 0);
}
