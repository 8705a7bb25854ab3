namespace EegBands;

/// <summary>Makes the profile of one person's trials, or of several people's.</summary>
/// <param name="MinFrequency">The lowest frequency, in Hz.</param>
/// <param name="MaxFrequency">The highest.</param>
/// <param name="PermutationCount">How many permutations the p-values rest on.</param>
internal sealed record Profiler(
    double MinFrequency = ProfileGrid.UsualLowest,
    double MaxFrequency = ProfileGrid.UsualHighest,
    int PermutationCount = FrequencyProfile.UsualPermutationCount
)
{
    /// <summary>False in a fold, whose bands nobody asks the guard about.</summary>
    public bool ChecksGuard { get; init; } = true;

    public FrequencyProfile Of(TrialSet trials, WorkContext work)
    {
        int[][] people =
        [
            .. trials.Positions.GroupBy(i => trials[i].Source.Subject).Select(person => person.ToArray()),
        ];
        bool HasClasses(int[] person) => person.Any(i => trials.Labels[i] != trials.Labels[person[0]]);
        if (people.Count(HasClasses) < 2)
        {
            var design = ExperimentDesign.Of(trials);
            Caveat.WarnOf(DesignCaveats.Of(design, trials), work);
            return OfPerson(trials, design, GridFor(trials).Measure(trials, work), work);
        }

        // The people's own tests are not needed, only their levels.
        Profiler untested = this with { PermutationCount = 0 };
        IEnumerable<(string, ProfileSummary)> each = people
            .Where(HasClasses)
            .Select(person => (trials[person[0]].Source.Subject, untested.Summarize(trials.Subset(person), work)));
        foreach (int[] person in people.Where(person => !HasClasses(person)))
        {
            work.Warn(
                $"{trials[person[0]].Source.Subject} has only one class, and is left out of the group's profile."
            );
        }

        return GroupProfile.Of([.. each], PermutationCount, work);
    }

    /// <summary>One person's profile, as a study stores it.</summary>
    public ProfileSummary Summarize(TrialSet trials, WorkContext work)
    {
        var design = ExperimentDesign.Of(trials);
        ProfileGrid grid = GridFor(trials);
        Matrix cells = grid.Measure(trials, work);
        var summary = ProfileSummary.Checked(OfPerson(trials, design, cells, work), work, keepsLevels: true);
        if (summary.Bands.Length == 0)
        {
            return summary;
        }

        Observation[][] strata = Observe(design, cells);
        double?[] peaks =
        [
            HalfPeak(strata, 0, grid, trials.Classes.Length),
            HalfPeak(strata, 1, grid, trials.Classes.Length),
        ];
        return peaks.Contains(null) ? summary : summary with { HalfPeaks = [.. peaks.OfType<double>()] };
    }

    private static Observation[][] Observe(ExperimentDesign design, Matrix cells)
    {
        Observation Mean(Unit unit) => new(unit.Label, cells.SelectRows(unit.Positions).ColumnMeans());
        return [.. design.Strata.Select(stratum => stratum.Select(Mean).ToArray())];
    }

    /// <summary>From every other unit of each class in each stratum; null if those hold no two classes.</summary>
    private static double? HalfPeak(Observation[][] strata, int half, ProfileGrid grid, int classCount)
    {
        Observation[] Half(Observation[] stratum) =>
            [.. stratum.GroupBy(unit => unit.Label).SelectMany(units => units.Where((_, place) => place % 2 == half))];

        Observation[][] halves =
        [
            .. strata.Select(Half).Where(stratum => stratum.DistinctBy(unit => unit.Label).Count() > 1),
        ];
        if (halves.Length == 0)
        {
            return null;
        }

        int cell = Statistics.ArgMax(new ClassContrast(halves, classCount).Scores);
        return grid.Frequencies[grid.Locate(cell).Frequency];
    }

    private ProfileGrid GridFor(TrialSet trials) =>
        new(ProfileGrid.Centres(MinFrequency, MaxFrequency, trials.SampleRate), trials.Channels);

    private FrequencyProfile OfPerson(TrialSet trials, ExperimentDesign design, Matrix cells, WorkContext work)
    {
        // Where nothing can be tested, the epochs' plain differences are still shown.
        bool isTestable = design.IsTestable;
        Observation[][] Units(Matrix values) =>
            isTestable
                ? Observe(design, values)
                :
                [
                    [.. trials.Positions.Select(i => new Observation(trials.Labels[i], values.Row(i).ToArray()))],
                ];
        var contrast = new ClassContrast(Units(cells), trials.Classes.Length);
        return new FrequencyProfile(GridFor(trials), trials.Classes, contrast, isTestable ? PermutationCount : 0, work)
        {
            Guarded = ChecksGuard ? later => Units(GuardCheck.Cells(GridFor(trials), trials, later)) : null,
            IsConfounded = design.IsConfounded,
            Support = design.Kind.Count(isTestable ? contrast.Labels.Length : design.Units.Length),
        };
    }
}
