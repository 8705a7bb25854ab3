namespace EegBands;

/// <summary>One line of a manifest. The path is full, and its parts may hold the wildcards * and ?.</summary>
internal sealed record StudyFile(string Path, string? Label, EventClass[]? Events)
{
    /// <summary>Whether the markers give the classes if they can, and the label only if they cannot.</summary>
    public bool PrefersMarkers { get; init; }

    /// <summary>Whether its events last so long that they are cut into windows, unless the user says how.</summary>
    public bool HasLongEvents { get; init; }
}

internal sealed record StudySubject(string Name, StudyFile[] Files)
{
    /// <summary>What is known of the person, such as their group or age.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();
}

/// <summary>Reads the table that says which files belong to whom.</summary>
internal static class StudyManifest
{
    private const string SubjectColumn = "Subject";
    private const string PathColumn = "Path";
    private const string LabelColumn = "Label";
    private const string EventColumn = "Event";

    /// <summary>The subjects, in the order in which they first appear.</summary>
    public static StudySubject[] Read(string path, WorkContext work)
    {
        string[] columns = [SubjectColumn, PathColumn, LabelColumn, EventColumn];
        Dictionary<string, object>[] table = UserTable.Read(path, [SubjectColumn], columns, [], work.Warn);
        OrderedDictionary<string, List<StudyFile>> subjects = [];
        foreach ((int index, Dictionary<string, object> row) in table.Where(row => row.Count > 0).Index())
        {
            string? Cell(string column) => row.GetValueOrDefault(column) as string;
            string Required(string column) => Cell(column) ?? throw EmptyCell(path, index + 1, column);

            string subject = Required(SubjectColumn);

            // Either slash, so that one manifest serves a Windows PC and a cluster.
            string file = Path.GetFullPath(Required(PathColumn).Replace('\\', '/'), Path.GetDirectoryName(path)!);
            EventClass[]? events = Cell(EventColumn) is { } text ? ParseEvents(text) : null;
            subjects.TryAdd(subject, []);
            subjects[subject].Add(new StudyFile(file, Cell(LabelColumn), events));
        }

        if (subjects.Count == 0)
        {
            throw new EegException(Problem.InvalidInput, $"Cannot read '{path}'. It lists no subject.");
        }

        Dictionary<string, string>[] cells = UserTable.ReadTexts(path, [SubjectColumn], SubjectColumn, _ => { });
        ILookup<string, Dictionary<string, string>> lines = cells
            .Zip(table)
            .ToLookup(line => line.Second.GetValueOrDefault(SubjectColumn) as string ?? "", line => line.First);
        return
        [
            .. subjects.Select(subject => new StudySubject(subject.Key, [.. subject.Value])
            {
                Attributes = AttributesOf(lines[subject.Key], columns),
            }),
        ];
    }

    /// <summary>The subjects with a table's columns, which replace any of the same name.</summary>
    public static StudySubject[] Described(StudySubject[] subjects, ParticipantTable table, WorkContext work)
    {
        string[] names = [.. subjects.Select(subject => subject.Name)];
        table.WarnOfUnlisted(names, work);

        Dictionary<string, string> Both(StudySubject subject) =>
            (table.Find(subject.Name, names) ?? [])
                .UnionBy(subject.Attributes, cell => cell.Key, StringComparer.OrdinalIgnoreCase)
                .ToDictionary();
        return [.. subjects.Select(subject => subject with { Attributes = Both(subject) })];
    }

    /// <summary>The files that a line names, in order.</summary>
    public static string[] Expand(string path)
    {
        string[] found = [.. Matches(path).Where(File.Exists).Order(StringComparer.Ordinal)];
        if (found.Length == 0)
        {
            throw new EegException(Problem.FileNotFound, $"Cannot find '{path}': there is no such file.");
        }

        return found;
    }

    /// <summary>
    /// A further column that changes between a subject's rows is about the files, and not about the person.
    /// </summary>
    private static Dictionary<string, string> AttributesOf(
        IEnumerable<Dictionary<string, string>> lines,
        string[] known
    ) =>
        (
            from column in lines.SelectMany(line => line).GroupBy(cell => cell.Key, cell => cell.Value)
            where known.All(name => NamedTable.KeyOf(name) != NamedTable.KeyOf(column.Key))
            let values = column.Where(text => text.Length > 0).Distinct().ToArray()
            where values.Length < 2
            select (column.Key, values.FirstOrDefault(""))
        ).ToDictionary();

    private static EegException EmptyCell(string path, int row, string column) =>
        new(
            Problem.InvalidInput,
            $"Cannot read '{path}'. Row {row} has no {column}; a manifest needs Subject and Path."
        );

    private static IEnumerable<string> Matches(string path)
    {
        bool hasWildcard = path.AsSpan().ContainsAny('*', '?');
        if (!hasWildcard || Path.GetDirectoryName(path) is not { } parent)
        {
            return [path];
        }

        string pattern = Path.GetFileName(path);
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        IEnumerable<string> folders = Matches(parent).Where(Directory.Exists);
        return folders.SelectMany(folder => Directory.EnumerateFileSystemEntries(folder, pattern, anyCase));
    }

    /// <summary>Reads <c>T1,T2</c> and <c>T1=Left;T2=Right</c>.</summary>
    private static EventClass[] ParseEvents(string text)
    {
        string[] entries = text.Split(
            [',', ';'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        return [.. entries.Select(ParseEvent)];
    }

    private static EventClass ParseEvent(string entry)
    {
        string[] parts = entry.Split('=', 2, StringSplitOptions.TrimEntries);
        return new EventClass(parts[0], parts.ElementAtOrDefault(1));
    }
}
