namespace EegBands.PowerShell;

/// <summary>Turns PowerShell paths into file system paths. They follow Set-Location, which the process's own directory does not.</summary>
internal static class Paths
{
    public static string Full(PSCmdlet cmdlet, string path) => Full(cmdlet.SessionState, path);

    public static string[] Existing(PSCmdlet cmdlet, string path, bool literal = false) =>
        Existing(cmdlet.SessionState, path, literal);

    private static string Full(SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? full
                : throw new EegException(Problem.FileNotFound, $"'{path}' is not in the file system.");
        }
        catch (SessionStateException error)
        {
            throw new EegException(Problem.FileNotFound, $"Cannot find '{path}'. {error.Message}", error);
        }
    }

    /// <summary>The files that a path names, in order. A file with exactly that name wins over a wildcard, so <c>a[1].edf</c> works.</summary>
    public static string[] Existing(SessionState session, string path, bool literal = false)
    {
        string full = Full(session, path);
        if (File.Exists(full))
        {
            return [full];
        }

        if (Directory.Exists(full))
        {
            throw new EegException(
                Problem.FileNotFound,
                $"'{path}' is a folder. Name the files in it, as in '{Path.Join(path, "*.edf")}'."
            );
        }

        string[] matches = !literal && WildcardPattern.ContainsWildcardCharacters(path) ? Expand(session, path) : [];
        return matches.Length > 0
            ? matches
            : throw new EegException(Problem.FileNotFound, $"Cannot find '{path}': there is no such file as {full}.");
    }

    public static string Single(PSCmdlet cmdlet, string path) =>
        Existing(cmdlet, path) is [var only] ? only : throw Errors.Setting($"'{path}' names more than one file.");

    private static string[] Expand(SessionState session, string path)
    {
        try
        {
            return
            [
                .. session
                    .Path.GetResolvedProviderPathFromPSPath(path, out _)
                    .Where(File.Exists)
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
