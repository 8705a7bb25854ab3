namespace EegBands;

/// <summary>One line of a manifest. The path is full, and its parts may hold the wildcards * and ?.</summary>
internal sealed record StudyFile(string Path, string? Label, EventClass[]? Events);

internal sealed record StudySubject(string Name, StudyFile[] Files);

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

        return [.. subjects.Select(subject => new StudySubject(subject.Key, [.. subject.Value]))];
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
