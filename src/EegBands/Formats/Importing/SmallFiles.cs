namespace EegBands;

/// <summary>Small files are read side by side, since much of the work on one cannot be shared among threads.</summary>
internal static class SmallFiles
{
    private const long MostBytesAFile = 16 << 20;
    private const int MostFilesTogether = 8;

    // A header of another format may stand for gigabytes in a file beside it.
    private static readonly string[] SelfContained = [".edf", ".bdf", ".gdf", ".xdf", ".csv", ".txt"];

    /// <summary>The files in their order: small ones in groups, and any other alone.</summary>
    public static IEnumerable<string[]> Group(string[] paths)
    {
        for (int first = 0; first < paths.Length; )
        {
            int count = Math.Max(1, paths.Skip(first).Take(MostFilesTogether).TakeWhile(IsSmall).Count());
            yield return paths[first..(first + count)];
            first += count;
        }
    }

    /// <summary>Null for a file that fails, which can then be read alone for its error and warnings.</summary>
    public static Imported? TryImport(string path, ImportOptions options, WorkContext work)
    {
        WorkContext own = work.Apart(work.Seed);
        try
        {
            return new Imported(RecordingImporter.Import(path, options, own), own.TakeWarnings());
        }
        catch (EegException)
        {
            return null;
        }
    }

    private static bool IsSmall(string path) =>
        SelfContained.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        && new FileInfo(path) is { Exists: true, LinkTarget: null, Length: <= MostBytesAFile };

    internal sealed record Imported(Recording[] Recordings, List<string> Warnings);
}
