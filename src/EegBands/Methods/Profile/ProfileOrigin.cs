namespace EegBands;

/// <summary>A profile with the data and settings behind it, so that its rows can be piped on.</summary>
/// <param name="Profiler">The settings.</param>
/// <param name="Profile">The profile.</param>
/// <param name="Subject">Who was recorded.</param>
/// <param name="Layout">Knows where the channels lie.</param>
/// <param name="Warnings">What was warned of while it was made.</param>
internal sealed record ProfileOrigin(
    Profiler Profiler,
    FrequencyProfile Profile,
    string Subject,
    Recording Layout,
    string[] Warnings
)
{
    /// <summary>The trials, if the classes were compared in them.</summary>
    public (TrialInput Input, TrialSet Trials)? Data { get; private init; }

    /// <summary>Otherwise, the people.</summary>
    public Member[] People { get; private init; } = [];

    /// <summary>Null unless the profile was made from their spectra.</summary>
    public Cohort? Cohort { get; private init; }

    public Sensitivity? Sensitivity { get; } = Profile.Sensitivity;

    public static ProfileOrigin Of(Profiler profiler, TrialInput input, WorkContext work)
    {
        TrialSet trials = input.People(work);
        FrequencyProfile profile = profiler.Of(trials, work);
        WarnOfFewPermutations(profiler, work);
        return new ProfileOrigin(profiler, profile, trials.Subjects, trials[0].Source, work.AllWarnings)
        {
            Data = (input, trials),
        };
    }

    /// <summary>
    /// From the people's own profiles where the classes are compared, and otherwise from their spectra.
    /// </summary>
    public static ProfileOrigin Of(Profiler profiler, Member[] people, CohortQuestion question, WorkContext work)
    {
        WarnOfFewPermutations(profiler, work);
        string subjects = string.Join('+', people.Select(person => person.Subject));
        bool comparesClasses = question is { By: null, Classes: null, Covariates: [], Participants: null };
        if (comparesClasses && people.All(person => person.Profile(work) is not null))
        {
            ProfiledPerson[] profiled =
            [
                .. people.Select(person => new ProfiledPerson(person.Subject, person.Profile(work)!, person.Stored)),
            ];
            FrequencyProfile group = GroupProfile.Of(profiled, profiler.PermutationCount, work, grid =>
                Narrowed(grid, profiler, question.Channels)
            );
            Recording layout = people[0].Stored is null ? group.Grid.Layout() : people[0].Layout;
            return new ProfileOrigin(profiler, group, subjects, layout, work.AllWarnings) { People = people };
        }

        var cohort = new Cohort(people, question, work);
        FrequencyProfile profile = CohortProfile.Of(cohort, profiler, work);
        cohort.ForgetEpochs();
        return new ProfileOrigin(profiler, profile, subjects, cohort.Members[0].Layout, work.AllWarnings)
        {
            People = cohort.Members,
            Cohort = cohort,
        };
    }

    /// <summary>A row a frequency on its best channel, or on every channel.</summary>
    public IEnumerable<ProfilePoint> Rows(bool everyChannel)
    {
        IEnumerable<int> Cells(int frequency) =>
            everyChannel
                ? Profile.Grid.Channels.Select((_, channel) => Profile.LayerAt(frequency).CellAt(frequency, channel))
                : [Profile.LayerAt(frequency).CellAt(frequency)];
        return Enumerable
            .Range(0, Profile.Grid.Frequencies.Length)
            .SelectMany(Cells)
            .Select(cell => new ProfilePoint(this, cell));
    }

    private static ProfileGrid Narrowed(ProfileGrid grid, Profiler profiler, ChannelPatterns channels) =>
        new(
            [.. grid.Frequencies.Where(hertz => hertz >= profiler.MinFrequency && hertz <= profiler.MaxFrequency)],
            [.. channels.Select(grid.Layout()).Select(channel => grid.Channels[channel])]
        );

    private static void WarnOfFewPermutations(Profiler profiler, WorkContext work)
    {
        if (profiler.PermutationCount < 1 / ExperimentDesign.Alpha)
        {
            work.Warn(
                $"With {Prose.Count(profiler.PermutationCount, "permutation")}, "
                    + "nothing can be significant. Use 999 or more."
            );
        }
    }
}
