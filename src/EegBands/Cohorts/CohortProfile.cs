namespace EegBands;

/// <summary>
/// The frequency profile of a cohort from its spectra: where groups differ, or power goes with a score.
/// </summary>
internal sealed class CohortProfile(Cohort cohort) : IProfileSource
{
    // A channel that fewer of the people have is left out.
    private const double LeastShare = 2.0 / 3;

    public static FrequencyProfile Of(Cohort cohort, Profiler profiler, WorkContext work)
    {
        if (cohort.Predictors is not null && cohort.Outcomes.Length > 1)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"A profile over groups takes one class or two, and there are {Prose.List(cohort.Classes)}. "
                    + "Choose with -Class."
            );
        }

        ProfileGrid grid = GridOf(cohort, profiler);
        Dictionary<string, double[]>[] levels = work.Map(cohort.Members.Length, person =>
            LevelsOf(cohort.Members[person].Spectra, grid)
        );
        CellContrast contrast = cohort.Predictors is { } predictors
            ? OverPeople(cohort, predictors, grid, levels)
            : WithinPeople(cohort, levels);
        var test = new ProfileTest(grid, LevelNames(cohort), cohort.Confounder is null ? profiler.PermutationCount : 0)
        {
            Claim = ClaimOf(cohort),
        };
        return new FrequencyProfile(test, contrast, contrast, work)
        {
            Source = new CohortProfile(cohort),
            Confounder = cohort.Confounder,
            Kind = UnitKind.Person,
            Units = cohort.Members.Length,
        };
    }

    /// <summary>Spectra cannot be decorrelated or guarded.</summary>
    public Observation[][]? Observe(ProfileMeasure measure, WorkContext work) => null;

    public Estimate? InChannel(FoundBand band, WorkContext work)
    {
        Outcome outcome = cohort.Predictors is null ? new(band.Change.Label, band.Change.Baseline) : cohort.Outcomes[0];
        double[] values =
        [
            .. cohort.Members.Select(member =>
                outcome.Of(member.Spectra.Classes, label => band.DecibelsIn(member.Spectra, label))
            ),
        ];
        if (cohort.Predictors is not { } predictors)
        {
            return Estimate.OfMean([.. values.Where(double.IsFinite)]);
        }

        string[] names = LevelNames(cohort);
        (int, int) pair = (Array.IndexOf(names, band.Change.Label), Array.IndexOf(names, band.Change.Baseline));
        return new CohortModel(predictors, [pair], Matrix.FromRows([values]).Transpose()).Estimates[0][0];
    }

    private static string[] LevelNames(Cohort cohort) =>
        cohort.Predictors?.By switch
        {
            null => cohort.Classes,
            { IsNumber: true } score => ["", score.Name],
            { } groups => groups.Groups,
        };

    private static ProfileClaim? ClaimOf(Cohort cohort)
    {
        if (cohort.Predictors is not { By: var by } predictors)
        {
            return null;
        }

        Outcome outcome = cohort.Outcomes[0];
        string what = outcome.Baseline is null
            ? "power"
            : $"the change in power from {outcome.Baseline} to {outcome.Label}";
        string subject = predictors.Covariates.Length == 0 ? what : $"{what}{predictors.Allowance},";
        string groups = $"between the groups ({Prose.List(by.Groups)})";
        return by.IsNumber
            ? new ProfileClaim($"{subject} goes with {by.Name}", $"{subject} is not shown to go with {by.Name}")
            : new ProfileClaim($"{subject} differs {groups}", $"{subject} is not shown to differ {groups}");
    }

    private static ProfileGrid GridOf(Cohort cohort, Profiler profiler)
    {
        Member[] members = cohort.Members;
        string[] channels =
        [
            .. members
                .SelectMany(member => CohortMeasures.ChannelsOf(member, cohort.Question.Channels))
                .CountBy(channel => channel, StringComparer.OrdinalIgnoreCase)
                .Where(channel => channel.Value >= LeastShare * members.Length)
                .Select(channel => channel.Key),
        ];
        if (channels.Length == 0)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                "No channel in use is common to most of the people."
            );
        }

        double top = members.Min(member => member.Spectra.Grid[member.Spectra.Grid.Count - 1]);
        return new ProfileGrid(ProfileGrid.Centres(profiler.MinFrequency, profiler.MaxFrequency, 2 * top), channels);
    }

    /// <summary>By class. A bin on a cell's edge counts by the part of it that lies within.</summary>
    private static Dictionary<string, double[]> LevelsOf(PersonSpectra spectra, ProfileGrid grid)
    {
        BinSum Sum(FrequencyRange range)
        {
            double Inside(int bin) =>
                Math.Min(range.High, (bin + 0.5) * spectra.Step) - Math.Max(range.Low, (bin - 0.5) * spectra.Step);
            int[] bins = [.. Enumerable.Range(0, spectra.Grid.Count).Where(bin => Inside(bin) > 0)];
            return new BinSum(0, bins, [.. bins.Select(Inside)]);
        }

        BinSum[] sums =
        [
            .. from width in Enumerable.Range(0, ProfileGrid.Widths.Length)
            from hertz in grid.Frequencies
            select Sum(ProfileGrid.Around(hertz, width)),
        ];
        int[] channels = [.. grid.Channels.Select(spectra.PlaceOf)];
        return spectra.Classes.ToDictionary(
            label => label,
            label => (from sum in sums from channel in channels select spectra.Decibels(label, channel, sum)).ToArray()
        );
    }

    private static ClassContrast WithinPeople(Cohort cohort, Dictionary<string, double[]>[] levels)
    {
        Observation[] Stratum(Member member, int person) =>
            [
                .. cohort
                    .ClassesOf(member)
                    .Select(label => new Observation(Array.IndexOf(cohort.Classes, label), levels[person][label])),
            ];
        return new ClassContrast(
            [.. cohort.Members.Select(Stratum)],
            cohort.Classes.Length,
            GroupProfile.BorrowedFreedom
        );
    }

    private static ModelContrast OverPeople(
        Cohort cohort,
        Predictors predictors,
        ProfileGrid grid,
        Dictionary<string, double[]>[] levels
    )
    {
        Matrix values = Matrix.Create(levels.Length, grid.CellCount, (person, cell) =>
            cohort.Outcomes[0].Of(cohort.Members[person].Spectra.Classes, label => levels[person][label][cell])
        );
        double[] means =
        [
            .. Enumerable
                .Range(0, grid.CellCount)
                .Select(cell => values.Column(cell).Where(double.IsFinite).DefaultIfEmpty().Average()),
        ];
        return new ModelContrast(predictors, values.MinusRow(means));
    }
}
