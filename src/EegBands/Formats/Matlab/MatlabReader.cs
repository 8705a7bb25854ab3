namespace EegBands;

/// <summary>Opens a MAT-file, and tells which of the known layouts it has.</summary>
internal static class MatlabReader
{
    public static FileFormat Format { get; } = new("MATLAB, EEGLAB", Recognizes, Open);

    public static bool Recognizes(byte[] start) =>
        start.Length >= 128
        && (start[124], start[125], (char)start[126], (char)start[127])
            is
                (0, 1 or 2, 'I', 'M')
                or
                (1 or 2, 0, 'M', 'I');

    public static MatNode Variables(ImportSession session) =>
        session.File.Read(124, 2, "header").Contains((byte)2)
            ? new Mat73Parser(session).Parse()
            : new Mat5Parser(session).Parse();

    /// <summary>A variable, or a field inside one: <c>session.eeg</c>.</summary>
    public static MatNode Find(MatNode variables, string path) =>
        path.Split('.').Aggregate(variables, (node, name) => node[name]) is { Count: > 0 } found
            ? found
            : throw new EegException(
                Problem.InvalidSetting,
                $"It has no variable '{path}'. Its variables are: {Describe(variables)}."
            );

    /// <summary>Every numeric array among the variables and the fields of plain structs.</summary>
    public static IEnumerable<(string Path, MatNode Node)> Arrays(MatNode variables) =>
        variables
            .FieldNames.SelectMany(name =>
                variables[name] is { Field: not null, Count: 1 } inner
                    ? inner.FieldNames.Select(field => ($"{name}.{field}", inner[field]))
                    : [(name, variables[name])]
            )
            .Where(item => item.Item2.Numbers is not null);

    public static string Describe(MatNode variables) =>
        Prose.List(
            variables.FieldNames.Select(name =>
                $"{name} ({(variables[name].Field is null ? variables[name] : string.Join(", ", variables[name].FieldNames.Take(12)))})"
            )
        );

    private static RecordingFile[] Open(ImportSession session)
    {
        MatNode variables = Variables(session);
        return session.Options.Variable is not null ? [MatArrayReader.Open(session, variables)]
            : new[] { variables["EEG"], variables }.FirstOrDefault(EeglabReader.Recognizes) is { } set
                ? [EeglabReader.Open(session, set)]
            : variables["cnt"].Count > 0 && (variables["nfo"].Count > 0 || variables["cnt"]["x"].Count > 0)
                ? [BbciReader.Open(session, variables)]
            : KeirnReader.Recognizes(variables["data"]) ? KeirnReader.Open(session, variables["data"])
            : [MatArrayReader.Open(session, variables)];
    }
}
