namespace EegBands;

/// <summary>What is known of each person, such as their group, age or score, as text by column.</summary>
internal sealed class ParticipantTable
{
    private const string BidsPrefix = "sub-";
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly OrderedDictionary<string, Dictionary<string, string>> _people = new(AnyCase);

    /// <param name="rows">Each has one of <see cref="KeyColumns"/>. A person may come twice with the same
    /// values.</param>
    public ParticipantTable(IEnumerable<Dictionary<string, string>> rows)
    {
        foreach (Dictionary<string, string> row in rows.Where(row => row.Values.Any(cell => cell.Length > 0)))
        {
            string? key = KeyColumns
                .SelectMany(name => row.Keys.Where(column => NamedTable.KeyOf(column) == name))
                .FirstOrDefault();
            if (key is null || row[key].Length == 0)
            {
                throw new EegException(
                    Problem.InvalidInput,
                    "A row of the participants has no Subject or participant_id."
                );
            }

            Dictionary<string, string> attributes = row.Where(cell => cell.Key != key)
                .DistinctBy(cell => cell.Key, AnyCase)
                .ToDictionary(AnyCase);
            string name = WithoutPrefix(row[key]);
            if (!_people.TryAdd(name, attributes) && !_people[name].SequenceEqual(attributes))
            {
                throw new EegException(
                    Problem.InvalidInput,
                    $"The participants list '{row[key]}' twice, with different values."
                );
            }
        }
    }

    /// <summary>In order of preference, as <see cref="NamedTable.KeyOf"/> spells them.</summary>
    public static string[] KeyColumns => ["subject", "participantid", "subjectid", "participant"];

    public static ParticipantTable Read(string path, WorkContext work) =>
        new(UserTable.ReadTexts(path, KeyColumns, "Subject or participant_id", work.Warn));

    /// <summary>Null for someone who is not listed.</summary>
    public Dictionary<string, string>? Find(string subject, IReadOnlyCollection<string> everyone) =>
        NameOf(subject, everyone) is { } name ? _people[name] : null;

    public void WarnOfUnlisted(string[] subjects, WorkContext work)
    {
        if (Array.FindAll(subjects, subject => Find(subject, subjects) is null) is [_, ..] missing)
        {
            work.Warn($"These subjects are not in the table of participants: {Prose.List(missing)}.");
        }
    }

    /// <summary>Those who are listed, and are none of these subjects.</summary>
    public string[] Others(IReadOnlyCollection<string> subjects) =>
        [.. _people.Keys.Except(subjects.Select(subject => NameOf(subject, subjects)).OfType<string>(), AnyCase)];

    private static string WithoutPrefix(string name) =>
        name.StartsWith(BidsPrefix, StringComparison.OrdinalIgnoreCase) ? name[BidsPrefix.Length..] : name;

    /// <summary>Spreadsheets turn 01 into 1. That is undone only where it can mean nobody else.</summary>
    private string? NameOf(string subject, IReadOnlyCollection<string> everyone)
    {
        string name = WithoutPrefix(subject.Trim());
        if (_people.ContainsKey(name))
        {
            return name;
        }

        bool IsSameNumber(string other) => other.All(char.IsAsciiDigit) && other.TrimStart('0') == name.TrimStart('0');
        bool isAlone = everyone.Select(WithoutPrefix).Count(IsSameNumber) == 1;
        return isAlone && _people.Keys.Where(IsSameNumber).ToArray() is [string only] ? only : null;
    }
}
