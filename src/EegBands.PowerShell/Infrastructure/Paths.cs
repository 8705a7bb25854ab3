namespace EegBands.PowerShell;

/// <summary>
/// Turns PowerShell paths into file system paths. They follow Set-Location, which the process's own directory does not.
/// </summary>
internal static class Paths
{
    /// <summary>The path that text or a file stands for; null for anything else.</summary>
    public static string? Of(object item) => item is FileInfo file ? file.FullName : item as string;

    public static string Full(PSCmdlet cmdlet, string path) => Full(cmdlet.SessionState, path);

    public static string[] Existing(PSCmdlet cmdlet, string path, bool literal = false) =>
        Existing(cmdlet.SessionState, path, literal);

    private static string Full(SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw new EegException(Problem.FileNotFound, $"'{path}' is not in the file system.");
            }

            return full;
        }
        catch (System.Management.Automation.DriveNotFoundException error)
            when (path.IndexOf(':') > 1 && !path.AsSpan().ContainsAny('/', '\\'))
        {
            throw new EegException(
                Problem.FileNotFound,
                $"PowerShell takes the start of '{path}' for a drive, "
                    + "and Windows allows no colon in a name. Write a time as 18-53.",
                error
            );
        }
        catch (SessionStateException error)
        {
            throw new EegException(Problem.FileNotFound, $"Cannot find '{path}'. {error.Message}", error);
        }
    }

    /// <summary>
    /// The files that a path names, in order. A file with exactly that name wins over a wildcard, so <c>a[1].edf</c>
    /// works.
    /// </summary>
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
                ForeignFormats.Describe(
                    Path.GetExtension(Path.TrimEndingDirectorySeparator(full)).ToLowerInvariant(),
                    []
                )
                    is { } format
                    ? $"Cannot import '{path}'. {format}"
                    : $"'{path}' is a folder. Name the files in it, as in '{Path.Join(path, "*.edf")}'."
            );
        }

        bool isPattern = !literal && WildcardPattern.ContainsWildcardCharacters(path);
        string[] matches = isPattern ? Expand(session, path) : [];
        if (matches.Length == 0)
        {
            throw new EegException(Problem.FileNotFound, $"Cannot find '{path}': there is no such file as {full}.");
        }

        return matches;
    }

    public static string Single(PSCmdlet cmdlet, string path)
    {
        string[] files = Existing(cmdlet, path);
        if (files.Length > 1)
        {
            throw Errors.Setting($"'{path}' names more than one file.");
        }

        return files[0];
    }

    private static string[] Expand(SessionState session, string path)
    {
        try
        {
            IEnumerable<string> matches = session.Path.GetResolvedProviderPathFromPSPath(path, out _);
            return [.. matches.Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
