namespace EegBands;

/// <summary>Writes files so that a failure leaves whatever was there before.</summary>
internal static class OutputFile
{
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

            File.Move(temporary, path, overwrite);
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

    public static EegException Failure(string path, Exception error)
    {
        // ENOSPC, and Windows' ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
        bool isFull = error.HResult is 28 or unchecked((int)0x80070027) or unchecked((int)0x80070070);
        return CannotWrite(path, isFull ? "the disk is full." : error.Message, error);
    }

    private static EegException CannotWrite(string path, string cause, Exception? inner = null) =>
        new(Problem.FileAccess, $"Cannot write '{path}': {cause}", inner);
}
