namespace EegBands;

/// <summary>
/// The profile over people. A person is one stratum, with one level a class, so the unit is the person.
/// </summary>
internal static class GroupProfile
{
    /// <summary>People are few, so each cell's variance is steadied by so many degrees of freedom.</summary>
    public const int BorrowedFreedom = 4;

    public static FrequencyProfile Of(
        IEnumerable<ProfiledPerson> people,
        int permutationCount,
        WorkContext work,
        Func<ProfileGrid, ProfileGrid>? narrow = null
    )
    {
        // In a fixed order, so that results that arrive in any order get the same permutations.
        ProfiledPerson[] inOrder = [.. people.OrderBy(person => person.Subject, StringComparer.Ordinal)];
        ProfileSummary[] profiles = [.. inOrder.Select(person => person.Profile)];
        ProfileGrid grid = SharedGrid(profiles, narrow ?? (whole => whole));
        string[] classes =
        [
            .. profiles.SelectMany(profile => profile.Classes).Distinct().Order(StringComparer.Ordinal),
        ];
        var source = new GroupSource(inOrder, grid, classes);
        ClassContrast? Contrast(bool isPlain) =>
            source.Observe(new ProfileMeasure(isPlain), work) is { } strata
                ? new ClassContrast(strata, classes.Length, BorrowedFreedom)
                : null;

        string[] unlike =
        [
            .. inOrder
                .Where(person => person.Profile is { IsConfounded: true, Confounder: Confounders.Preparation })
                .Select(person => person.Subject),
        ];
        bool isConfounded = DesignCaveats.WarnOfUnlike(unlike, profiles.Length, work);
        if (!isConfounded)
        {
            Warn(profiles, work);
        }

        var test = new ProfileTest(grid, classes, isConfounded ? 0 : permutationCount);
        return new FrequencyProfile(test, Contrast(isPlain: false)!, Contrast(isPlain: true), work)
        {
            Source = source,
            Confounder = isConfounded ? Confounders.Preparation : null,
            Kind = UnitKind.Person,
            Units = profiles.Length,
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

    private static ProfileGrid SharedGrid(ProfileSummary[] profiles, Func<ProfileGrid, ProfileGrid> narrow)
    {
        bool AllHave(string channel) => profiles.All(profile => profile.Grid.PlaceOf(channel) >= 0);
        var grid = new ProfileGrid(
            [
                .. profiles[0]
                    .Grid.Frequencies.Where(hertz => profiles.All(profile => profile.Grid.Frequencies.Contains(hertz))),
            ],
            [.. profiles[0].Grid.Channels.Where(AllHave)]
        );
        grid = narrow(grid);
        if (grid.CellCount == 0)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                "No channel and frequency is common to all the people."
            );
        }

        return grid;
    }
}
