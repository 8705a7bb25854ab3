namespace EegBands;

/// <summary>One line of a manifest. The path is full, and its parts may hold the wildcards * and ?.</summary>
internal sealed record StudyFile(string Path, string? Label, EventClass[]? Events);

internal sealed record StudySubject(string Name, StudyFile[] Files);

/// <summary>Reads the table that says which files belong to whom.</summary>
internal static class StudyManifest
{
    /// <summary>The subjects, in the order in which they first appear.</summary>
    public static StudySubject[] Read(string path, WorkContext work)
    {
        const string Subject = nameof(Subject),
            File = "Path",
            Label = nameof(Label),
            Event = nameof(Event);
        Dictionary<string, object>[] rows =
        [
            .. UserTable
                .Read(path, [Subject], [Subject, File, Label, Event], [], work.Warn)
                .Where(row => row.Count > 0),
        ];
        string Required(int row, string column) =>
            rows[row].GetValueOrDefault(column) as string
            ?? throw new EegException(
                Problem.InvalidInput,
                $"Cannot read '{path}'. Row {row + 1} has no {column}; a manifest needs Subject and Path."
            );

        // Either slash, so that one manifest serves a Windows PC and a cluster.
        StudySubject[] subjects =
        [
            .. rows.Index()
                .GroupBy(
                    item => Required(item.Index, Subject),
                    item => new StudyFile(
                        Path.GetFullPath(Required(item.Index, File).Replace('\\', '/'), Path.GetDirectoryName(path)!),
                        item.Item.GetValueOrDefault(Label) as string,
                        item.Item.GetValueOrDefault(Event) is string events ? ParseEvents(events) : null
                    ),
                    (name, files) => new StudySubject(name, [.. files])
                ),
        ];
        return subjects.Length > 0
            ? subjects
            : throw new EegException(Problem.InvalidInput, $"Cannot read '{path}'. It lists no subject.");
    }

    /// <summary>The files that a line names, in order.</summary>
    public static string[] Expand(string path)
    {
        string[] found = [.. Matches(path).Where(File.Exists).Order(StringComparer.Ordinal)];
        return found.Length > 0
            ? found
            : throw new EegException(Problem.FileNotFound, $"Cannot find '{path}': there is no such file.");
    }

    private static IEnumerable<string> Matches(string path) =>
        !path.AsSpan().ContainsAny('*', '?') || Path.GetDirectoryName(path) is not { } parent
            ? [path]
            : Matches(parent)
                .Where(Directory.Exists)
                .SelectMany(folder =>
                    Directory.EnumerateFileSystemEntries(
                        folder,
                        Path.GetFileName(path),
                        new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
                    )
                );

    /// <summary>Reads <c>T1,T2</c> and <c>T1=Left;T2=Right</c>.</summary>
    private static EventClass[] ParseEvents(string text) =>
        [
            .. text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(entry => entry.Split('=', 2, StringSplitOptions.TrimEntries))
                .Select(parts => new EventClass(parts[0], parts.ElementAtOrDefault(1))),
        ];
}
