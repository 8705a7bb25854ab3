namespace EegBands;

/// <summary>
/// The profile over people. A person is one stratum, with one level a class, so the unit is the person.
/// </summary>
internal static class GroupProfile
{
    public static FrequencyProfile Of(
        IReadOnlyList<(string Subject, ProfileSummary Profile)> people,
        int permutationCount,
        WorkContext work
    )
    {
        // In a fixed order, so that results that arrive in any order get the same permutations.
        ProfileSummary[] profiles =
        [
            .. people.OrderBy(person => person.Subject, StringComparer.Ordinal).Select(person => person.Profile),
        ];
        ProfileGrid grid = SharedGrid(profiles);
        string[] classes =
        [
            .. profiles.SelectMany(profile => profile.Classes).Distinct().Order(StringComparer.Ordinal),
        ];
        Observation[][] strata = [.. profiles.Select(profile => Observe(profile, grid, classes))];
        Observation[][] Guarded(WorkContext _) =>
            [.. profiles.Select(profile => Observe(profile with { Levels = profile.GuardedLevels! }, grid, classes))];
        Warn(profiles, work);
        return new FrequencyProfile(grid, classes, new ClassContrast(strata, classes.Length), permutationCount, work)
        {
            Guarded = profiles.All(profile => profile.GuardedLevels is not null) ? Guarded : null,
            Support = UnitKind.Person.Count(profiles.Length),
        };
    }

    private static void Warn(ProfileSummary[] profiles, WorkContext work)
    {
        int confounded = profiles.Count(profile => profile.IsConfounded);
        if (confounded > 0)
        {
            work.Warn(
                $"In {confounded} of {profiles.Length} people the classes are "
                    + "separate recordings or a few long blocks. "
                    + "The test over people stands, but if everyone had the classes in the same order, "
                    + "that order may be the cause and not the mental state."
            );
        }

        // Each person's classes can be arranged in k! ways, and renaming them for everyone changes nothing.
        double[] orders =
        [
            .. profiles.Select(profile => MathNet.Numerics.SpecialFunctions.Factorial(profile.Classes.Length)),
        ];
        if (orders.Max() / orders.Aggregate((product, next) => product * next) >= ExperimentDesign.Alpha)
        {
            work.Warn($"With {profiles.Length} people, no difference over people can be significant, however large.");
        }
    }

    private static ProfileGrid SharedGrid(ProfileSummary[] profiles)
    {
        bool AllHave(string channel) => profiles.All(profile => PlaceOf(channel, profile.Grid) >= 0);
        var grid = new ProfileGrid(
            [
                .. profiles[0]
                    .Grid.Frequencies.Where(hertz => profiles.All(profile => profile.Grid.Frequencies.Contains(hertz))),
            ],
            [.. profiles[0].Grid.Channels.Where(AllHave)]
        );
        if (grid.CellCount == 0)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                "No channel and frequency is common to all the people."
            );
        }

        return grid;
    }

    private static int PlaceOf(string channel, ProfileGrid grid) =>
        Array.FindIndex(grid.Channels, own => ChannelSelector.Same(own, channel));

    private static Observation[] Observe(ProfileSummary person, ProfileGrid grid, string[] classes)
    {
        int[] channels = [.. grid.Channels.Select(channel => PlaceOf(channel, person.Grid))];
        int[] frequencies = [.. grid.Frequencies.Select(hertz => Array.IndexOf(person.Grid.Frequencies, hertz))];
        int OwnCell(int cell)
        {
            (int width, int frequency, int channel) = grid.Locate(cell);
            return person.Grid.Cell(width, frequencies[frequency], channels[channel]);
        }

        int[] cells = [.. Enumerable.Range(0, grid.CellCount).Select(OwnCell)];
        return
        [
            .. person.Classes.Zip(person.Levels, (name, levels) =>
                new Observation(Array.IndexOf(classes, name), [.. cells.Select(cell => (double)levels[cell])])
            ),
        ];
    }
}
