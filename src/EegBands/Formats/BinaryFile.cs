using Microsoft.Win32.SafeHandles;

namespace EegBands;

/// <summary>Reads at any offset from any thread, and never allocates for bytes that the file does not have.</summary>
internal sealed class BinaryFile : IDisposable
{
    private readonly SafeFileHandle _handle;

    public BinaryFile(string path)
    {
        // Shared for writing, so that a recording can be opened while it is still being made.
        _handle = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        Length = RandomAccess.GetLength(_handle);
    }

    public long Length { get; }

    public static EegException Damaged(string cause) => new(Problem.DamagedFile, cause);

    public byte[] ReadUpTo(long offset, int count) => Read(offset, Math.Clamp(Length - offset, 0, count), "start");

    public byte[] Read(long offset, long count, string what)
    {
        if (offset < 0 || count < 0 || count > Length - offset)
        {
            throw Damaged($"The file is cut short or damaged: its {what} needs {count} bytes from byte {offset}, and the file has {Length}.");
        }

        byte[] bytes = new byte[Limits.CheckArray(count, what)];
        Read(offset, bytes);
        return bytes;
    }

    public void Read(long offset, Span<byte> target)
    {
        for (int done = 0, count; done < target.Length; done += count)
        {
            count = RandomAccess.Read(_handle, target[done..], offset + done);
            if (count == 0)
            {
                throw Damaged($"The file ends at byte {offset + done}, before its data do.");
            }
        }
    }

    public void Dispose() => _handle.Dispose();
}
