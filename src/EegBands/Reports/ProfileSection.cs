namespace EegBands;

/// <summary>The answer that a report opens with: which bands, where, and how sure.</summary>
/// <param name="Sentences">The answer.</param>
/// <param name="Caveats">What must stand beside it.</param>
/// <param name="Figures">The profile and the scalp maps.</param>
/// <param name="Method">How it was found, for the methods' paragraph; null if there is no profile.</param>
internal sealed record ProfileSection(string[] Sentences, string[] Caveats, Figure[] Figures, string? Method)
{
    private const int MostBandsWithCaveats = 3;

    private static readonly ProfileSection Missing = new(
        ["These results hold no frequency profile, so no band is named. Invoke-BandStudy -Force computes one."],
        [],
        [],
        null
    );

    public static ProfileSection OfSubject(Evaluation result, WorkContext work)
    {
        WorkContext own = work.Apart(result.Details.Data!.Seed);
        TrialSet? trials = result.Details.Design?.Trials;
        ProfileSummary? profile =
            trials is not null && ProfileGrid.Fits(trials)
                ? ProfileSummary.Checked(new Profiler().Of(trials, own), own)
                : result.Details.Profile;
        IEnumerable<string> ofDesign = result
            .Details.Caveats.Where(caveat =>
                caveat.Kind
                    is CaveatKind.Confounded
                        or CaveatKind.PartlyConfounded
                        or CaveatKind.UnknownOrder
                        or CaveatKind.UnnamedPeople
            )
            .Select(caveat => caveat.Message);
        return profile is null ? Missing : Of(profile, result, "the design's units", ofDesign.Union(own.AllWarnings));
    }

    /// <param name="people">Each person's profile; null where there is none.</param>
    /// <param name="any">One of the results.</param>
    /// <param name="work">The context.</param>
    public static ProfileSection OfCohort(
        IReadOnlyDictionary<string, ProfiledPerson?> people,
        Evaluation any,
        WorkContext work
    )
    {
        ProfiledPerson[] known = [.. people.Values.OfType<ProfiledPerson>()];
        if (known.Length < 2)
        {
            return Missing;
        }

        WorkContext own = work.Apart(any.Details.Data!.Seed);
        if (known.Length < people.Count)
        {
            own.Warn($"Only {known.Length} of {people.Count} people's results hold a profile.");
        }

        try
        {
            var group = ProfileSummary.Checked(
                GroupProfile.Of(known, FrequencyProfile.UsualPermutationCount, own),
                own
            );
            ProfileSection section = Of(group, any, "each person's classes", own.AllWarnings);
            return section with
            {
                Sentences = [.. section.Sentences, WhetherPersonal([.. known.Select(person => person.Profile)], own)],
            };
        }
        catch (EegException error) when (error.Problem == Problem.IncompatibleRecordings)
        {
            return Missing with { Sentences = [$"No band is named for the group. {error.Message}"] };
        }
    }

    private static ProfileSection Of(
        ProfileSummary profile,
        Evaluation result,
        string permuted,
        IEnumerable<string> warnings
    )
    {
        Recording layout = result.Details.Design?.Trials[0].Source ?? profile.Grid.Layout();

        return new ProfileSection(
            [$"{ProfileText.Answer(profile)} {ProfileText.Survivors(profile)}".TrimEnd()],
            [.. ProfileText.Caveats(profile.Bands.Take(MostBandsWithCaveats), layout), .. warnings],
            [.. ProfilePictures.Of(profile, layout).Select(PictureFigures.Of)],
            profile.IsConfounded ? null : ProfileText.Method(profile, FrequencyProfile.UsualPermutationCount, permuted)
        );
    }

    private static string WhetherPersonal(ProfileSummary[] profiles, WorkContext work)
    {
        if (profiles.All(profile => profile.IsConfounded))
        {
            return "Whether people's bands differ from each other was not tested, "
                + "since each one's own profile is confounded.";
        }

        var test = PersonalBands.Test(profiles, work);
        int withBand = profiles.Count(profile => profile.Bands.Length > 0);
        string own = $"{withBand} of {profiles.Length} people have a band of their own";
        if (test.PValue is not { } pValue)
        {
            return $"{own}; testing whether those differ from each other takes {PersonalBands.FewestPeople}.";
        }

        string evidence = Invariant(
            $"peaks in independent halves of each one's trials: r = {test.Correlation:0.00}, {Prose.PValue(pValue)}"
        );
        return test.Differ
            ? $"{own}, and those really differ from person to person ({evidence})."
            : $"{own}, and these data do not show that those differ from person to person ({evidence}).";
    }
}
