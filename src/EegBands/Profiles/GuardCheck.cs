namespace EegBands;

/// <summary>Whether a band that the profile names is still there behind the <see cref="Guard"/>.</summary>
internal static class GuardCheck
{
    /// <summary>The profile's own test again, corrected over the band's frequencies and every channel.</summary>
    public static bool Survives(FoundBand band, ProfileTest test, CellContrast guarded, WorkContext work)
    {
        ProfileGrid grid = test.Grid;
        int[] cells =
        [
            .. Enumerable
                .Range(0, grid.CellCount)
                .Where(cell => band.Holds(grid.Frequencies[grid.Locate(cell).Frequency])),
        ];
        Matrix values = band.Change.Broad is null ? guarded.Centred : grid.Flatten(guarded.Centred);
        CellContrast within = guarded.With(values.SelectColumns(cells));
        return test.LargestScores(within, null, work).PValue(within.Scores.Max()) < ExperimentDesign.Alpha;
    }
}
