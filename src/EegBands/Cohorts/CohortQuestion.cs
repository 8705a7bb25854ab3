namespace EegBands;

/// <summary>What a user asks of a cohort.</summary>
internal sealed record CohortQuestion
{
    /// <summary>Its columns replace those of the same name that came with the people.</summary>
    public ParticipantTable? Participants { get; init; }

    /// <summary>The column to test; null to compare the classes.</summary>
    public string? By { get; init; }

    public string[] Covariates { get; init; } = [];

    /// <summary>The classes to use; null for all.</summary>
    public string[]? Classes { get; init; }

    /// <summary>A class, in any case; null for the usual one.</summary>
    public string? Baseline { get; init; }

    public ChannelPatterns Channels { get; init; } = new();

    /// <summary>Those of the classes that are wanted, in order.</summary>
    public string[] ClassesAmong(IEnumerable<string> present)
    {
        string[] classes = [.. present.Distinct().Order(StringComparer.Ordinal)];
        return Classes is null
            ? classes
            : [.. classes.Intersect(Classes.Select(name => Find(name, classes, "-Class")))];
    }

    public string BaselineAmong(string[] classes) =>
        Baseline is null ? classes[ClassDifference.UsualBaseline(classes)] : Find(Baseline, classes, "-Baseline");

    /// <summary>The people in order of name, with the table's columns.</summary>
    public Member[] Described(IEnumerable<Member> people)
    {
        Member[] all = [.. people.OrderBy(person => person.Subject, StringComparer.Ordinal)];
        string[] subjects = [.. all.Select(person => person.Subject)];
        Member WithRow(Member person) =>
            Participants?.Find(person.Subject, subjects) is { } row
                ? person with
                {
                    Attributes = row.UnionBy(person.Attributes, cell => cell.Key, StringComparer.OrdinalIgnoreCase)
                        .ToDictionary(),
                }
                : person;
        return Array.ConvertAll(all, WithRow);
    }

    private static string Find(string name, string[] classes, string parameter)
    {
        string? found = classes.Contains(name) ? name : Array.Find(classes, known => ChannelSelector.Same(known, name));
        if (found is null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"{parameter} '{name}' is none of the classes. They are: {Prose.List(classes)}."
            );
        }

        return found;
    }
}
