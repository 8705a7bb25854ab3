using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// Where each recording is one class, a classifier can learn the people in place of the classes. So unnamed recordings
/// are given the person that their paths show, and those whose signals are alike are joined.
/// </summary>
internal static partial class PresumedPeople
{
    /// <summary>Null if the recording is unnamed, and nothing shows who it is of.</summary>
    public static string? PersonOf(Recording recording) =>
        IsNamed(recording) ? recording.Subject : recording.Parts.PresumedPerson;

    public static bool IsNamed(Recording recording) => !Placeholder().IsMatch(recording.Subject);

    public static TrialSet Assign(TrialSet trials, WorkContext work)
    {
        int[][] unnamed =
        [
            .. trials
                .Positions.Where(i => !IsNamed(trials[i].Source))
                .GroupBy(i => trials[i].Source.Lineage.Fingerprint)
                .Select(original => original.ToArray()),
        ];
        string[] classes = [.. unnamed.Select(original => trials[original[0]].Label)];
        bool eachIsOneClass = unnamed.All(original =>
            original.All(i => trials.Labels[i] == trials.Labels[original[0]])
        );
        if (!eachIsOneClass || trials.Classes.Length < 2 || classes.Distinct().Count() == classes.Length)
        {
            return trials;
        }

        Recording[] sources = [.. unnamed.Select(original => trials[original[0]].Source)];
        string[]? people = PersonClues.Of([.. sources.Select(PathOf)], classes);
        if (people is not null && people.Zip(classes).Distinct().Count() == people.Distinct().Count())
        {
            JoinAlike(people, classes, new SpectralLikeness(trials, unnamed, work));
        }

        Dictionary<string, string?> byOriginal = sources
            .Index()
            .ToDictionary(source => source.Item.Lineage.Fingerprint, source => people?[source.Index]);
        Recording Presumed(Recording source) =>
            byOriginal.GetValueOrDefault(source.Lineage.Fingerprint) is var person
            && person != source.Parts.PresumedPerson
                ? new Recording(source.Parts with { PresumedPerson = person })
                : source;
        Dictionary<Recording, Recording> presumed = trials
            .Epochs.Select(epoch => epoch.Source)
            .Distinct()
            .ToDictionary(source => source, Presumed);
        return new TrialSet([.. trials.Epochs.Select(epoch => epoch.In(presumed[epoch.Source]))], trials.Channels);
    }

    private static string PathOf(Recording recording) =>
        recording.Parts.Acquisition.Path is { Length: > 0 } path ? path : recording.Name;

    /// <summary>Taking two people for one costs a little power. Taking one for two would make a false claim.</summary>
    private static void JoinAlike(string[] people, string[] classes, SpectralLikeness likeness)
    {
        for (int later = 1; later < people.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (classes[earlier] == classes[later] && likeness.AreAlike(earlier, later))
                {
                    people.AsSpan().Replace(people[later], people[earlier]);
                }
            }
        }
    }

    /// <summary>Nothing, or what programs and anonymizers write in place of a name.</summary>
    [GeneratedRegex(
        @"^(?:|anon\w*|unknown|none|n/?a|no[ _]?name|x+|[x0 ]+|default)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Placeholder();
}
