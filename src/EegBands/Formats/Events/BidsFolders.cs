namespace EegBands;

/// <summary>
/// BIDS's inheritance: a table applies to every recording at or below its folder whose name has all of its parts.
/// </summary>
internal static class BidsFolders
{
    // The root, the subject, the session, and eeg.
    private const int MostLevels = 4;

    /// <summary>The nearest table with that ending, and of those the most specific; null if there is none.</summary>
    public static string? Find(string recordingPath, string stem, string ending)
    {
        string[] parts = stem.Split('_');
        bool Applies(string table)
        {
            string name = Path.GetFileName(table);
            if (ChannelSelector.Same(name, ending))
            {
                return true;
            }

            return name.EndsWith($"_{ending}", StringComparison.OrdinalIgnoreCase)
                && name[..^(ending.Length + 1)]
                    .Split('_')
                    .All(part =>
                        part.StartsWith("space-", StringComparison.Ordinal)
                        || parts.Contains(part, StringComparer.OrdinalIgnoreCase)
                    );
        }

        foreach (string folder in FoldersOf(recordingPath))
        {
            IEnumerable<string> tables = Directory.EnumerateFiles(folder).Where(Applies).Order(StringComparer.Ordinal);
            if (tables.MaxBy(table => table.Length) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Up to the root of the data set. Outside one, only the recording's own folder.</summary>
    private static List<string> FoldersOf(string recordingPath)
    {
        List<string> folders = [];
        string? folder = Path.GetDirectoryName(Path.GetFullPath(recordingPath));
        for (; folder is not null && folders.Count < MostLevels; folder = Path.GetDirectoryName(folder))
        {
            folders.Add(folder);
            if (File.Exists(Path.Join(folder, "dataset_description.json")))
            {
                return folders;
            }
        }

        return folders[..1];
    }
}
