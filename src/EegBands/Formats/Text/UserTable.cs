namespace EegBands;

/// <summary>Rows of a table that a user wrote, for lists of bands and for manifests.</summary>
internal static class UserTable
{
    /// <summary>The key of a row's line in the file.</summary>
    public const string Line = "#line";

    /// <param name="path">The file.</param>
    /// <param name="required">Columns of which it must have one.</param>
    /// <param name="texts">The columns to read as text.</param>
    /// <param name="numbers">The columns to read as numbers. Empty cells are left out of a row.</param>
    /// <param name="warn">Told if the text may be garbled.</param>
    public static Dictionary<string, object>[] Read(
        string path,
        string[] required,
        string[] texts,
        string[] numbers,
        Action<string> warn
    ) => Read(path, required, string.Join(" or ", required), table => ReadRows(table, texts, numbers), warn);

    /// <summary>Every column that has a heading, as text.</summary>
    public static Dictionary<string, string>[] ReadTexts(
        string path,
        string[] required,
        string requiredInWords,
        Action<string> warn
    ) => Read(path, required, requiredInWords, AllTexts, warn);

    private static Dictionary<string, string>[] AllTexts(NamedTable table)
    {
        (string Name, string[] Cells)[] columns =
        [
            .. table
                .Headings.Select((heading, column) => (Name: heading.Trim(), table.Texts(column)))
                .Where(column => column.Name.Length > 0)
                .DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase),
        ];
        return
        [
            .. table.Rows.Select(
                (_, row) =>
                    columns.ToDictionary(
                        column => column.Name,
                        column => column.Cells[row].Trim(),
                        StringComparer.OrdinalIgnoreCase
                    )
            ),
        ];
    }

    private static T Read<T>(
        string path,
        string[] required,
        string requiredInWords,
        Func<NamedTable, T> read,
        Action<string> warn
    )
    {
        try
        {
            using var file = new BinaryFile(path);
            TextDecoding.WarnIfGarbled(file, message => warn($"{Path.GetFileName(path)}: {message}"));
            NamedTable table = NamedTable.Read(file, [.. required.Select(NamedTable.KeyOf)], CancellationToken.None)
                ?? throw new EegException(Problem.InvalidInput, $"It has no column {requiredInWords}.");
            return read(table);
        }
        catch (Exception error) when (error is EegException or IOException or UnauthorizedAccessException)
        {
            Problem problem = (error as EegException)?.Problem ?? Problem.FileAccess;
            throw new EegException(problem, $"Cannot read '{path}'. {error.Message}", error);
        }
    }

    private static Dictionary<string, object>[] ReadRows(NamedTable table, string[] textNames, string[] numberNames)
    {
        int Find(string name) => table.Find(NamedTable.KeyOf(name));
        string[][] texts = [.. textNames.Select(name => table.Texts(Find(name)))];
        double[][] numbers = table.Numbers([.. numberNames.Select(Find)]);

        var rows = new Dictionary<string, object>[table.Rows.Count];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = new() { [Line] = table.Rows[row].Line };
            foreach ((string name, string[] column) in textNames.Zip(texts))
            {
                if (column[row].Length > 0)
                {
                    rows[row].Add(name, column[row]);
                }
            }

            foreach ((string name, double[] column) in numberNames.Zip(numbers))
            {
                if (!double.IsNaN(column[row]))
                {
                    rows[row].Add(name, column[row]);
                }
            }
        }

        return rows;
    }
}
