namespace EegBands;

/// <summary>Rows of a table that a user wrote, for lists of bands and for manifests.</summary>
internal static class UserTable
{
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
    )
    {
        try
        {
            using var file = new BinaryFile(path);
            TextDecoding.WarnIfGarbled(file, message => warn($"{Path.GetFileName(path)}: {message}"));
            NamedTable table = NamedTable.Read(file, [.. required.Select(NamedTable.KeyOf)], CancellationToken.None)
                ?? throw new EegException(Problem.InvalidInput, $"It has no column {string.Join(" or ", required)}.");
            int Find(string name) => table.Find(NamedTable.KeyOf(name));
            string[][] cells = [.. texts.Select(name => table.Texts(Find(name)))];
            double[][] values = table.Numbers([.. numbers.Select(Find)]);
            return
            [
                .. table.Rows.Select(
                    (_, row) =>
                        texts
                            .Select((name, k) => (name, Value: (object)cells[k][row]))
                            .Concat(numbers.Select((name, k) => (name, Value: (object)values[k][row])))
                            .Where(cell => cell.Value is not ("" or double.NaN))
                            .ToDictionary(cell => cell.name, cell => cell.Value)
                ),
            ];
        }
        catch (Exception error) when (error is EegException or IOException or UnauthorizedAccessException)
        {
            throw new EegException(
                (error as EegException)?.Problem ?? Problem.FileAccess,
                $"Cannot read '{path}'. {error.Message}",
                error
            );
        }
    }
}
