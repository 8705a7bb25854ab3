namespace EegBands;

/// <summary>Reads a few separate bands off a profile, the strongest first.</summary>
internal static class BandFinder
{
    // In Hz: wider than the textbook's beta band.
    private const double NarrowestBroad = 18;

    // An effect with this share of its height over three quarters of the spectrum is not about any band.
    private const double SpreadOfABroadEffect = 0.35;

    // Beside a band, a change over the whole spectrum is named only with this share of its score.
    private const double ShareOfARival = 2.0 / 3;

    // In Hz: what a stronger band's sidelobes and flanks can reach.
    private const double Clearance = 1;

    public static FoundBand[] In(ProfileLayer profile)
    {
        IEnumerable<int> peaks = Enumerable
            .Range(0, profile.Grid.CellCount)
            .Where(profile.IsSignificant)
            .OrderByDescending(cell => profile.Contrast.Scores[cell]);
        List<FoundBand> found = [];
        foreach (int cell in peaks)
        {
            (int width, int frequency, _) = profile.Grid.Locate(cell);
            FrequencyRange seen = ProfileGrid.Around(profile.Grid.Frequencies[frequency], width);
            if (found.Any(band => !band.IsBroad && band.Touches(seen.Low, seen.High)))
            {
                continue;
            }

            (FoundBand grown, bool isEverywhere) = Grow(profile, cell);
            if (!found.Any(stronger => IsPartOf(grown, isEverywhere, stronger)))
            {
                found.Add(grown);
            }
        }

        // A faint broad change has done its work, of keeping its own pieces from being named.
        bool IsFaint(FoundBand band) => band.Score < ShareOfARival * found[0].Score;
        bool LiesUnderOthers(FoundBand band) =>
            band.IsBroad && found.Any(other => other != band && other.Touches(band.Low, band.High));
        return [.. found.Where(band => !(IsFaint(band) && LiesUnderOthers(band)))];
    }

    public static bool HasRoomForBroad(ProfileGrid grid) =>
        grid.Frequencies[^1] - grid.Frequencies[0] >= NarrowestBroad;

    /// <summary>
    /// A shoulder grows into the band that it leans on. Only a change the other way stands on a broad one.
    /// </summary>
    private static bool IsPartOf(FoundBand weaker, bool isEverywhere, FoundBand stronger)
    {
        if (isEverywhere && !stronger.IsBroad)
        {
            return false;
        }

        bool isAlike = weaker.Change.Direction == stronger.Change.Direction;
        if (stronger.IsBroad && !weaker.IsBroad && !isAlike)
        {
            return false;
        }

        double margin = isAlike && weaker.Channel == stronger.Channel ? Clearance : 0;
        return stronger.Touches(weaker.Low - margin, weaker.High + margin);
    }

    private static (FoundBand Band, bool IsEverywhere) Grow(ProfileLayer profile, int cell)
    {
        ProfileGrid grid = profile.Grid;
        (int width, int frequency, int channel) = grid.Locate(cell);
        int end = grid.Frequencies.Length - 1;
        var curve = new EffectCurve(profile, cell);

        // The wider band holds three of the narrow ones.
        int start = curve.Clearest(Math.Max(0, frequency - width), Math.Min(end, frequency + width));
        (int first, int last) = curve.Plateau(start);
        bool isEverywhere =
            HasRoomForBroad(grid) && curve.Floor >= SpreadOfABroadEffect * curve.Height(start, first, last);
        int peak = curve.Peak(Math.Max(first, start - 1), Math.Min(last, start + 1));
        FrequencyRange edges = isEverywhere
            ? new(grid.Frequencies[0] - 1, grid.Frequencies[end] + 1)
            : curve.Edges(first, last);
        var band = new FoundBand(
            edges.Low,
            edges.High,
            Peak: grid.Frequencies[peak],
            grid.Channels[channel],
            profile.Contrast.Scores[cell],
            profile.PValue(cell),
            profile.ChangeAt(cell),
            IsBroad: edges.High - edges.Low >= NarrowestBroad
        )
        {
            IsPlain = profile.IsPlain,
        };
        return (band, isEverywhere);
    }
}
