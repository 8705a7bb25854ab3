namespace EegBands;

/// <summary>Whether a band that the profile names is still there behind the <see cref="Guard"/>.</summary>
internal static class GuardCheck
{
    /// <summary>
    /// The profile's cells behind a guard that is fitted to these trials; 0 where it makes nothing safe.
    /// </summary>
    public static Matrix Cells(ProfileGrid grid, TrialSet trials, WorkContext work)
    {
        var guard = Guard.Fit(trials, work);
        bool IsSafe(FrequencyRange range) => guard.Within(range) == range;
        return grid.Measure(trials.Through(guard.Weights, work), work, IsSafe);
    }

    /// <summary>The profile's own test again, corrected over the band's frequencies and every channel.</summary>
    public static bool Survives(FoundBand band, FrequencyProfile profile, Observation[][] guarded, WorkContext work)
    {
        ProfileGrid grid = profile.Grid;
        int[] cells =
        [
            .. Enumerable
                .Range(0, grid.CellCount)
                .Where(cell => band.Holds(grid.Frequencies[grid.Locate(cell).Frequency])),
        ];
        Observation Within(Observation unit) =>
            unit with
            {
                Values = Array.ConvertAll(cells, cell => unit.Values[cell]),
            };
        var contrast = new ClassContrast(
            [.. guarded.Select(stratum => Array.ConvertAll(stratum, Within))],
            profile.Classes.Length
        );
        return contrast.LargestScores(profile.PermutationCount, work).PValue(contrast.Scores.Max())
            < ExperimentDesign.Alpha;
    }
}
