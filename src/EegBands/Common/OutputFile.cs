namespace EegBands;

/// <summary>Writes files so that a failure leaves whatever was there before.</summary>
internal static class OutputFile
{
    private const string HeldElsewhere = "another program, such as Excel, has it open. Close it there.";

    /// <summary>
    /// Writes to a temporary file beside the target, and renames it when it is whole and on the disk.
    /// </summary>
    public static void Write(string path, bool overwrite, Action<Stream> write)
    {
        Check(path, overwrite);
        string temporary = $"{path}.{Path.GetRandomFileName()}.tmp";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            Rename(temporary, path, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(path, error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static void Check(string path, bool overwrite)
    {
        if (OperatingSystem.IsWindows() && WindowsNames.Fault(path) is { } fault)
        {
            throw CannotWrite(path, fault);
        }

        if (Directory.Exists(path))
        {
            throw CannotWrite(path, "it is a folder.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw CannotWrite(path, "its folder does not exist.");
        }

        if (!overwrite && File.Exists(path))
        {
            throw new EegException(Problem.FileExists, $"'{path}' exists already. Use -Force to replace it.");
        }
    }

    /// <summary>
    /// As <see cref="Check"/>, and that no other program holds the file, before any work is done for it.
    /// </summary>
    public static void CheckAhead(string path, bool overwrite)
    {
        Check(path, overwrite);
        try
        {
            if (File.Exists(path))
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }
        }
        catch (Exception error)
            when (IsLocked(error) || (error is UnauthorizedAccessException && OperatingSystem.IsWindows()))
        {
            throw Failure(path, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Elsewhere a file is replaced by renaming, which takes no right to write to it.
        }
    }

    /// <summary>The path with a number before its extension: run-2.bdf.</summary>
    public static string Numbered(string path, int number) =>
        $"{Path.ChangeExtension(path, null)}-{number}{Path.GetExtension(path)}";

    /// <summary>
    /// Windows' ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION, and EWOULDBLOCK on Linux and macOS.
    /// </summary>
    public static bool IsLocked(Exception error) =>
        error is IOException { HResult: unchecked((int)0x80070020) or unchecked((int)0x80070021) or 11 or 35 };

    public static EegException Failure(string path, Exception error)
    {
        // ENOSPC, and Windows' ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
        bool isFull = error.HResult is 28 or unchecked((int)0x80070027) or unchecked((int)0x80070070);
        string cause = isFull ? "the disk is full." : error.Message;
        return CannotWrite(path, IsLocked(error) ? HeldElsewhere : cause, error);
    }

    /// <summary>If the target cannot be replaced after all, the work is kept beside it.</summary>
    private static void Rename(string temporary, string path, bool overwrite)
    {
        try
        {
            File.Move(temporary, path, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && File.Exists(path))
        {
            IEnumerable<string> names = Enumerable.Range(2, int.MaxValue - 2).Select(number => Numbered(path, number));
            string free = names.First(name => !Path.Exists(name));
            File.Move(temporary, free);
            throw CannotWrite(path, $"another program has made it or holds it. The result is in '{free}'.", error);
        }
    }

    private static EegException CannotWrite(string path, string cause, Exception? inner = null) =>
        new(Problem.FileAccess, $"Cannot write '{path}': {cause}", inner);
}
