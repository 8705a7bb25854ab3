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
    /// <summary>False in a fold, whose bands nobody asks the guard or a single channel about.</summary>
    public bool ChecksBands { get; init; } = true;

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
            new EvenUnits(design).Warn(work);
            return OfPerson(trials, design, work).Profile;
        }

        // The people's own tests are not needed, only their levels.
        Profiler untested = this with { PermutationCount = 0 };
        ProfiledPerson Profiled(TrialSet own) =>
            new(own.Subjects, untested.Summarize(own, work), ChecksBands ? PersonSpectra.Of(own, work) : null);
        IEnumerable<ProfiledPerson> each = people.Where(HasClasses).Select(trials.Subset).Select(Profiled);
        foreach (int[] person in people.Where(person => !HasClasses(person)))
        {
            work.Warn(
                $"{trials[person[0]].Source.Subject} has only one class, and is left out of the group's profile."
            );
        }

        return GroupProfile.Of(each, PermutationCount, work);
    }

    /// <summary>One person's profile, as a study stores it.</summary>
    public ProfileSummary Summarize(TrialSet trials, WorkContext work)
    {
        (FrequencyProfile profile, Observation[][] strata) = OfPerson(trials, ExperimentDesign.Of(trials), work);
        var summary = ProfileSummary.Checked(profile, work, keepsLevels: true);
        if (summary.Bands.Length == 0)
        {
            return summary;
        }

        double?[] peaks =
        [
            HalfPeak(strata, 0, profile.Grid, trials.Classes.Length),
            HalfPeak(strata, 1, profile.Grid, trials.Classes.Length),
        ];
        return peaks.Contains(null) ? summary : summary with { HalfPeaks = [.. peaks.OfType<double>()] };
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

    private (FrequencyProfile Profile, Observation[][] Strata) OfPerson(
        TrialSet trials,
        ExperimentDesign design,
        WorkContext work
    )
    {
        var test = new ProfileTest(GridFor(trials), trials.Classes, design.IsTestable ? PermutationCount : 0);
        var source = new PersonSource(trials, design, test.Grid);
        Observation[][] strata = source.Observe(new ProfileMeasure(), work);
        var contrast = new ClassContrast(strata, trials.Classes.Length);
        var profile = new FrequencyProfile(test, contrast, null, work)
        {
            Source = ChecksBands ? source : null,
            Confounder = design.IsConfounded ? design.Confounder : null,
            Kind = design.Kind,
            Units = design.IsTestable ? contrast.Labels.Length : design.Units.Length,
        };
        return (profile, strata);
    }
}
